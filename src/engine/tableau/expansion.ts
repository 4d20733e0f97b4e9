import { Blocking } from "./blocking.js";
import { Choice } from "./choice.js";
import type { ClassId, Clause, Existential } from "./clauses.js";
import type { CompletionGraph } from "./completion-graph.js";
import { pairwiseDifferent } from "./counting.js";
import type { DataValues } from "./data-values.js";
import { type Dependencies, union } from "./dependencies.js";
import type { Node } from "./node.js";
import { premisesOf } from "./propagation.js";

/** Finds the first unblocked node with an open disjunction or existential: roots first, then in order of creation. */
export class Expansion {
  private readonly blocking: Blocking;
  /** How often each disjunct has led to a clash. Those that fail least are tried first. */
  private readonly failures = new Map<ClassId, number>();

  constructor(
    private readonly graph: CompletionGraph,
    private readonly values: DataValues,
    /** Called before so many nodes are made. False stops the search. */
    private readonly hasRoomFor: (nodes: number) => boolean,
  ) {
    this.blocking = new Blocking(graph);
  }

  next(): Choice | undefined {
    const { graph } = this;
    for (; graph.firstChangedRoot < graph.roots.length; graph.firstChangedRoot++) {
      const choice = this.nextAt(graph.roots[graph.firstChangedRoot]);
      if (choice !== undefined) return choice;
    }
    for (; graph.firstChangedBlockable < graph.blockables.length; graph.firstChangedBlockable++) {
      const node = graph.blockables[graph.firstChangedBlockable];
      const choice = node.isActive && !this.blocking.update(node) ? this.nextAt(node) : undefined;
      if (choice !== undefined) return choice;
    }
    return undefined;
  }

  /** A task stays in its queue until it is met. Disjunctions go first, so that successors start with all they need. */
  private nextAt(node: Node): Choice | undefined {
    const { graph } = this;
    if (!node.isActive) return undefined;
    for (const queue of [node.disjunctions, node.existentials]) {
      for (let task = queue.first; task !== undefined; task = queue.first) {
        const choice = task.kind === "clause" ? this.disjunction(node, task) : this.existential(node, task);
        if (choice !== undefined) return choice;
        graph.trail.record(() => graph.revisit(node));
        queue.drop(graph.trail);
      }
    }
    return undefined;
  }

  private disjunction(node: Node, clause: Clause): Choice | undefined {
    const { graph, failures } = this;
    if (clause.disjuncts.some((id) => node.classes.has(id))) return undefined;
    const nominals = clause.nominals.map((individual) => graph.nodeOf(individual));
    if (nominals.some((nominal) => nominal.node === node)) return undefined;

    const choice = new Choice(premisesOf(node, clause));
    for (const id of clause.disjuncts.toSorted((a, b) => (failures.get(a) ?? 0) - (failures.get(b) ?? 0))) {
      const exclusion = this.values.rulesOut(node, id) ? null : node.excluded?.get(id);
      if (exclusion !== undefined) {
        choice.restOn(exclusion);
        continue;
      }
      choice.alternatives.push({
        apply: (dependencies) => graph.addClass(node, id, dependencies),
        refute(dependencies) {
          failures.set(id, (failures.get(id) ?? 0) + 1);
          graph.exclude(node, id, dependencies);
        },
      });
    }
    for (const nominal of nominals) {
      choice.restOn(nominal.dependencies);
      choice.offerMerge(graph, nominal.node, node);
    }
    return choice;
  }

  /** The ≥-rule. */
  private existential(node: Node, existential: Existential): Choice | undefined {
    const { sub, count, role, filler } = existential;
    // A node from the depths of another tree may be blocked, and so be missing from the model.
    const isLasting = (other: Node) =>
      other.parent === undefined || other.parent === node || other === node.parent || other === node;
    const present = node.neighboursIn(role, filler).filter((neighbour) => isLasting(neighbour.node));
    if (
      present.length >= count &&
      (count === 1 || hasGroupOf(count, present) || pairwiseDifferent(present, count).length === count)
    ) {
      return undefined;
    }
    return Choice.only(node.classes.get(sub) ?? null, (dependencies) =>
      this.addSuccessors(node, existential, dependencies),
    );
  }

  private addSuccessors(node: Node, existential: Existential, dependencies: Dependencies): void {
    const { graph } = this;
    const { count, role, filler, isData, sharedAs } = existential;
    if (!this.hasRoomFor(count)) return;
    const successors = Array.from({ length: count }, () => {
      if (sharedAs === undefined) return { node: graph.newSuccessor(node, isData, dependencies), dependencies };
      const shared = graph.root(`!shared ${sharedAs}`);
      return { node: shared.node, dependencies: union(dependencies, shared.dependencies) };
    });
    for (const successor of successors) {
      graph.addEdge(node, role, successor.node, successor.dependencies);
      graph.addClass(successor.node, filler, successor.dependencies);
    }
    if (count > 1) graph.makeDifferent(successors);
  }
}

/** Whether so many of the nodes are in one group, as those that the ≥-rule made together are. */
function hasGroupOf(count: number, facts: readonly { readonly node: Node }[]): boolean {
  const sizes = new Map<number, number>();
  for (const { node } of facts) {
    for (const group of node.groups.keys()) sizes.set(group, (sizes.get(group) ?? 0) + 1);
  }
  return [...sizes.values()].some((size) => size >= count);
}
