import type { Axiom } from "../ontology/model.js";
import type { Role } from "../ontology/normal-form/role.js";
import type { RoleHierarchy } from "../ontology/normal-form/role-hierarchy.js";

/** The axioms by which `sub` is a sub-role of `sup`. For a role and itself, those that give it its equivalents. */
export function originOfInclusion(sub: Role, sup: Role, hierarchy: RoleHierarchy): Axiom[] {
  const above = hierarchy.superRoles(sub);
  const isOnTheWay = (from: Role, to: Role) => above.has(from) && hierarchy.superRoles(to).has(sup);
  return hierarchy.inclusions
    .filter((inclusion) => inclusion.chain.length === 1 && isOnTheWay(inclusion.chain[0], inclusion.sup))
    .flatMap(({ origin }) => origin);
}
