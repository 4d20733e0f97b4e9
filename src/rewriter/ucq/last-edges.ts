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
  return hierarchy.languageOf(role) === undefined ? undefined : endsOfChain([], [role], hierarchy);
}

/** The ways in which a path along `start` and then `chain` can end. It keeps its own stack, for deep hierarchies. */
export function* endsOfChain(
  start: readonly PathStep[],
  chain: readonly Role[],
  hierarchy: RoleHierarchy,
): Iterable<LastEdge> {
  const stack = [toUnfold(start, chain)];
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    const { before, edge, isUnfolded } = next;
    if (isUnfolded) yield { before, edge };
    else for (const ending of unfoldings(next, hierarchy).reverse()) stack.push(ending);
  }
}

/** Until it is unfolded, its last role may stand for a longer path. */
type Ending = LastEdge & { readonly isUnfolded: boolean };

function toUnfold(start: readonly PathStep[], chain: readonly Role[]): Ending {
  return { before: [...start, ...chain.slice(0, -1)], edge: chain[chain.length - 1], isUnfolded: false };
}

function unfoldings({ before, edge: role }: LastEdge, hierarchy: RoleHierarchy): Ending[] {
  const { alternatives = [], prefixes = [], suffixes = [], transitivity } = hierarchy.languageOf(role) ?? {};
  const repetition = prefixes.length === 0 ? [] : [{ repeated: prefixes.map(({ chain }) => chain) }];
  const starts = [before, ...(transitivity === undefined ? [] : [[...before, role]])];
  return [
    ...starts.flatMap((steps) => {
      const start = [...steps, ...repetition];
      return [
        { before: start, edge: role, isUnfolded: true },
        ...alternatives.map(({ chain }) => toUnfold(start, chain)),
      ];
    }),
    ...suffixes.map(({ chain }) => toUnfold([...before, role], chain)),
  ];
}
