/** Reduces the classification of properties to that of classes, one for each property. */
import { type NormalAxiom, type NormalForm, rolesOf, withOrigin } from "../../ontology/normal-form/normal-axiom.js";
import { RoleHierarchy } from "../../ontology/normal-form/role-hierarchy.js";
import { propertyOf } from "../../ontology/normal-form/role.js";
import type { Hidden, Iri } from "../../rdf/term.js";
import { RDFS } from "../../rdf/vocabulary.js";
import { type Vocabulary, withoutPassThrough } from "./pass-through.js";

export interface PropertyClasses {
  readonly axioms: readonly NormalAxiom[];
  /** The property that each class stands for. */
  readonly properties: ReadonlyMap<Iri, Iri>;
}

/** The reasoners report only classes that are IRIs. */
const fresh = (part: string, position: number): Iri => `<urn:scops:property:${part}:${position}>`;

const propertiesIn = (axiom: NormalAxiom) => rolesOf(axiom).map(propertyOf);

const OBJECT_PROPERTIES: Vocabulary = {
  namesIn: propertiesIn,
  inclusionIn: (axiom) =>
    axiom.kind === "roleInclusion" && axiom.chain.length === 1 ? [axiom.chain[0], axiom.sup] : undefined,
  inclusion: (sub, sup) => ({ kind: "roleInclusion", chain: [sub], sup }),
};

const DATA_PROPERTIES: Vocabulary = {
  namesIn: propertiesIn,
  inclusionIn: (axiom) => (axiom.kind === "dataInclusion" ? [axiom.sub, axiom.sup] : undefined),
  inclusion: (sub, sup) => ({ kind: "dataInclusion", sub, sup }),
};

/** Leaves out the properties whose places follow from told inclusions. No assertion may bear on them. */
export function withShortChains(
  axioms: readonly NormalAxiom[],
  objects: readonly Iri[],
  data: readonly Iri[],
): { readonly axioms: readonly NormalAxiom[]; readonly objects: readonly Iri[]; readonly data: readonly Iri[] } {
  const first = withoutPassThrough(axioms, objects, OBJECT_PROPERTIES);
  const second = withoutPassThrough(first.axioms, data, DATA_PROPERTIES);
  return { axioms: second.axioms, objects: first.names, data: second.names };
}

/** For a fresh class X, R ⊑ S if and only if ∃R.X ⊑ ∃S.X. */
export function objectPropertyClasses(properties: readonly Iri[]): PropertyClasses {
  const filler: Hidden = "!propertyFiller";
  return classesFor(properties, (role, name) => [
    { kind: "atLeast", sub: name, count: 1, role, filler },
    { kind: "someValues", role, filler, sup: name },
  ]);
}

/**
 * A fresh functional property F picks one value. The class of P says that this is a value of P, and the members of
 * any such class are in that of Q unless the value is none of Q. The latter is said only of a Q that an axiom gives
 * values to, as any other is above its told sub-properties and the empty ones only.
 */
export function dataPropertyClasses(properties: readonly Iri[], axioms: readonly NormalAxiom[]): PropertyClasses {
  const given = axioms.flatMap((axiom) => {
    if (axiom.kind === "propertyFact") return axiom.role;
    return axiom.kind === "dataAtLeast" || axiom.kind === "dataHasValue" ? axiom.property : [];
  });
  const withValues = new RoleHierarchy(axioms).fedBy(given);
  const someValue = (sub: Iri | Hidden, property: Iri): NormalForm => {
    return { kind: "dataAtLeast", sub, count: 1, property, range: RDFS.Literal };
  };
  if (!properties.some((property) => withValues.has(property))) {
    return classesFor(properties, (property, name) => [someValue(name, property)]);
  }

  const picks: Hidden = "!picksValue";
  const picked = fresh("picked", 0);
  return classesFor(properties, (property, name, position) => {
    const [inside, outside] = [fresh("inside", position), fresh("outside", position)];
    const lacks: Hidden = `!lacksValue${position}`;
    const isValue: NormalForm[] = [
      someValue(name, inside),
      { kind: "subsumption", conjuncts: [name], disjuncts: [picks], nominals: [] },
      { kind: "dataInclusion", sub: inside, sup: property },
      { kind: "dataInclusion", sub: inside, sup: picked },
      { kind: "dataAtMost", sub: name, count: 1, property: picked, range: RDFS.Literal },
    ];
    const orIsNone: NormalForm[] = [
      { kind: "subsumption", conjuncts: [picks], disjuncts: [lacks, name], nominals: [] },
      someValue(lacks, outside),
      { kind: "dataInclusion", sub: outside, sup: picked },
      { kind: "disjointDataProperties", first: outside, second: property },
    ];
    return withValues.has(property) ? [...isValue, ...orIsNone] : isValue;
  });
}

function classesFor(
  properties: readonly Iri[],
  define: (property: Iri, name: Iri, position: number) => NormalForm[],
): PropertyClasses {
  const nameAt = (position: number) => fresh("class", position);
  const forms = properties.flatMap((property, position) => define(property, nameAt(position), position));
  return {
    axioms: forms.map((form) => withOrigin(form, [])),
    properties: new Map(properties.map((property, position) => [nameAt(position), property])),
  };
}
