import type { Role } from "../../ontology/normal-form/role.js";
import type { RoleHierarchy } from "../../ontology/normal-form/role-hierarchy.js";

/** A role, or any number of some chains. */
export type PathStep = Role | { readonly repeated: readonly (readonly Role[])[] };

/** A path, split before its last edge. */
export interface LastEdge {
  readonly before: readonly PathStep[];
  readonly edge: Role;
}

/** The ways in which a path that makes the role hold can end. Undefined if the role's chains are irregular. */
export function lastEdges(role: Role, hierarchy: RoleHierarchy): Iterable<LastEdge> | undefined {
  return hierarchy.languageOf(role) === undefined ? undefined : endsOfRole(role, hierarchy);
}

function* endsOfRole(role: Role, hierarchy: RoleHierarchy): Iterable<LastEdge> {
  const { alternatives = [], prefixes = [], suffixes = [], transitivity } = hierarchy.languageOf(role) ?? {};
  const repetition = prefixes.length === 0 ? [] : [{ repeated: prefixes.map(({ chain }) => chain) }];
  for (const start of transitivity === undefined ? [repetition] : [repetition, [role, ...repetition]]) {
    yield { before: start, edge: role };
    for (const { chain } of alternatives) yield* endsOfChain(start, chain, hierarchy);
  }
  for (const { chain } of suffixes) yield* endsOfChain([role], chain, hierarchy);
}

export function* endsOfChain(
  start: readonly PathStep[],
  chain: readonly Role[],
  hierarchy: RoleHierarchy,
): Iterable<LastEdge> {
  for (const { before, edge } of endsOfRole(chain[chain.length - 1], hierarchy)) {
    yield { before: [...start, ...chain.slice(0, -1), ...before], edge };
  }
}
