import type { Triple } from "../../ontology/from-rdf/not-understood.js";
import { CHARACTERISTICS, isAxiomClass, isLogicalPredicate } from "../../ontology/from-rdf/reserved-names.js";
import { printManchester } from "../../ontology/manchester/print.js";
import type { Axiom } from "../../ontology/model.js";
import type { Signature } from "../../ontology/signature.js";
import type { Prefixes } from "../../rdf/prefixes.js";
import { type Iri, isBlankNode, isIri, isLiteral } from "../../rdf/term.js";
import { OWL, RDF, RDFS } from "../../rdf/vocabulary.js";
import type { Proof } from "./proof.js";

/** A line of a proof. A fact has its triple. */
export interface Statement {
  readonly axiom: Axiom;
  readonly triple?: Triple;
}

export type Fact = Required<Statement>;

/** What an inconsistency amounts to. */
export const CONTRADICTION: Statement = { axiom: { kind: "SubClassOf", sub: OWL.Thing, sup: OWL.Nothing } };

export function proofOf(
  { axiom, triple }: Statement,
  by: Proof["by"],
  premises: readonly Proof[],
  prefixes: Prefixes,
): Proof {
  const conclusion = printManchester(axiom, (term) => prefixes.abbreviate(term));
  return triple === undefined ? { conclusion, by, premises } : { conclusion, triple, by, premises };
}

/** The leaf for an asserted fact, or for an axiom of the ontology. */
export function leafOf(statement: Statement, prefixes: Prefixes): Proof {
  return proofOf(statement, statement.triple === undefined ? "axiom" : "assertion", [], prefixes);
}

/** The triple as an assertion, if it is one. A type such as rdfs:Class counts, since a range or a subclass can give it. */
export function factOf(triple: Triple): Fact | undefined {
  const [subject, property, object] = triple;
  if (property === RDF.type) {
    if (!isIri(object) || isAxiomClass(object)) return undefined;
    return { triple, axiom: { kind: "ClassAssertion", class: object, individual: subject } };
  }
  if ((property === OWL.sameAs || property === OWL.differentFrom) && !isLiteral(object)) {
    const kind = property === OWL.sameAs ? "SameIndividual" : "DifferentIndividuals";
    return { triple, axiom: { kind, individuals: [subject, object] } };
  }
  if (isLogicalPredicate(property)) return undefined;
  return isLiteral(object)
    ? { triple, axiom: { kind: "DataPropertyAssertion", property, subject, value: object } }
    : { triple, axiom: { kind: "ObjectPropertyAssertion", property, subject, object } };
}

/** The inverse of `factOf`. */
export function statementOf(axiom: Axiom): Statement {
  switch (axiom.kind) {
    case "ClassAssertion":
      return typeof axiom.class === "string" ? { axiom, triple: [axiom.individual, RDF.type, axiom.class] } : { axiom };
    case "ObjectPropertyAssertion": {
      const { subject, property, object } = axiom;
      return typeof property === "string" ? { axiom, triple: [subject, property, object] } : { axiom };
    }
    case "DataPropertyAssertion":
      return { axiom, triple: [axiom.subject, axiom.property, axiom.value] };
    case "SameIndividual":
    case "DifferentIndividuals": {
      const [first, second, ...more] = axiom.individuals;
      const property = axiom.kind === "SameIndividual" ? OWL.sameAs : OWL.differentFrom;
      return more.length === 0 ? { axiom, triple: [first, property, second] } : { axiom };
    }
    default:
      return { axiom };
  }
}

/** The axiom about classes or properties that a triple of three IRIs spells, if it spells one. */
export function terminologicalAxiomOf([subject, predicate, object]: Triple, signature: Signature): Axiom | undefined {
  if (isBlankNode(subject) || !isIri(object)) return undefined;
  const isData = (property: Iri) => signature.dataProperties.has(property) || property === OWL.bottomDataProperty;
  const sort = isData(subject) || isData(object) ? "Data" : "Object";
  switch (predicate) {
    case RDFS.subClassOf:
      return { kind: "SubClassOf", sub: subject, sup: object };
    case OWL.equivalentClass:
      return { kind: "EquivalentClasses", classes: [subject, object] };
    case OWL.disjointWith:
      return { kind: "DisjointClasses", classes: [subject, object] };
    case RDFS.subPropertyOf:
      if (sort === "Data") return { kind: "SubDataPropertyOf", sub: subject, sup: object };
      return { kind: "SubObjectPropertyOf", chain: [subject], sup: object };
    case OWL.equivalentProperty:
      return { kind: `Equivalent${sort}Properties`, properties: [subject, object] };
    case OWL.propertyDisjointWith:
      return { kind: `Disjoint${sort}Properties`, properties: [subject, object] };
    case OWL.inverseOf:
      return { kind: "InverseObjectProperties", first: subject, second: object };
    case RDFS.domain:
      return { kind: `${sort}PropertyDomain`, property: subject, class: object };
    case RDFS.range:
      if (sort === "Data") return { kind: "DataPropertyRange", property: subject, range: object };
      return { kind: "ObjectPropertyRange", property: subject, class: object };
    case RDF.type: {
      const kind = CHARACTERISTICS.get(object);
      if (kind === undefined) return undefined;
      if (sort === "Object") return { kind, property: subject };
      return object === OWL.FunctionalProperty ? { kind: "FunctionalDataProperty", property: subject } : undefined;
    }
    default:
      return undefined;
  }
}
