import { type Iri, isBlankNode, isIri, isLiteral, literalParts, type RdfTerm, type Resource } from "../../rdf/term.js";
import { OWL, RDF } from "../../rdf/vocabulary.js";
import { valueOf } from "../../rdf/xsd/value.js";
import type { TripleLookup } from "../../store/triple-lookup.js";
import type { Axiom } from "../model.js";
import { isBuiltInAnnotationProperty, isSchemaClass, isSchemaProperty } from "../schema-vocabulary.js";
import type { Signature } from "../signature.js";
import { isBuiltIn } from "./dl.js";

/**
 * The assertions that the mapping from RDF leaves in the store, as far as profiles can tell them apart: one of each
 * shape, and every edge of an anonymous individual. An undeclared property of an entity counts as an annotation.
 */
export function* plainAssertions(triples: TripleLookup, signature: Signature): Iterable<Axiom> {
  const types = triples.distinctObjects(RDF.type).filter(isIri);
  const structure = new Set<Resource>([
    ...types.filter(isSchemaClass).flatMap((type) => triples.subjects(RDF.type, type)),
    ...[...signature.classes, ...signature.objectProperties, ...signature.dataProperties],
  ]);
  for (const type of types) {
    if (isSchemaClass(type) || type === OWL.NamedIndividual) continue;
    const members = new Map(triples.subjects(RDF.type, type).map((member) => [shapeOf(member), member]));
    for (const individual of members.values()) yield { kind: "ClassAssertion", class: type, individual };
  }

  for (const property of triples.predicates()) {
    const isLogical = signature.objectProperties.has(property) || signature.dataProperties.has(property);
    if (!isLogical && statesNoFact(property, signature)) continue;
    const shapes = new Set<string>();
    for (const [subject, object] of triples.pairs(property)) {
      if (!isLogical && !isBuiltIn(property) && structure.has(subject)) continue;
      const shape = `${shapeOf(subject)} ${shapeOf(object)}`;
      const isAnonymousEdge = !isLiteral(object) && (isBlankNode(subject) || isBlankNode(object));
      if (isAnonymousEdge || !shapes.has(shape)) yield assertion(subject, property, object);
      shapes.add(shape);
    }
  }
}

function statesNoFact(property: Iri, { annotationProperties }: Signature): boolean {
  const isAnnotation = annotationProperties.has(property) || isBuiltInAnnotationProperty(property);
  return isAnnotation || isSchemaProperty(property) || [RDF.type, RDF.first, RDF.rest].includes(property);
}

function shapeOf(term: RdfTerm): string {
  if (isLiteral(term)) return `${literalParts(term).datatype} ${valueOf(term) === undefined}`;
  if (isBlankNode(term)) return "anonymous";
  return isBuiltIn(term) ? "reserved" : "named";
}

function assertion(subject: Resource, property: Iri, object: RdfTerm): Axiom {
  if (isLiteral(object)) return { kind: "DataPropertyAssertion", property, subject, value: object };
  if (property === OWL.sameAs) return { kind: "SameIndividual", individuals: [subject, object] };
  if (property === OWL.differentFrom) return { kind: "DifferentIndividuals", individuals: [subject, object] };
  return { kind: "ObjectPropertyAssertion", property, subject, object };
}
