/** The W3C formats for the results of SELECT and ASK. */
import { iriText, isBlankNode, isIri, literalParts, type RdfTerm, XSD_STRING } from "../../rdf/term.js";
import { describeIllegalCharacter, escapeXmlAttribute, escapeXmlText } from "../../rdf/write/xml-text.js";
import { ScopsError } from "../../support/errors.js";
import type { Row } from "./results.js";

export interface SolutionFormat {
  readonly head: string;
  readonly tail: string;
  readonly rowStart: string;
  readonly rowEnd: string;
  readonly betweenRows: string;
  readonly betweenCells: string;
  /** Whether an unbound variable has a cell. */
  readonly hasEmptyCells: boolean;
  /** Absent if a cell is the term as it stands. */
  readonly cell?: (term: RdfTerm, column: number) => string;
  /** What `cell` puts before and after the text of an IRI, if it never escapes any. */
  readonly aroundIri?: (column: number) => readonly [string, string];
}

interface Format {
  solutions(variables: readonly string[]): SolutionFormat;
  boolean(answer: boolean): string;
}

const LINES = { tail: "", rowStart: "", betweenRows: "", hasEmptyCells: true };

const tsv: Format = {
  solutions: (variables) => ({
    ...LINES,
    head: `${variables.map((name) => `?${name}`).join("\t")}\n`,
    rowEnd: "\n",
    betweenCells: "\t",
  }),
  boolean: (answer) => `${answer}\n`,
};

const csv: Format = {
  solutions: (variables) => ({
    ...LINES,
    head: `${variables.join(",")}\r\n`,
    rowEnd: "\r\n",
    betweenCells: ",",
    cell: csvCell,
  }),
  boolean: (answer) => `${answer}\r\n`,
};

function csvCell(term: RdfTerm): string {
  if (isBlankNode(term)) return term;
  const text = isIri(term) ? iriText(term) : literalParts(term).lexical;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const JSON_IRI_START = '{"type":"uri","value":"';

const json: Format = {
  solutions(variables) {
    const keys = variables.map((name) => `${JSON.stringify(name)}:`);
    return {
      head: `{"head":{"vars":${JSON.stringify(variables)}},"results":{"bindings":[`,
      tail: "\n]}}\n",
      rowStart: "\n{",
      rowEnd: "}",
      betweenRows: ",",
      betweenCells: ",",
      hasEmptyCells: false,
      cell: (term, column) => keys[column] + jsonTerm(term),
      aroundIri: (column) => [keys[column] + JSON_IRI_START, '"}'],
    };
  },
  boolean: (answer) => `{"head":{},"boolean":${answer}}\n`,
};

/** An IRI or a blank node label has no character that JSON escapes. */
function jsonTerm(term: RdfTerm): string {
  if (isIri(term)) return `${JSON_IRI_START}${iriText(term)}"}`;
  if (isBlankNode(term)) return `{"type":"bnode","value":"${term.slice(2)}"}`;
  const { lexical, datatype, language } = literalParts(term);
  const start = `{"type":"literal","value":${JSON.stringify(lexical)}`;
  if (language !== "") return `${start},"xml:lang":"${language}"}`;
  return datatype === XSD_STRING ? `${start}}` : `${start},"datatype":"${iriText(datatype)}"}`;
}

const XML_START = '<?xml version="1.0" encoding="UTF-8"?>\n<sparql xmlns="http://www.w3.org/2005/sparql-results#">\n';

const xml: Format = {
  solutions: (variables) => ({
    head: `${XML_START}<head>${variables.map((name) => `<variable name="${name}"/>`).join("")}</head>\n<results>\n`,
    tail: "</results>\n</sparql>\n",
    rowStart: "<result>",
    rowEnd: "</result>\n",
    betweenRows: "",
    betweenCells: "",
    hasEmptyCells: false,
    cell: (term, column) => `<binding name="${variables[column]}">${xmlTerm(term)}</binding>`,
  }),
  boolean: (answer) => `${XML_START}<head/>\n<boolean>${answer}</boolean>\n</sparql>\n`,
};

function xmlTerm(term: RdfTerm): string {
  const illegal = describeIllegalCharacter(term);
  if (illegal !== undefined) throw new ScopsError(`XML cannot express ${illegal}: ask for JSON or TSV`);
  if (isIri(term)) return `<uri>${escapeXmlText(iriText(term))}</uri>`;
  if (isBlankNode(term)) return `<bnode>${term.slice(2)}</bnode>`;
  const { lexical, datatype, language } = literalParts(term);
  if (language !== "") return `<literal xml:lang="${language}">${escapeXmlText(lexical)}</literal>`;
  const attribute = datatype === XSD_STRING ? "" : ` datatype="${escapeXmlAttribute(iriText(datatype))}"`;
  return `<literal${attribute}>${escapeXmlText(lexical)}</literal>`;
}

export function rowText(row: Row, format: SolutionFormat): string {
  let text = format.rowStart;
  let cells = 0;
  for (let column = 0; column < row.length; column++) {
    const term = row[column];
    if (term === undefined && !format.hasEmptyCells) continue;
    if (cells++ > 0) text += format.betweenCells;
    if (term !== undefined) text += format.cell?.(term, column) ?? term;
  }
  return text + format.rowEnd;
}

export const W3C_FORMATS = { tsv, csv, json, xml } as const;
