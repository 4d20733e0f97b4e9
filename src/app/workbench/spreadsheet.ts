/** CSV for spreadsheets. Unlike the W3C format, it keeps a cell from being run as a formula. */
import { iriText, isIri, isLiteral, literalParts, type RdfTerm } from "../../rdf/term.js";
import { chunked } from "../../support/chunked.js";
import type { Table } from "./tables.js";

/** Without it, Excel does not read UTF-8. */
const BYTE_ORDER_MARK = "\uFEFF";
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** Spreadsheets skip leading space, and some take the full-width signs for the plain ones. */
const FORMULA = /^(?:[\t\r\n]|[\s\p{Cc}]*[=+\-@＝＋－＠])/u;
/** Where the list separator is a semicolon, quotes in mid-line do not count, and a cell starts after each of these. */
const INNER_FORMULA = /([;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])/gu;

export function spreadsheetChunks({ variables, rows }: Table): Iterable<string> {
  const line = (cells: readonly string[]) => `${cells.map(quoted).join(",")}\r\n`;
  return chunked(
    BYTE_ORDER_MARK + line(variables),
    rows,
    (row) => line(row.map((term) => neutralised(textOf(term)))),
    () => "",
  );
}

function textOf(term: RdfTerm | undefined): string {
  if (term === undefined) return "";
  if (isLiteral(term)) return literalParts(term).lexical;
  return isIri(term) ? iriText(term) : term;
}

function neutralised(text: string): string {
  if (NUMBER.test(text)) return text;
  return (FORMULA.test(text) ? "'" : "") + text.replace(INNER_FORMULA, "$1'");
}

function quoted(text: string): string {
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
