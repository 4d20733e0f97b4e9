import type { Axiom } from "../ontology/model.js";
import type { Role } from "../ontology/normal-form/role.js";
import type { RoleHierarchy } from "../ontology/normal-form/role-hierarchy.js";
import { reachable } from "../support/collections.js";

/** The axioms by which `sub` is a sub-role of `sup`. For a role and itself, those that give it its equivalents. */
export function originOfInclusion(sub: Role, sup: Role, hierarchy: RoleHierarchy): Axiom[] {
  const below = sub === sup ? hierarchy.equivalents(sup) : hierarchy.below([sup]);
  const stepsFrom = (role: Role) => hierarchy.directlyAbove(role).filter((inclusion) => below.has(inclusion.sup));
  const onTheWay = reachable([sub], (role) => stepsFrom(role).map((inclusion) => inclusion.sup));
  return [...onTheWay].flatMap(stepsFrom).flatMap(({ origin }) => origin);
}
