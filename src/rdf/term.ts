/**
 * A term is a string: its canonical N-Triples spelling. So terms compare with `===`, serve as map keys, are
 * their own dictionary keys, and are written to N-Triples and TSV as they stand.
 *
 * Canonical means: no `\u` escapes; in a literal exactly `"`, `\`, line feed, carriage return and tab are
 * escaped; language tags are lower-case; `xsd:string` is left out.
 */
export type Iri = `<${string}>`;
export type BlankNode = `_:${string}`;
export type Literal = `"${string}`;
export type Resource = Iri | BlankNode;
export type RdfTerm = Resource | Literal;

/** A helper class, helper property or invented individual. No document can spell one, and no result shows one. */
export type Hidden = `!${string}`;
export type Term = RdfTerm | Hidden;

/** A variable of a rule or a query. */
export type Variable = `?${string}`;

export interface LiteralParts {
  readonly lexical: string;
  readonly datatype: Iri;
  /** Empty unless the datatype is `rdf:langString`. */
  readonly language: string;
}

export const XSD_STRING: Iri = "<http://www.w3.org/2001/XMLSchema#string>";
export const RDF_LANG_STRING: Iri = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#langString>";

const ESCAPED: Readonly<Record<string, string>> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const UNESCAPED: Readonly<Record<string, string>> = { '"': '"', "\\": "\\", n: "\n", r: "\r", t: "\t" };

// eslint-disable-next-line no-control-regex
const NOT_IN_IRI = /[\u0000- <>"{}|^`\\]/g;
// eslint-disable-next-line no-control-regex
const ONLY_IN_IRI = /^[^\u0000- <>"{}|^`\\]*$/;

/** Characters that N-Triples forbids in an IRI are percent-encoded, so that every term can be written back. */
export function iri(text: string): Iri {
  return `<${isLegalInIri(text) ? text : text.replace(NOT_IN_IRI, percentEncode)}>`;
}

/** Whether `iri` leaves the text as it is. */
export function isLegalInIri(text: string): boolean {
  return ONLY_IN_IRI.test(text);
}

function percentEncode(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
}

export function iriText(term: Iri): string {
  return term.slice(1, -1);
}

export function literal(lexical: string, datatype: Iri = XSD_STRING): Literal {
  return datatype === XSD_STRING ? quote(lexical) : `${quote(lexical)}^^${datatype}`;
}

export function languageLiteral(lexical: string, language: string): Literal {
  return `${quote(lexical)}@${language.toLowerCase()}`;
}

function quote(lexical: string): Literal {
  return `"${lexical.replace(/["\\\n\r\t]/g, (character) => ESCAPED[character])}"`;
}

export function literalParts(term: Literal): LiteralParts {
  const close = term.lastIndexOf('"');
  const quoted = term.slice(1, close);
  const lexical = quoted.includes("\\") ? quoted.replace(/\\(.)/g, (_, letter: string) => UNESCAPED[letter]) : quoted;
  if (close === term.length - 1) return { lexical, datatype: XSD_STRING, language: "" };
  if (term[close + 1] === "@") return { lexical, datatype: RDF_LANG_STRING, language: term.slice(close + 2) };
  return { lexical, datatype: term.slice(close + 3) as Iri, language: "" };
}

export function isIri(term: string): term is Iri {
  return term.startsWith("<");
}

export function isBlankNode(term: string): term is BlankNode {
  return term.startsWith("_");
}

export function isLiteral(term: string): term is Literal {
  return term.startsWith('"');
}

export function isHidden(term: string): term is Hidden {
  return term.startsWith("!");
}

export function isVariable(term: string): term is Variable {
  return term.startsWith("?");
}
