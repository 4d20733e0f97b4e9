import { solveValues, type ValueVariable } from "../../ontology/data-ranges/solve-values.js";
import type { DataRange } from "../../ontology/model.js";
import { append, reachable } from "../../support/collections.js";
import { Choice } from "./choice.js";
import type { ClassId } from "./clauses.js";
import { type CompletionGraph, KNOWN_VALUES } from "./completion-graph.js";
import { unionOf } from "./dependencies.js";
import type { Group, Node } from "./node.js";

/** The data values of a completion graph, against the OWL 2 datatype map. */
export class DataValues {
  /** Whether the last `next` met constraints that it could neither satisfy nor refute. */
  isUndecided = false;
  private readonly verdicts = new Map<string, boolean | undefined>();

  constructor(private readonly graph: CompletionGraph) {}

  /** Whether the node is a known value, and the class a range that it is not in. */
  rulesOut({ literal }: Node, id: ClassId): boolean {
    const { range } = this.graph.rules.onClass(id);
    return (
      literal !== undefined && range !== undefined && this.graph.rules.dataRanges.contains(range, literal) === false
    );
  }

  /** Reports a clash if no value is in all the node's ranges. */
  checkRanges(node: Node): void {
    const ids = this.rangeIdsOf(node);
    const culprits = node.literal === undefined ? ids : ids.filter((id) => this.rulesOut(node, id)).slice(0, 1);
    const hasClash = node.literal === undefined ? this.solve([node], []) === false : culprits.length > 0;
    if (hasClash) this.graph.fail(unionOf(culprits.map((id) => node.classes.get(id) ?? null)));
  }

  /** Once all else is done: a clash if values that must differ cannot. */
  next(): Choice | undefined {
    const { roots, blockables } = this.graph;
    const values = [...roots, ...blockables].filter(
      (node) => node.isData && node.isActive && node.blocker === undefined,
    );
    const members = new Map<Group, Node[]>();
    for (const node of values) {
      for (const group of groupsOf(node)) append(members, group, node);
    }

    this.isUndecided = false;
    const seen = new Set<Node>();
    for (const start of values) {
      if (seen.has(start)) continue;
      const groups = new Set<Group>();
      const rivalsOf = (node: Node) => {
        const unvisited = groupsOf(node).filter((group) => !groups.has(group));
        for (const group of unvisited) groups.add(group);
        return unvisited.flatMap((group) => members.get(group) ?? []);
      };
      const component = [...reachable([start], rivalsOf)];
      for (const node of component) seen.add(node);

      const verdict = this.solve(
        component,
        [...groups].map((group) => members.get(group) ?? []),
      );
      if (verdict === undefined) this.isUndecided = true;
      if (verdict === false)
        return new Choice(unionOf(component.flatMap((node) => [...node.classes.values(), ...node.groups.values()])));
    }
    return undefined;
  }

  private solve(nodes: readonly Node[], groups: readonly (readonly Node[])[]): boolean | undefined {
    const positions = new Map(nodes.map((node, position) => [node, position]));
    const different = groups.map((group) => group.map((node) => positions.get(node) ?? 0));
    const key = JSON.stringify([nodes.map((node) => [node.literal, this.rangeIdsOf(node)]), different]);
    if (!this.verdicts.has(key)) {
      const variables = nodes.map((node): ValueVariable => ({ literal: node.literal, ranges: this.rangesOf(node) }));
      this.verdicts.set(key, solveValues(this.graph.rules.dataRanges, variables, different));
    }
    return this.verdicts.get(key);
  }

  private rangeIdsOf({ classes }: Node): ClassId[] {
    return [...classes.keys()].filter((id) => this.graph.rules.onClass(id).range !== undefined).sort((a, b) => a - b);
  }

  private rangesOf(node: Node): DataRange[] {
    return this.rangeIdsOf(node).flatMap((id) => this.graph.rules.onClass(id).range ?? []);
  }
}

/** That known values differ needs no solving. */
function groupsOf({ groups }: Node): Group[] {
  return [...groups.keys()].filter((group) => group !== KNOWN_VALUES);
}
