/** The triples that the mapping leaves in the store when it serves reasoning. */
import { isBlankNode, type RdfTerm, type Resource } from "../../rdf/term.js";
import { OWL, RDF, SWRL } from "../../rdf/vocabulary.js";
import { FACETS, isSchemaClass, isSchemaProperty } from "../schema-vocabulary.js";
import type { AnnotationReader } from "./annotation-reader.js";
import type { Context } from "./context.js";
import type { Triple } from "./not-understood.js";

/** A blank node with one of these is part of an axiom's spelling, and not an individual. */
const STRUCTURAL_PREDICATES = [
  ...FACETS,
  ...[OWL.inverseOf, OWL.annotatedSource, OWL.annotatedProperty, OWL.annotatedTarget, SWRL.argument1, SWRL.arguments],
];

export interface PlainTriple {
  readonly triple: Triple;
  /** Whether it is about part of an axiom's spelling, such as a label on a restriction. No axiom can say that. */
  readonly isAboutSyntax: boolean;
}

/** The triples that state facts and annotations, once all else has been read. */
export function* plainTriples({ graph }: Context, annotations: AnnotationReader): Iterable<PlainTriple> {
  const structural = new Set<RdfTerm>(STRUCTURAL_PREDICATES.flatMap((link) => graph.pairs(link).map(([node]) => node)));
  const isSyntax = (term: RdfTerm) =>
    isBlankNode(term) &&
    (structural.has(term) || graph.constructors.has(term) || graph.lists.hasRead(term) || annotations.hasRead(term));

  for (const predicate of graph.triples.predicates()) {
    if (isSchemaProperty(predicate)) continue;
    const isListLink = predicate === RDF.first || predicate === RDF.rest;
    const isRead = (subject: Resource, object: RdfTerm) => {
      if (predicate === RDF.type) return isBlankNode(object) || isSchemaClass(object);
      return annotations.hasRead(subject) || (isListLink && graph.lists.hasRead(subject));
    };
    for (const [subject, object] of graph.triples.pairs(predicate)) {
      const triple: Triple = [subject, predicate, object];
      if (isRead(subject, object) || annotations.isReified(triple)) continue;
      yield { triple, isAboutSyntax: isSyntax(subject) || isSyntax(object) };
    }
  }
}
