import { literal } from "../../../src/rdf/term.js";
import { OWL, RDF, XSD } from "../../../src/rdf/vocabulary.js";

export const DATATYPES = {
  ...XSD,
  rational: OWL.rational,
  PlainLiteral: RDF.PlainLiteral,
  XMLLiteral: RDF.XMLLiteral,
  unknown: "<http://example.org/unknown>",
};

/** `typed("int 01")` is "01"^^xsd:int. A text that starts with a quotation mark is a literal already. */
export function typed(text) {
  if (text.startsWith('"')) return text;
  const space = text.indexOf(" ");
  const datatype = DATATYPES[text.slice(0, space)];
  if (datatype === undefined) throw new Error(`no datatype in ${text}`);
  return literal(text.slice(space + 1), datatype);
}
