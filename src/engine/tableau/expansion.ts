import { getOrCreate } from "../../support/collections.js";
import { Blocking } from "./blocking.js";
import { Choice } from "./choice.js";
import type { ClassId, Clause, Existential } from "./clauses.js";
import type { CompletionGraph } from "./completion-graph.js";
import type { DataValues } from "./data-values.js";
import { type Dependencies, NONE, union } from "./dependencies.js";
import { pairwiseDifferent } from "./inequalities.js";
import type { Node } from "./node.js";
import { premisesOf } from "./propagation.js";

/** Finds the first unblocked node with an open disjunction or existential: roots first, then in order of creation. */
export class Expansion {
  private readonly blocking: Blocking;
  /** How often each disjunct has led to a clash. */
  private readonly failures = new Map<ClassId, number>();
  private readonly enumerations = new Map<Clause, ReadonlySet<Node | undefined>>();

  constructor(
    private readonly graph: CompletionGraph,
    private readonly values: DataValues,
    /** Called before so many nodes are made. False stops the search. */
    private readonly hasRoomFor: (nodes: number) => boolean,
  ) {
    this.blocking = new Blocking(graph);
  }

  next(): Choice | undefined {
    const { agenda } = this.graph;
    for (let node = agenda.first; node !== undefined; node = agenda.first) {
      if (node.parent !== undefined) this.blocking.update(node);
      const choice = node.isActive && node.blocker === undefined ? this.nextAt(node) : undefined;
      if (choice !== undefined) return choice;
      agenda.dropFirst();
    }
    return undefined;
  }

  /** A task stays in its queue until it is met. Disjunctions go first, so that successors start with all they need. */
  private nextAt(node: Node): Choice | undefined {
    const { graph } = this;
    for (const queue of [node.disjunctions, node.existentials]) {
      for (let task = queue.first; task !== undefined; task = queue.first) {
        const choice = task.kind === "clause" ? this.disjunction(node, task) : this.existential(node, task);
        if (choice !== undefined) return choice;
        graph.trail.record(putBack, graph, node, undefined);
        queue.drop(graph.trail);
      }
    }
    return undefined;
  }

  private disjunction(node: Node, clause: Clause): Choice | undefined {
    const { graph, failures } = this;
    if (clause.disjuncts.some((id) => node.classes.has(id))) return undefined;
    if (clause.nominals.length > 0 && this.rootsOf(clause).has(node)) return undefined;
    const nominals = clause.nominals.map((individual) => graph.nodeOf(individual));
    if (nominals.some((nominal) => nominal.node === node)) return undefined;

    const choice = new Choice(premisesOf(node, clause));
    for (const id of this.leastFailedFirst(clause.disjuncts)) {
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

  /** The nodes that the nominals started with. So the members of a long enumeration need not search it. */
  private rootsOf(clause: Clause): ReadonlySet<Node | undefined> {
    const { rootsByName } = this.graph;
    return getOrCreate(this.enumerations, clause, () => new Set(clause.nominals.map((name) => rootsByName.get(name))));
  }

  private leastFailedFirst(disjuncts: readonly ClassId[]): ClassId[] {
    return disjuncts.toSorted((a, b) => (this.failures.get(a) ?? 0) - (this.failures.get(b) ?? 0));
  }

  /** The ≥-rule. */
  private existential(node: Node, existential: Existential): Choice | undefined {
    if (isMet(node, existential)) return undefined;
    return Choice.only(node.classes.get(existential.sub) ?? NONE, (dependencies) =>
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

function putBack({ agenda }: CompletionGraph, node: Node): void {
  agenda.add(node);
}

function isMet(node: Node, { count, role, filler }: Existential): boolean {
  const witnesses: Node[] = [];
  for (const other of node.neighbours(role).keys()) {
    // A node from the depths of another tree may be blocked, and so be missing from the model.
    const isLasting = other.parent === undefined || other.parent === node || other === node.parent || other === node;
    if (!isLasting || !other.isActive || !other.classes.has(filler)) continue;
    if (count === 1) return true;
    witnesses.push(other);
  }
  return witnesses.length >= count && pairwiseDifferent(witnesses, count).nodes.length === count;
}
