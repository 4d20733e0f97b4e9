import { InvalidArgumentError, Option } from "commander";
import { isThreadCount, THREAD_COUNT } from "../options.js";

export function threadsOption(): Option {
  const description = "read large inputs with so many threads; default: one for each core, up to 4";
  return new Option("--threads <count>", description).argParser(parseCount);
}

function parseCount(text: string): number {
  const count = Number(text);
  if (!isThreadCount(count)) throw new InvalidArgumentError(`Expected ${THREAD_COUNT}.`);
  return count;
}
