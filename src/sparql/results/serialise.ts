import type { Prefixes } from "../../rdf/prefixes.js";
import { OUTPUT_SYNTAXES, type RdfOutputSyntax, writeRdf } from "../../rdf/write/write-rdf.js";
import { ScopsError } from "../../support/errors.js";
import { chunked } from "../../support/chunked.js";
import { type SolutionFormat, W3C_FORMATS } from "./formats.js";
import type { Results, Row, Solutions } from "./results.js";
import { tableLines } from "./table.js";

export type ResultFormat = keyof typeof W3C_FORMATS | "table" | RdfOutputSyntax;

/** Whether the format is for the results of CONSTRUCT and DESCRIBE, and not for those of SELECT and ASK. */
export function isGraphFormat(format: ResultFormat): format is RdfOutputSyntax {
  return (OUTPUT_SYNTAXES as readonly string[]).includes(format);
}

/** The results as text, in chunks. An empty chunk stands for a stretch of work that gave no text yet. */
export function* serialise(results: Results, format: ResultFormat, prefixes: Prefixes): Iterable<string> {
  if (results.kind === "graph") {
    if (!isGraphFormat(format)) throw new ScopsError(`${format} cannot hold the results of CONSTRUCT or DESCRIBE`);
    yield* writeRdf(results.triples, format, prefixes);
  } else if (isGraphFormat(format)) {
    throw new ScopsError(`${format} cannot hold the results of SELECT or ASK`);
  } else if (results.kind === "boolean") {
    let step = results.answer.next();
    for (; step.done !== true; step = results.answer.next()) yield "";
    yield W3C_FORMATS[format === "table" ? "tsv" : format].boolean(step.value);
  } else if (format === "table") {
    yield* tableLines(results, prefixes);
  } else {
    yield* solutionChunks(results, W3C_FORMATS[format].solutions(results.variables));
  }
}

function solutionChunks({ rows }: Solutions, format: SolutionFormat): Iterable<string> {
  let count = 0;
  const write = (row: Row) => (count++ === 0 ? "" : format.separator) + format.row(row);
  return chunked(format.head, rows, write, () => format.tail);
}
