import { append } from "../../support/collections.js";
import { type Dependencies, NONE, union, unionOf } from "./dependencies.js";
import type { Group, Node } from "./node.js";

interface DifferentNodes {
  readonly nodes: readonly Node[];
  /** What it rests on that they differ. */
  readonly dependencies: Dependencies;
  /** One of them and a node left out, which are not known to differ. */
  readonly openPair: readonly [Node, Node] | undefined;
}

/** Up to `wanted` of the nodes that are known to differ from one another: their largest group, extended greedily. */
export function pairwiseDifferent(candidates: readonly Node[], wanted: number): DifferentNodes {
  const { group, members } = largestGroup(candidates);
  const nodes = members.slice(0, wanted);
  let dependencies = unionOf(nodes.map((node) => node.groups.get(group) ?? NONE));
  let openPair: DifferentNodes["openPair"];

  for (const candidate of candidates) {
    if (nodes.length === wanted) break;
    if (candidate.groups.has(group)) continue;
    const open = nodes.find((node) => node.differenceFrom(candidate) === undefined);
    if (open === undefined) {
      for (const node of nodes) dependencies = union(dependencies, node.differenceFrom(candidate) ?? NONE);
      nodes.push(candidate);
    } else {
      openPair ??= [open, candidate];
    }
  }
  return { nodes, dependencies, openPair };
}

function largestGroup(nodes: readonly Node[]): { group: Group; members: Node[] } {
  const byGroup = new Map<Group, Node[]>();
  for (const node of nodes) {
    for (const group of node.groups.keys()) append(byGroup, group, node);
  }
  let largest: ReturnType<typeof largestGroup> = { group: { members: [] }, members: [] };
  for (const [group, members] of byGroup) {
    if (members.length > largest.members.length) largest = { group, members };
  }
  return largest;
}
