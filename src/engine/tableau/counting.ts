import { Choice } from "./choice.js";
import type { Limit } from "./clauses.js";
import type { CompletionGraph } from "./completion-graph.js";
import { type Dependencies, union, unionOf } from "./dependencies.js";
import type { Fact, Node } from "./node.js";
import { TrailedQueue } from "./trail.js";

/** Maximum cardinalities: the ≈-rule, and the nominal rule NI. */
export class Counting {
  private readonly watched = new TrailedQueue<{ readonly node: Node; readonly limit: Limit }>();

  constructor(private readonly graph: CompletionGraph) {}

  /** Notes that the node may have come to exceed the limit. */
  watch(node: Node, limit: Limit): void {
    if (!node.isActive || !node.classes.has(limit.sub)) return;
    const { items, taken } = this.watched;
    const last = items.length > taken ? items[items.length - 1] : undefined;
    if (last?.node !== node || last.limit !== limit) this.watched.push(this.graph.trail, { node, limit });
  }

  /** A limit stays first in the queue until it is met. */
  next(): Choice | undefined {
    for (let item = this.watched.first; item !== undefined; item = this.watched.first) {
      const choice = item.node.isActive ? this.enforce(item.node, item.limit) : undefined;
      if (choice !== undefined) return choice;
      this.watched.drop(this.graph.trail);
    }
    return undefined;
  }

  private enforce(node: Node, limit: Limit): Choice | undefined {
    const counted = node.neighboursIn(limit.role, limit.filler);
    const membership = node.classes.get(limit.sub) ?? null;
    if (node.parent === undefined) {
      const stranger = counted.find(({ node: { parent } }) => parent !== undefined && parent !== node);
      if (stranger !== undefined) return this.promote(stranger, node, limit, membership);
    }
    if (counted.length <= limit.count) return undefined;

    // Of any count + 1 neighbours two are equal. The more of them are known to differ, the fewer the alternatives.
    const different = pairwiseDifferent(counted, limit.count + 1);
    const others = counted.filter((fact) => !different.includes(fact));
    const excess = [...different, ...others].slice(0, limit.count + 1);
    const choice = new Choice(union(membership, unionOf(excess.map(({ dependencies }) => dependencies))));
    for (const [position, { node: later }] of excess.entries()) {
      for (const { node: earlier } of excess.slice(0, position)) choice.offerMerge(this.graph, earlier, later);
    }
    return choice;
  }

  /**
   * NI: a root counts a node from the depths of some tree. Blocking may repeat such a node without end, though there can
   * be only `count` of them, so it becomes one of that many new roots.
   */
  private promote(stranger: Fact, root: Node, limit: Limit, membership: Dependencies): Choice {
    const { graph } = this;
    const choice = new Choice(union(membership, stranger.dependencies));
    for (let number = 0; number < limit.count; number++) {
      const name = `!nominal ${root.position} ${limit.id} ${number}`;
      choice.alternatives.push({
        apply(dependencies) {
          const target = graph.root(name);
          graph.merge(target.node, stranger.node, union(dependencies, target.dependencies));
        },
      });
      // The roots not yet made are interchangeable, so the first of them stands for all.
      if (!graph.rootsByName.has(name)) break;
    }
    return choice;
  }
}

/** Up to `wanted` of the nodes that are known to differ from one another, gathered greedily. */
export function pairwiseDifferent(facts: readonly Fact[], wanted: number): Fact[] {
  const found: Fact[] = [];
  for (const fact of facts.toSorted((a, b) => b.node.groups.size - a.node.groups.size)) {
    if (found.length === wanted) break;
    if (found.every(({ node }) => node.differenceFrom(fact.node) !== undefined)) found.push(fact);
  }
  return found;
}
