/** Reads the suite's RDF files with third-party parsers, so that what is expected does not depend on our readers. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Parser } from "n3";
import { parse } from "oxigraph";
import { fromRdfJs } from "../../../src/rdf/rdfjs.js";
import { iriText, literalParts } from "../../../src/rdf/term.js";
import { RDF } from "../../../src/rdf/vocabulary.js";

export const pathOf = (file) => fileURLToPath(iriText(file));
export const textOf = (file) => readFileSync(pathOf(file), "utf8");
export const lexicalOf = (term) => literalParts(term).lexical;

export function parseTriples(text, baseIri?) {
  const quads = baseIri?.endsWith(".rdf")
    ? parse(text, { format: "application/rdf+xml", base_iri: baseIri })
    : new Parser({ baseIRI: baseIri }).parse(text);
  return quads.map(({ subject, predicate, object }) => [subject, predicate, object].map(fromRdfJs));
}

export class Document {
  readonly triples;

  constructor(file) {
    this.triples = parseTriples(textOf(file), iriText(file));
  }

  all(subject, predicate) {
    return this.triples.filter(([s, p]) => s === subject && p === predicate).map(([, , object]) => object);
  }

  one(subject, predicate) {
    return this.all(subject, predicate).at(0);
  }

  instanceOf(type) {
    return this.triples.find(([, predicate, object]) => predicate === RDF.type && object === type)?.[0];
  }

  /** A node that is not a list stands for the list of itself. */
  list(node) {
    if (node === undefined || node === RDF.nil) return [];
    const first = this.one(node, RDF.first);
    return first === undefined ? [node] : [first, ...this.list(this.one(node, RDF.rest))];
  }
}
