import type { Prefixes } from "../../rdf/prefixes.js";
import { literalParts, isLiteral, type RdfTerm } from "../../rdf/term.js";
import { XSD } from "../../rdf/vocabulary.js";
import { printable } from "../../support/text.js";
import type { Solutions } from "./results.js";

/** The columns are as wide as the first so many rows need, so that a long result still streams. */
const ROWS_MEASURED = 1000;
const MAX_COLUMN_WIDTH = 80;

/** Solutions for people to read, a line at a time. An empty string stands for work that found no row. */
export function* tableLines({ variables, rows }: Solutions, prefixes: Prefixes): Iterable<string> {
  let waiting: (readonly string[])[] | undefined = [];
  const widths = variables.map(({ length }) => length);
  const line = (cells: readonly string[]) =>
    `${cells.map((cell, column) => cell.padEnd(column + 1 < cells.length ? widths[column] : 0)).join("  ")}\n`;
  const top = (measured: readonly (readonly string[])[]) =>
    [variables, widths.map((width) => "─".repeat(width)), ...measured].map(line).join("");

  for (const row of rows) {
    const cells = row?.map((term) => (term === undefined ? "" : show(term, prefixes)));
    if (cells === undefined || waiting === undefined) {
      yield cells === undefined ? "" : line(cells);
      continue;
    }
    for (const [column, { length }] of cells.entries()) {
      widths[column] = Math.max(widths[column], Math.min(length, MAX_COLUMN_WIDTH));
    }
    if (waiting.push(cells) === ROWS_MEASURED) {
      yield top(waiting);
      waiting = undefined;
    }
  }
  if (waiting !== undefined) yield top(waiting);
}

function show(term: RdfTerm, prefixes: Prefixes): string {
  if (isLiteral(term)) {
    const { lexical, datatype } = literalParts(term);
    const isBare = [XSD.integer, XSD.decimal, XSD.boolean].includes(datatype) && /^[\w.+-]+$/.test(lexical);
    if (isBare) return lexical;
  }
  return printable(prefixes.abbreviate(term));
}
