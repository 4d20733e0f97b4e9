/** The subsumptions that follow from inclusions between single names, and when there can be no others. */
import { type ClassName, type NormalAxiom, rolesOf } from "../../ontology/normal-form/normal-axiom.js";
import { inverse, isInverse, type Role } from "../../ontology/normal-form/role.js";
import { isTransitivity, RoleHierarchy } from "../../ontology/normal-form/role-hierarchy.js";
import { type Iri, isIri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { append, reachable } from "../../support/collections.js";
import { usesUniversalProperty } from "./beyond-trees.js";
import type { Links } from "./taxonomy.js";

/** A ⊑ B, if that is all that the axiom says. */
export function toldInclusion(axiom: NormalAxiom): readonly [sub: ClassName, sup: ClassName] | undefined {
  if (axiom.kind !== "subsumption") return undefined;
  const { conjuncts, disjuncts, nominals } = axiom;
  if (conjuncts.length > 1 || disjuncts.length > 1 || nominals.length > 0) return undefined;
  return [conjuncts[0] ?? OWL.Thing, disjuncts[0] ?? OWL.Nothing];
}

export function toldClassLinks(axioms: readonly NormalAxiom[]): Links[] {
  const up = new Map<string, string[]>();
  for (const axiom of axioms) {
    const inclusion = toldInclusion(axiom);
    if (inclusion !== undefined) append(up, ...inclusion);
  }
  return linksBetweenNames(up);
}

export function toldPropertyLinks(axioms: readonly NormalAxiom[]): Links[] {
  const up = new Map<Role, Role[]>([[inverse(OWL.bottomObjectProperty), [OWL.bottomObjectProperty]]]);
  for (const axiom of axioms) {
    if (axiom.kind === "dataInclusion") append(up, axiom.sub, axiom.sup);
    if (axiom.kind !== "roleInclusion" || axiom.chain.length > 1) continue;
    append(up, axiom.chain[0], axiom.sup);
    append(up, inverse(axiom.chain[0]), inverse(axiom.sup));
  }
  return linksBetweenNames(up);
}

/** A path may lead through helper classes or inverse roles. */
function linksBetweenNames(up: ReadonlyMap<string, readonly string[]>): Links[] {
  const onwards = (node: string) => (isIri(node) ? [] : (up.get(node) ?? []));
  return [...up].flatMap(([sub, sups]): Links[] =>
    isIri(sub) ? [[sub, [...reachable(sups, onwards)].filter((sup): sup is Iri => isIri(sup))]] : [],
  );
}

/** A new individual in one class then has no edges, and only that class's told superclasses. */
export function hasOnlyToldSubclasses(axioms: readonly NormalAxiom[]): boolean {
  const makesEdges = ["atLeast", "hasValue", "hasSelf", "dataAtLeast", "dataHasValue"];
  return !axioms.some((axiom) =>
    axiom.kind === "subsumption"
      ? toldInclusion(axiom) === undefined
      : makesEdges.includes(axiom.kind) || usesUniversalProperty(axiom),
  );
}

export function hasOnlyToldSubproperties(axioms: readonly NormalAxiom[]): boolean {
  return hasOnlyToldSubclasses(axioms) && !axioms.some(mayEmptyProperty) && !mayRetraceEdge(axioms);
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

/** An empty property is below all others. */
function mayEmptyProperty(axiom: NormalAxiom): boolean {
  if (axiom.kind === "subsumption") return axiom.disjuncts.length === 0;
  if ("filler" in axiom && axiom.filler === OWL.Nothing) return true;
  const concludesNothing = "sup" in axiom && axiom.sup === OWL.Nothing;
  return concludesNothing || ["disjointRoles", "disjointDataProperties", "dataAllValues"].includes(axiom.kind);
}
