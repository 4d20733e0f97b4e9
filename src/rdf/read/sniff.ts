import { InputError } from "../../support/errors.js";
import { syntaxOfEnding, type Syntax } from "./syntax.js";

/** Matched against the first bytes, read as Latin-1. */
const FOREIGN_FORMATS: readonly (readonly [signature: string, reason: string])[] = [
  ["PK\x03\x04", "this is a zip archive: unpack it first"],
  ["BZh", "this is a bzip2 file: unpack it first"],
  ["\xFD7zXZ", "this is an xz file: unpack it first"],
  ["\x28\xB5\x2F\xFD", "this is a Zstandard file: unpack it first"],
  ["\x1F\x8B", "this file is gzipped twice: unpack it first"],
  ["%PDF-", "this is a PDF file, not RDF or OWL"],
  ["{\\rtf", "this is an RTF document: save it as plain text"],
  ["SQLite format 3", "this is an SQLite database, not RDF or OWL"],
  ["$HDT", "HDT is not supported: convert the file to N-Triples"],
  ["format-version:", "the OBO format is not supported: use the ontology's OWL release"],
  ["version https://git-lfs", "this is a Git LFS pointer: fetch the file with `git lfs pull`"],
];

/** Strings and comments may hold control characters, so only those before the first one count. */
// eslint-disable-next-line no-control-regex
const BINARY = /^[^"'#]*?[\x00-\x08\x0E-\x1F]/;
const SPACE_AND_COMMENTS = /^(?:\s+|#[^\r\n]*)*/;
const HTML_START = /^(?:<!doctype\s+html|<(?:html|head|body)[\s>])/i;
/** An IRI has no spaces, so a tag with an attribute is not one. */
const XML_START = /^<(?:\?xml|!--|!DOCTYPE|[\w.:-]+\s+[\w.:-]+\s*=|(?:rdf:RDF|Ontology)\s*\/?>)/;
const XML_MARKUP = /<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|<(!?[^\s<>"'/[]+)((?:"[^"]*"|'[^']*'|[^<>"'])*)/g;
const JSON_START = /^(?:\{\s*"|\[\s*\{|\{\s*\}\s*$|\[\s*\]\s*$)/;
const FUNCTIONAL_START = /^(?:Prefix|Ontology)\s*\(/;
const MANCHESTER_START =
  /^(?:(?:Prefix|Ontology):|(?:Import|Class|Individual|Datatype|Rule|(?:Object|Data|Annotation)Property):[\s<])/;
const TURTLE_DIRECTIVE = /^(?:@|(?:prefix|base|version)[\s<])/i;

export function refuseForeignFormat(head: Buffer, file: string): void {
  for (const [signature, reason] of FOREIGN_FORMATS) {
    if (head.toString("latin1", 0, signature.length) === signature) throw new InputError({ file }, reason);
  }
}

/**
 * Tells a document's syntax from its first text, and failing that from its name. The start of a document cannot
 * tell N-Triples from N-Quads, Turtle or TriG, nor Turtle from TriG: their readers settle that.
 */
export function sniffSyntax(head: string, file: string): Syntax {
  if (BINARY.test(head)) throw new InputError({ file }, "this is a binary file, not RDF or OWL");
  const byEnding = syntaxOfEnding(file);
  const start = head.replace(SPACE_AND_COMMENTS, "");

  if (HTML_START.test(start)) throw htmlError(file);
  if (XML_START.test(start)) return sniffXml(start, file) ?? (byEnding === "owlxml" ? "owlxml" : "rdfxml");
  if (JSON_START.test(start)) return "jsonld";
  if (FUNCTIONAL_START.test(start)) return "functional";
  if (MANCHESTER_START.test(start)) return "manchester";
  if (start.startsWith("<") || start.startsWith("_:")) return byEnding === "nquads" ? "nquads" : "ntriples";

  const turtle = byEnding === "trig" ? "trig" : "turtle";
  if (start === "" || TURTLE_DIRECTIVE.test(start)) return turtle;
  // No XML or JSON document starts like this.
  const isRuledOut = byEnding === "rdfxml" || byEnding === "owlxml" || byEnding === "jsonld";
  return byEnding === undefined || isRuledOut ? turtle : byEnding;
}

/** Goes by the root element, if the head reaches that far. */
function sniffXml(head: string, file: string): Syntax | undefined {
  for (const [, name, attributes] of head.matchAll(XML_MARKUP)) {
    if (name === undefined || name.startsWith("!")) continue;
    const localName = name.slice(name.indexOf(":") + 1);
    if (localName.toLowerCase() === "html") throw htmlError(file);
    return localName === "Ontology" && !/:about\s*=/.test(attributes) ? "owlxml" : "rdfxml";
  }
  return undefined;
}

function htmlError(file: string): InputError {
  return new InputError({ file }, "this is an HTML page, not RDF or OWL: if it was downloaded, fetch the raw file");
}
