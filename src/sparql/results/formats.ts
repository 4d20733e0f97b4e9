/** The W3C formats for the results of SELECT and ASK. */
import { iriText, isBlankNode, isIri, literalParts, type RdfTerm, XSD_STRING } from "../../rdf/term.js";
import { describeIllegalCharacter, escapeXmlAttribute, escapeXmlText } from "../../rdf/write/xml-text.js";
import { ScopsError } from "../../support/errors.js";
import type { Row } from "./results.js";

export interface SolutionFormat {
  readonly head: string;
  row(row: Row): string;
  /** Between two rows. */
  readonly separator: string;
  readonly tail: string;
}

interface Format {
  solutions(variables: readonly string[]): SolutionFormat;
  boolean(answer: boolean): string;
}

const tsv: Format = {
  solutions: (variables) => ({
    head: `${variables.map((name) => `?${name}`).join("\t")}\n`,
    row: (row) => `${row.length === 1 ? (row[0] ?? "") : row.join("\t")}\n`,
    separator: "",
    tail: "",
  }),
  boolean: (answer) => `${answer}\n`,
};

const csv: Format = {
  solutions: (variables) => ({
    head: `${variables.join(",")}\r\n`,
    row: (row) => `${row.map(csvCell).join(",")}\r\n`,
    separator: "",
    tail: "",
  }),
  boolean: (answer) => `${answer}\r\n`,
};

function csvCell(term: RdfTerm | undefined): string {
  if (term === undefined || isBlankNode(term)) return term ?? "";
  const text = isIri(term) ? iriText(term) : literalParts(term).lexical;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const json: Format = {
  solutions(variables) {
    const keys = variables.map((name) => `${JSON.stringify(name)}:`);
    return {
      head: `{"head":{"vars":${JSON.stringify(variables)}},"results":{"bindings":[`,
      row: (row) => `\n{${joinBound(row, ",", (term, column) => keys[column] + jsonTerm(term))}}`,
      separator: ",",
      tail: "\n]}}\n",
    };
  },
  boolean: (answer) => `{"head":{},"boolean":${answer}}\n`,
};

/** An IRI or a blank node label has no character that JSON escapes. */
function jsonTerm(term: RdfTerm): string {
  if (isIri(term)) return `{"type":"uri","value":"${iriText(term)}"}`;
  if (isBlankNode(term)) return `{"type":"bnode","value":"${term.slice(2)}"}`;
  const { lexical, datatype, language } = literalParts(term);
  const start = `{"type":"literal","value":${JSON.stringify(lexical)}`;
  if (language !== "") return `${start},"xml:lang":"${language}"}`;
  return datatype === XSD_STRING ? `${start}}` : `${start},"datatype":"${iriText(datatype)}"}`;
}

const XML_START = '<?xml version="1.0" encoding="UTF-8"?>\n<sparql xmlns="http://www.w3.org/2005/sparql-results#">\n';

const xml: Format = {
  solutions(variables) {
    const binding = (term: RdfTerm, column: number) =>
      `<binding name="${variables[column]}">${xmlTerm(term)}</binding>`;
    return {
      head: `${XML_START}<head>${variables.map((name) => `<variable name="${name}"/>`).join("")}</head>\n<results>\n`,
      row: (row) => `<result>${joinBound(row, "", binding)}</result>\n`,
      separator: "",
      tail: "</results>\n</sparql>\n",
    };
  },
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

function joinBound(row: Row, separator: string, write: (term: RdfTerm, column: number) => string): string {
  let text = "";
  for (let column = 0; column < row.length; column++) {
    const term = row[column];
    if (term !== undefined) text += (text === "" ? "" : separator) + write(term, column);
  }
  return text;
}

export const W3C_FORMATS = { tsv, csv, json, xml } as const;
