import type { Prefixes } from "../../rdf/prefixes.js";
import { type SolutionFormat, W3C_FORMATS } from "./formats.js";
import type { Results, Solutions } from "./results.js";
import { tableLines } from "./table.js";

export type ResultFormat = keyof typeof W3C_FORMATS | "table";

const CHUNK_CHARACTERS = 1 << 16;

/** The results as text, in chunks. An empty chunk stands for a stretch of work that found nothing. */
export function* serialise(results: Results, format: ResultFormat, prefixes: Prefixes): Iterable<string> {
  if (results.kind === "boolean") {
    let step = results.answer.next();
    for (; step.done !== true; step = results.answer.next()) yield "";
    yield W3C_FORMATS[format === "table" ? "tsv" : format].boolean(step.value);
  } else if (format === "table") {
    yield* tableLines(results, prefixes);
  } else {
    yield* solutionChunks(results, W3C_FORMATS[format].solutions(results.variables));
  }
}

function* solutionChunks({ rows }: Solutions, format: SolutionFormat): Iterable<string> {
  let chunk = format.head;
  let separator = "";
  for (const row of rows) {
    if (row === undefined) {
      yield "";
      continue;
    }
    chunk += separator + format.row(row);
    separator = format.separator;
    if (chunk.length >= CHUNK_CHARACTERS) {
      yield chunk;
      chunk = "";
    }
  }
  yield chunk + format.tail;
}
