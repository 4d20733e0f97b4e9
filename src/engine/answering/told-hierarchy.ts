import { type NormalAxiom, rolesOf } from "../../ontology/normal-form/normal-axiom.js";
import { inverse, isInverse } from "../../ontology/normal-form/role.js";
import { isTransitivity, RoleHierarchy } from "../../ontology/normal-form/role-hierarchy.js";
import type { Signature } from "../../ontology/signature.js";
import type { Iri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { append, reachable } from "../../support/collections.js";

/** A reflexive and transitive order on named classes or properties. */
export interface Hierarchy {
  /** False if subsumptions may be missing. */
  readonly isComplete: boolean;
  readonly names: ReadonlySet<Iri>;
  above(name: Iri): ReadonlySet<Iri>;
  below(name: Iri): ReadonlySet<Iri>;
}

/** The subsumptions that follow from inclusions between single names, helper classes included. */
export function classHierarchy(axioms: readonly NormalAxiom[], { classes }: Signature): Hierarchy {
  const names = new Set([...classes, OWL.Thing, OWL.Nothing]);
  const inclusions = axioms.flatMap((axiom): [string, string][] => {
    const isTold = axiom.kind === "subsumption" && axiom.conjuncts.length <= 1 && axiom.nominals.length === 0;
    if (!isTold || axiom.disjuncts.length > 1) return [];
    return [[axiom.conjuncts[0] ?? OWL.Thing, axiom.disjuncts[0] ?? OWL.Nothing]];
  });
  for (const name of names) inclusions.push([OWL.Nothing, name], [name, OWL.Thing]);
  return closureOf(inclusions, names, !axioms.some(mayImplySubsumption));
}

export function propertyHierarchy(axioms: readonly NormalAxiom[], signature: Signature): Hierarchy {
  const names = new Set([
    ...signature.objectProperties,
    ...signature.dataProperties,
    ...signature.annotationProperties,
  ]);
  const inclusions = axioms.flatMap((axiom): [string, string][] => {
    if (axiom.kind === "dataInclusion") return [[axiom.sub, axiom.sup]];
    if (axiom.kind !== "roleInclusion" || axiom.chain.length > 1) return [];
    return [
      [axiom.chain[0], axiom.sup],
      [inverse(axiom.chain[0]), inverse(axiom.sup)],
    ];
  });
  for (const [members, bottom, top] of [
    [signature.objectProperties, OWL.bottomObjectProperty, OWL.topObjectProperty],
    [signature.dataProperties, OWL.bottomDataProperty, OWL.topDataProperty],
  ] as const) {
    inclusions.push([inverse(bottom), bottom]);
    for (const name of members) inclusions.push([bottom, name], [name, top]);
  }
  const mayHaveMore = axioms.some((axiom) => mayImplySubsumption(axiom) || mayEmptyProperty(axiom));
  return closureOf(inclusions, names, !mayHaveMore && !mayRetraceEdge(axioms));
}

/** With inverses a chain can walk one edge back and forth, as in R ∘ R⁻ ∘ R ⊑ S, which implies R ⊑ S. */
function mayRetraceEdge(axioms: readonly NormalAxiom[]): boolean {
  const hasInverses = axioms.some((axiom) => axiom.kind === "roleInclusion" && rolesOf(axiom).some(isInverse));
  if (!hasInverses) return false;
  // Transitivity alone adds only loops, and those matter only where they are counted.
  const hierarchy = new RoleHierarchy(axioms);
  const nonSimple = hierarchy.nonSimpleRoles();
  const countsLoops = axioms.some((axiom) => axiom.kind === "atMost" && nonSimple.has(axiom.role));
  return countsLoops || !hierarchy.chains.every(isTransitivity);
}

/** Without such axioms, a new individual in one class has no edges, and only that class's told superclasses. */
function mayImplySubsumption(axiom: NormalAxiom): boolean {
  if (axiom.kind === "subsumption") {
    return axiom.conjuncts.length > 1 || axiom.disjuncts.length > 1 || axiom.nominals.length > 0;
  }
  return ["atLeast", "hasValue", "hasSelf", "dataAtLeast", "dataHasValue"].includes(axiom.kind);
}

/** An empty property is below all others. */
function mayEmptyProperty(axiom: NormalAxiom): boolean {
  if (axiom.kind === "subsumption") return axiom.disjuncts.length === 0;
  const concludesNothing = "sup" in axiom && axiom.sup === OWL.Nothing;
  return concludesNothing || ["disjointRoles", "disjointDataProperties", "dataAllValues"].includes(axiom.kind);
}

/** It is walked for each question, as the closure of a deep hierarchy is too large to keep. */
function closureOf(inclusions: readonly [string, string][], names: ReadonlySet<Iri>, isComplete: boolean): Hierarchy {
  const up = new Map<string, string[]>();
  const down = new Map<string, string[]>();
  for (const [sub, sup] of inclusions) {
    append(up, sub, sup);
    append(down, sup, sub);
  }
  const walk = (start: Iri, links: ReadonlyMap<string, string[]>) => {
    const reached = names.has(start) ? reachable<string>([start], (node) => links.get(node) ?? []) : [];
    return new Set([...reached].filter((node): node is Iri => names.has(node as Iri)));
  };
  return { isComplete, names, above: (name) => walk(name, up), below: (name) => walk(name, down) };
}
