/** Where an ontology lets the tableau do less than the calculus asks for. */
import type { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import { isHorn } from "../../ontology/normal-form/normal-axiom.js";
import { inverse, type Role } from "../../ontology/normal-form/role.js";
import { ReuseSafety } from "../../rewriter/reuse/reuse-safety.js";

/**
 * Blocking must compare parents if a maximum cardinality can count one, or if the parent may be a nominal that the
 * blocker has an edge to, by a role that is disjoint with one of the parent's edge.
 */
export function needsPairwiseBlocking(index: AxiomIndex): boolean {
  const upwards = index.hierarchy.above(index.existentialRoles.map(inverse));
  const countsParents = index.all("atMost").some(({ role }) => upwards.has(role));
  return countsParents || (index.nominalRoles.length > 0 && index.all("disjointRoles").length > 0);
}

/**
 * So many successors stand for any greater number: one of them is counted by no maximum cardinality, and a model can
 * repeat it at will. Nominals cannot be repeated.
 */
export function enoughSuccessors(index: AxiomIndex, role: Role): number {
  const limits = index.all("atMost");
  if (index.hasNominalConclusions || (index.nominalRoles.length > 0 && limits.length > 0)) return Infinity;
  if (!limits.some((limit) => isAlong(index, role, limit.role))) return 1;
  return limits.reduce((sum, { count }) => sum + count, 1);
}

/**
 * The roles along which one individual can serve all parents. A choice made for it would bind them all, so only a Horn
 * ontology shares any. Folding can also make loops, and pairs of opposite edges, that the unfolded model lacks.
 */
export function reusableRolesOf(index: AxiomIndex): Role[] {
  if (!index.axioms.every(isHorn) || index.all("dataAtLeast").length > 0) return [];
  const safety = new ReuseSafety(index);
  const tested = [
    ...index.all("someSelf").map(({ role }) => role),
    ...index.all("disjointRoles").flatMap(({ first, second }) => [first, second]),
  ];
  const alongTested = index.hierarchy.below(tested.flatMap((role) => [role, inverse(role)]));
  return index.existentialRoles.filter((role) => safety.obstacleFor(role) === undefined && !alongTested.has(role));
}

/** Whether an edge of the role has the other one, in either direction. */
function isAlong({ hierarchy }: AxiomIndex, role: Role, other: Role): boolean {
  const superRoles = hierarchy.superRoles(role);
  return superRoles.has(other) || superRoles.has(inverse(other));
}
