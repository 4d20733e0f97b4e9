import type { Prefixes } from "../../rdf/prefixes.js";
import type { BlankNode, Resource } from "../../rdf/term.js";
import { writeRdf, type Quad, type RdfOutputSyntax } from "../../rdf/write/write-rdf.js";
import { getOrCreate } from "../../support/collections.js";
import type { Axiom, Ontology, OntologyHeader } from "../model.js";
import { TripleWriter } from "../to-rdf/triple-writer.js";
import { mergeHeaders } from "./merge-headers.js";
import { writeNestedTurtle } from "./nested-turtle.js";
import { writeFunctional } from "./write-functional.js";

export type OntologySyntax = "functional" | RdfOutputSyntax;

/** The text of one ontology document, in chunks. */
export function writeOntology(ontology: Ontology, syntax: OntologySyntax, prefixes: Prefixes): Iterable<string> {
  const { header, assertions } = mergeHeaders(ontology);
  const axioms = [...ontology.axioms, ...assertions];
  if (syntax === "functional") return writeFunctional(header, axioms, prefixes);
  const triples = triplesBySubject(header, axioms);
  return syntax === "turtle" || syntax === "trig"
    ? writeNestedTurtle(() => triples, prefixes)
    : writeRdf(triples, syntax, prefixes);
}

function triplesBySubject(header: OntologyHeader, axioms: readonly Axiom[]): Quad[] {
  const bySubject = new Map<Resource, Map<string, Quad>>();
  let nodes = 0;
  // No reader gives a label of this form, so no anonymous individual has one.
  const newBlankNode = (): BlankNode => `_:n${++nodes}`;
  const writer = new TripleWriter((subject, predicate, object) => {
    getOrCreate(bySubject, subject, () => new Map()).set(predicate + object, [subject, predicate, object]);
  }, newBlankNode);
  writer.header(header);
  for (const axiom of axioms) writer.axiom(axiom);
  writer.end();
  return [...bySubject.values()].flatMap((triples) => [...triples.values()]);
}
