import type { Individual } from "../../ontology/model.js";
import { type NormalAxiom, rolesOf } from "../../ontology/normal-form/normal-axiom.js";
import { propertyOf, type Role } from "../../ontology/normal-form/role.js";
import { isSchemaProperty } from "../../ontology/schema-vocabulary.js";
import type { Signature } from "../../ontology/signature.js";
import { type Iri, isLiteral, type RdfTerm } from "../../rdf/term.js";
import { OWL, RDF } from "../../rdf/vocabulary.js";
import { byClass } from "../../store/by-class.js";
import { relationOf, type Relations } from "../../store/dataset.js";
import type { Dictionary } from "../../store/dictionary.js";
import { range, unique } from "../../support/collections.js";
import { hasNominal, usesUniversalProperty } from "./beyond-trees.js";

/** The plain assertions, without annotations that no axiom is about. They are counted without being read. */
export interface Assertions {
  readonly count: number;
  axioms(): NormalAxiom[];
}

const ABOUT_INDIVIDUALS: ReadonlySet<NormalAxiom["kind"]> = new Set([
  ...(["classFacts", "propertyFact", "negativePropertyFact", "same", "different"] as const),
  ...(["key", "rule"] as const),
]);

/** An assertion, or a key or a rule, which apply to named individuals only. */
export function isAboutIndividuals({ kind }: NormalAxiom): boolean {
  return ABOUT_INDIVIDUALS.has(kind);
}

/**
 * Without nominals and universal properties, the disjoint union of a model of the whole and any model of the
 * terminology is a model of the whole. Consistent data then has no bearing on subsumption.
 */
export function dataBearsOn(axioms: readonly NormalAxiom[]): boolean {
  return axioms.some((axiom) => hasNominal(axiom) || usesUniversalProperty(axiom));
}

/** Leaves out what is said with properties that no axiom constrains, such as labels. */
export function withoutIdleFacts(axioms: readonly NormalAxiom[]): NormalAxiom[] {
  const properties = constrainedProperties(axioms);
  return axioms.filter((axiom) => axiom.kind !== "propertyFact" || properties.has(propertyOf(axiom.role)));
}

export function assertionsIn(
  triples: Relations,
  dictionary: Dictionary,
  axioms: readonly NormalAxiom[],
  signature: Signature,
): Assertions {
  const rowsOf = (property: Iri) => relationOf(triples, dictionary.find(property)).rows();
  const termOf = (id: number) => dictionary.term(id) as RdfTerm;
  const classes = new Set<string>([OWL.Thing, OWL.Nothing, ...signature.classes]);
  const memberships = [...byClass(rowsOf(RDF.type))].filter(([name]) => classes.has(termOf(name)));
  const properties = unique([
    ...constrainedProperties(axioms),
    ...signature.objectProperties,
    ...signature.dataProperties,
  ]);
  const links = properties.map((property) => [property, rowsOf(property)] as const);

  const classFacts = () =>
    memberships.map(([name, { cells }]): NormalAxiom => {
      const individuals = Array.from(cells, (id) => termOf(id) as Individual);
      return { kind: "classFacts", class: termOf(name) as Iri, individuals, origin: [] };
    });
  const propertyFacts = () =>
    links.flatMap(([role, { size, cells }]) =>
      range(size).map((row) => factOf(termOf(cells[row * 2]) as Individual, role, termOf(cells[row * 2 + 1]))),
    );
  return {
    count: [...memberships, ...links].reduce((sum, [, { size }]) => sum + size, 0),
    axioms: () => [...classFacts(), ...propertyFacts()],
  };
}

function factOf(subject: Individual, role: Iri, object: RdfTerm): NormalAxiom {
  if (isLiteral(object) || (role !== OWL.sameAs && role !== OWL.differentFrom)) {
    return { kind: "propertyFact", role, subject, object, origin: [] };
  }
  return { kind: role === OWL.sameAs ? "same" : "different", individuals: [subject, object], origin: [] };
}

function constrainedProperties(axioms: readonly NormalAxiom[]): Set<Iri> {
  const roles = new Set<Role>([OWL.sameAs, OWL.differentFrom, OWL.bottomObjectProperty, OWL.bottomDataProperty]);
  for (const axiom of axioms) {
    if (axiom.kind === "propertyFact") continue;
    for (const role of rolesOf(axiom)) roles.add(role);
  }
  return new Set([...roles].map(propertyOf).filter((property) => property !== RDF.type && !isSchemaProperty(property)));
}
