import { getOrCreate } from "../../support/collections.js";
import { Choice } from "./choice.js";
import type { Limit } from "./clauses.js";
import type { CompletionGraph } from "./completion-graph.js";
import { type Dependencies, NONE, union, unionOf } from "./dependencies.js";
import { pairwiseDifferent } from "./inequalities.js";
import type { Fact, Node } from "./node.js";
import { TrailedQueue } from "./trail.js";

/** Up to this cardinality, one choice offers all pairs that may be merged. Above it, one pair is merged or separated. */
const MAX_COUNT_FOR_ALL_PAIRS = 8;

/** Maximum cardinalities: the ≈-rule, and the nominal rule NI. */
export class Counting {
  private readonly watched = new TrailedQueue<{ readonly node: Node; readonly limit: Limit }>();

  constructor(private readonly graph: CompletionGraph) {}

  /** Notes that the node may have come to exceed the limit. */
  watch(node: Node, limit: Limit): void {
    if (!node.isActive || !node.classes.has(limit.sub)) return;
    const { last } = this.watched;
    if (last?.node !== node || last.limit !== limit) this.watched.push(this.graph.trail, { node, limit });
  }

  /** A limit stays first in the queue until it is met. */
  next(): Choice | undefined {
    const met = new Map<Limit, Set<Node>>();
    for (let item = this.watched.first; item !== undefined; item = this.watched.first) {
      const { node, limit } = item;
      const checked = getOrCreate(met, limit, () => new Set<Node>());
      const choice = node.isActive && !checked.has(node) ? this.enforce(node, limit) : undefined;
      if (choice !== undefined) return choice;
      checked.add(node);
      this.watched.drop(this.graph.trail);
    }
    return undefined;
  }

  private enforce(node: Node, limit: Limit): Choice | undefined {
    const membership = node.classes.get(limit.sub) ?? NONE;
    const counted = node.neighboursIn(limit.role, limit.filler);
    if (node.parent === undefined) {
      const stranger = counted.find(({ node: { parent } }) => parent !== undefined && parent !== node);
      if (stranger !== undefined) return this.promote(stranger, node, limit, membership);
    }
    if (counted.length <= limit.count) return undefined;
    return limit.count === 1 ? this.mergeAll(counted, membership) : this.mergeSome(counted, limit.count, membership);
  }

  private mergeAll(counted: readonly Fact[], membership: Dependencies): Choice {
    const kept = counted.reduce((first, other) => (other.node.precedes(first.node) ? other : first));
    return Choice.only(union(membership, kept.dependencies), (premises) => {
      for (const { node, dependencies } of counted) {
        if (node.isActive && kept.node.isActive) this.graph.merge(kept.node, node, union(premises, dependencies));
      }
    });
  }

  /** The ≈-rule: of any count + 1 neighbours two are equal. The more are known to differ, the fewer the alternatives. */
  private mergeSome(counted: readonly Fact[], count: number, membership: Dependencies): Choice {
    const premises = new Map(counted.map(({ node, dependencies }) => [node, dependencies]));
    const premisesOf = (nodes: readonly Node[]) => unionOf([membership, ...nodes.map((n) => premises.get(n) ?? NONE)]);
    const different = pairwiseDifferent([...premises.keys()], count + 1);
    if (different.nodes.length > count) return new Choice(union(premisesOf(different.nodes), different.dependencies));
    if (count > MAX_COUNT_FOR_ALL_PAIRS && different.openPair !== undefined) {
      return Choice.mergeOrSeparate(this.graph, ...different.openPair);
    }

    const excess = [...new Set([...different.nodes, ...premises.keys()])].slice(0, count + 1);
    const choice = new Choice(premisesOf(excess));
    for (const [position, later] of excess.entries()) {
      for (const earlier of excess.slice(0, position)) choice.offerMerge(this.graph, earlier, later);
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
