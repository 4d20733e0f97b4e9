/** OWL 2 Profiles, section 2.2. */
import type { Iri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { append } from "../../support/collections.js";
import { printAxiom } from "../functional/print.js";
import type { Axiom } from "../model.js";
import { firstReason, nameOf, type Part, partsOf, type Violation, violationsOf } from "./parts.js";
import type { PropertyHierarchy } from "./property-hierarchy.js";

const EXCLUDED: ReadonlySet<Part["kind"]> = new Set([
  ...(["ObjectUnionOf", "ObjectComplementOf", "ObjectAllValuesFrom", "DataAllValuesFrom", "ObjectInverseOf"] as const),
  ...(["ObjectMinCardinality", "ObjectMaxCardinality", "ObjectExactCardinality"] as const),
  ...(["DataMinCardinality", "DataMaxCardinality", "DataExactCardinality"] as const),
  ...(["DataUnionOf", "DataComplementOf", "DatatypeRestriction"] as const),
  ...(["DisjointUnion", "DisjointObjectProperties", "DisjointDataProperties", "InverseObjectProperties"] as const),
  ...(["FunctionalObjectProperty", "InverseFunctionalObjectProperty", "IrreflexiveObjectProperty"] as const),
  ...(["SymmetricObjectProperty", "AsymmetricObjectProperty"] as const),
]);

export function whyNotEl(axiom: Axiom): string | undefined {
  return firstReason(partsOf(axiom), (part) => {
    if (EXCLUDED.has(part.kind)) return `${part.kind} is not allowed`;
    if (part.kind === "ObjectOneOf" && part.individuals.length !== 1) return "ObjectOneOf must have one individual";
    if (part.kind === "DataOneOf" && part.literals.length !== 1) return "DataOneOf must have one literal";
    return undefined;
  });
}

/** Section 2.2.6: the last member of a chain must have every range that its super-property has. */
export function elRangeViolations(axioms: readonly Axiom[], hierarchy: PropertyHierarchy): Violation[] {
  const told = new Map<Iri, string[]>();
  for (const axiom of axioms) {
    if (axiom.kind !== "ObjectPropertyRange" || axiom.class === OWL.Thing) continue;
    append(told, nameOf(axiom.property), printAxiom({ ...axiom, property: OWL.topObjectProperty }));
  }
  const rangesOf = (property: Iri) => [...hierarchy.above([property])].flatMap((sup) => told.get(sup) ?? []);
  return violationsOf(axioms, (axiom) => {
    if (axiom.kind !== "SubObjectPropertyOf" || axiom.chain.length < 2) return undefined;
    const given = new Set(rangesOf(nameOf(axiom.chain[axiom.chain.length - 1])));
    if (rangesOf(nameOf(axiom.sup)).every((range) => given.has(range))) return undefined;
    return "a chain's last property lacks a range of its super-property";
  });
}
