import type { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import { inverse, type Role } from "../../ontology/normal-form/role.js";

/**
 * The roles that can lead from a named individual or a literal to an individual or value that has no name. An implied
 * value is "fresh" if a model can keep it apart from all others. If it is "one of few", it may have to be a known one.
 */
export type RolesToUnnamed = ReadonlyMap<Role, "fresh" | "one of few">;

export function findRolesToUnnamed(index: AxiomIndex, withFewChoices: readonly Role[]): RolesToUnnamed {
  const { hierarchy, existentialRoles, nominalRoles } = index;
  const impliedValues = index.all("dataAtLeast").map(({ property }) => property);
  const givenValues = index.all("dataHasValue").map(({ property }) => property);
  const fromConstants = [...nominalRoles, ...hierarchy.fedBy(givenValues)].map(inverse);
  const roles = hierarchy.fedBy([
    ...existentialRoles,
    ...rolesTurnedRound(index),
    ...impliedValues,
    ...(existentialRoles.length > 0 ? fromConstants : []),
  ]);
  const few = hierarchy.fedBy(withFewChoices);
  return new Map([...roles].map((role) => [role, few.has(role) ? "one of few" : "fresh"]));
}

/** A maximum cardinality can make an individual's R-successor its own parent, from which R⁻ then leads down. */
function rolesTurnedRound(index: AxiomIndex): Role[] {
  const { hierarchy, existentialRoles } = index;
  const counted = hierarchy.below(index.all("atMost").map(({ role }) => role));
  return existentialRoles.filter((role) => counted.has(role)).map(inverse);
}
