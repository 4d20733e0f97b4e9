import type { Prefixes } from "../../rdf/prefixes.js";
import { OUTPUT_SYNTAXES, type RdfOutputSyntax, writeRdf } from "../../rdf/write/write-rdf.js";
import { ScopsError } from "../../support/errors.js";
import { chunked } from "../../support/chunked.js";
import type { Tally } from "../../support/tally.js";
import { rowText, type SolutionFormat, W3C_FORMATS } from "./formats.js";
import { IdRows } from "./id-rows.js";
import type { Results, Row, Stream } from "./results.js";
import { tableLines } from "./table.js";
import { writeIdRows } from "./write-id-rows.js";

export type ResultFormat = keyof typeof W3C_FORMATS | "table" | RdfOutputSyntax;

/** Whether the format is for the results of CONSTRUCT and DESCRIBE, and not for those of SELECT and ASK. */
export function isGraphFormat(format: ResultFormat): format is RdfOutputSyntax {
  return (OUTPUT_SYNTAXES as readonly string[]).includes(format);
}

/**
 * The results as text, in chunks. An empty chunk stands for a stretch of work that gave no text yet. `tally` counts the
 * rows or triples.
 */
export function* serialise(
  results: Results,
  format: ResultFormat,
  prefixes: Prefixes,
  tally?: Tally,
): Iterable<string> {
  if (results.kind === "graph") {
    if (!isGraphFormat(format)) throw new ScopsError(`${format} cannot hold the results of CONSTRUCT or DESCRIBE`);
    yield* writeRdf(tally?.count(results.triples) ?? results.triples, format, prefixes);
  } else if (isGraphFormat(format)) {
    throw new ScopsError(`${format} cannot hold the results of SELECT or ASK`);
  } else if (results.kind === "boolean") {
    let step = results.answer.next();
    for (; step.done !== true; step = results.answer.next()) yield "";
    yield W3C_FORMATS[format === "table" ? "tsv" : format].boolean(step.value);
  } else if (format === "table") {
    yield* tableLines({ ...results, rows: tally?.count(results.rows) ?? results.rows }, prefixes);
  } else {
    yield* solutionChunks(results.rows, W3C_FORMATS[format].solutions(results.variables), tally);
  }
}

function solutionChunks(rows: Stream<Row>, format: SolutionFormat, tally?: Tally): Iterable<string> {
  const copiesIris = format.cell === undefined || format.aroundIri !== undefined;
  if (rows instanceof IdRows && copiesIris) return writeIdRows(rows, format, tally);
  let count = 0;
  const write = (row: Row) => (count++ === 0 ? "" : format.betweenRows) + rowText(row, format);
  return chunked(format.head, tally?.count(rows) ?? rows, write, () => format.tail);
}
