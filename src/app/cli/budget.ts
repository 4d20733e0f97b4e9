import { InvalidArgumentError, Option } from "commander";
import { DEFAULT_BUDGET_SECONDS } from "../options.js";

export function budgetOption(): Option {
  return new Option("--budget <seconds>", "the time that a search with the tableau may take")
    .argParser(parseSeconds)
    .default(DEFAULT_BUDGET_SECONDS);
}

function parseSeconds(text: string): number {
  const seconds = text.trim() === "" ? NaN : Number(text);
  if (!(seconds >= 0)) throw new InvalidArgumentError("Expected a number of seconds.");
  return seconds;
}
