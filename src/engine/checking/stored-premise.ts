/** A knowledge base as the premise of an entailment. */
import type { Axiom } from "../../ontology/model.js";
import { signatureOf } from "../../ontology/signature.js";
import { type Iri, isIri, isLiteral, type Resource } from "../../rdf/term.js";
import { OWL, RDF } from "../../rdf/vocabulary.js";
import { rowsOf } from "../../store/dataset.js";
import { TripleLookup } from "../../store/triple-lookup.js";
import type { Task } from "../../support/task.js";
import type { CompiledOntology } from "../answering/compiled-ontology.js";
import type { Knowledge } from "../answering/knowledge.js";

const BUILT_IN_PROPERTIES = [OWL.sameAs, OWL.differentFrom, OWL.bottomObjectProperty, OWL.bottomDataProperty];

/** The axioms that reasoning uses. Those about annotation properties are among them, as in RDFS. */
export function schemaOf({ axioms }: Pick<CompiledOntology, "axioms">): Axiom[] {
  return axioms.filter(({ kind }) => kind !== "Declaration" && kind !== "AnnotationAssertion");
}

/** The plain assertions in the store, but for those whose class or property none of the axioms mentions. */
export function* assertionsFor(axioms: readonly Axiom[], { terms, dataset }: Knowledge): Task<Axiom[]> {
  const triples = new TripleLookup(terms.dictionary, dataset.union);
  const { classes, objectProperties, dataProperties, annotationProperties } = signatureOf(axioms);
  const facts: Axiom[] = [];
  for (const name of new Set([...classes, OWL.Nothing])) {
    for (const individual of triples.subjects(RDF.type, name)) {
      facts.push({ kind: "ClassAssertion", class: name, individual });
    }
    yield;
  }
  const properties = new Set([...objectProperties, ...dataProperties, ...annotationProperties, ...BUILT_IN_PROPERTIES]);
  for (const property of properties) {
    for (const [subject, object] of triples.pairs(property)) {
      if (!isLiteral(object)) facts.push(linkBetween(property, subject, object));
      else if (property !== OWL.sameAs) facts.push({ kind: "DataPropertyAssertion", property, subject, value: object });
    }
    yield;
  }
  return facts;
}

/** All that the store says to the axioms: a key also applies to an individual just because it has a name. */
export function* factsFor(
  axioms: readonly Axiom[],
  knowledge: Knowledge,
  { assertedFacts }: CompiledOntology,
): Task<Axiom[]> {
  const { terms, dataset } = knowledge;
  const facts = yield* assertionsFor(axioms, knowledge);
  if (axioms.some(({ kind }) => kind === "HasKey")) {
    for (const id of assertedFacts.individualsIn(rowsOf(dataset.union)).cells) {
      const individual = terms.dictionary.term(id);
      if (isIri(individual)) facts.push({ kind: "ClassAssertion", class: OWL.Thing, individual });
    }
  }
  return facts;
}

function linkBetween(property: Iri, subject: Resource, object: Resource): Axiom {
  if (property === OWL.sameAs) return { kind: "SameIndividual", individuals: [subject, object] };
  if (property === OWL.differentFrom) return { kind: "DifferentIndividuals", individuals: [subject, object] };
  return { kind: "ObjectPropertyAssertion", property, subject, object };
}

/** Whether the disjoint union of two models of the axioms is one too. Consistent facts then add no terminology. */
export function isIndependentOfFacts(axioms: readonly Axiom[]): boolean {
  const { individuals, objectProperties } = signatureOf(axioms);
  const reachesAcross = axioms.some(({ kind }) => kind === "HasKey" || kind === "DLSafeRule");
  return individuals.size === 0 && !objectProperties.has(OWL.topObjectProperty) && !reachesAcross;
}
