import { solveValues } from "../../ontology/data-ranges/solve-values.js";
import type { DataRange } from "../../ontology/model.js";
import { valueOf } from "../../rdf/xsd/value.js";
import { Choice, type Step } from "./choice.js";
import type { ClassId } from "./clauses.js";
import type { CompletionGraph } from "./completion-graph.js";
import { type Dependencies, unionOf } from "./dependencies.js";
import type { Group, Node } from "./node.js";

const NODES_PER_STEP = 256;
const MAX_CACHED_VERDICTS = 10_000;

/** The data values of a completion graph, against the OWL 2 datatype map. */
export class DataValues {
  /** The values whose constraints could be neither satisfied nor refuted. */
  private readonly undecided: Node[] = [];
  private readonly verdicts = new Map<string, boolean | undefined>();

  constructor(private readonly graph: CompletionGraph) {}

  /** Why a complete graph may not stand for a model. */
  get doubt(): string | undefined {
    const isUndecided = this.undecided.some(({ isActive, literal }) => isActive || literal !== undefined);
    return isUndecided ? "constraints on data values are undecided" : undefined;
  }

  /** Whether the node is a known value, and the class a range that it is not in. */
  rulesOut(node: Node, id: ClassId): boolean {
    return this.isIn(node, id) === false;
  }

  /** Reports a clash if, with this one, no value is in all the node's ranges. */
  onRange(node: Node, id: ClassId, dependencies: Dependencies): void {
    const { graph } = this;
    if (node.literal !== undefined) {
      const isInside = this.isIn(node, id);
      if (isInside === false) graph.fail(dependencies);
      if (isInside === undefined) graph.trail.push(this.undecided, node);
    } else if (this.solve([node], []) === false) {
      graph.fail(unionOf(node.classes.values()));
    } else {
      graph.uncheckedValues.push(graph.trail, [node]);
    }
  }

  /** Once all else is done: a clash if values that must differ cannot. */
  next(): Step | undefined {
    const { uncheckedValues, trail } = this.graph;
    const checked = new Set<Node | readonly Node[]>();
    for (let starts = uncheckedValues.first; starts !== undefined; starts = uncheckedValues.first) {
      const isChecked = checked.has(starts) || starts.every((node) => checked.has(node));
      if (!isChecked && checked.size > NODES_PER_STEP) return "busy";
      const clash = isChecked ? undefined : this.checkAround(starts, checked);
      if (clash !== undefined) return clash;
      checked.add(starts);
      uncheckedValues.drop(trail);
    }
    return undefined;
  }

  private checkAround(starts: readonly Node[], checked: Set<Node | readonly Node[]>): Choice | undefined {
    const { trail } = this.graph;
    for (const start of starts) {
      if (checked.has(start) || isKnown(start)) continue;
      // Nothing can be said of a literal without a known value that is to equal another.
      if (start.literal !== undefined) trail.push(this.undecided, start);
      if (!start.isActive) continue;

      const { nodes, groups } = this.componentOf(start);
      for (const node of nodes) checked.add(node);
      const verdict = this.solve(nodes, groups);
      if (verdict === undefined) trail.push(this.undecided, start);
      if (verdict !== false) continue;
      return new Choice(unionOf(nodes.flatMap((node) => [...node.classes.values(), ...node.groups.values()])));
    }
    return undefined;
  }

  /** The values that inequalities connect. A known value passes no constraint on. */
  private componentOf(start: Node): { nodes: Node[]; groups: Node[][] } {
    const nodes = new Set([start]);
    const groups = new Map<Group, Node[]>();
    for (const node of nodes) {
      for (const group of isKnown(node) ? [] : node.groups.keys()) {
        if (groups.has(group)) continue;
        const members = group.members.filter(({ isActive }) => isActive);
        groups.set(group, members);
        for (const member of members) nodes.add(member);
      }
    }
    return { nodes: [...nodes], groups: [...groups.values()] };
  }

  private solve(nodes: readonly Node[], groups: readonly (readonly Node[])[]): boolean | undefined {
    const { rules } = this.graph;
    const positions = new Map(nodes.map((node, position) => [node, position]));
    const different = groups.map((group) => group.map((node) => positions.get(node) ?? 0));
    const key = JSON.stringify([nodes.map((node) => node.literal ?? rangeIdsOf(this.graph, node)), different]);
    if (!this.verdicts.has(key)) {
      if (this.verdicts.size === MAX_CACHED_VERDICTS) this.verdicts.clear();
      // The ranges of a literal are checked as they come.
      const variables = nodes.map((node) =>
        node.literal === undefined ? { ranges: rangesOf(this.graph, node) } : { literal: node.literal, ranges: [] },
      );
      this.verdicts.set(key, solveValues(rules.dataRanges, variables, different));
    }
    return this.verdicts.get(key);
  }

  private isIn({ literal }: Node, id: ClassId): boolean | undefined {
    const { rules } = this.graph;
    const { range } = rules.onClass(id);
    return literal === undefined || range === undefined ? undefined : rules.dataRanges.contains(range, literal);
  }
}

export function rangesOf(graph: CompletionGraph, node: Node): DataRange[] {
  return rangeIdsOf(graph, node).flatMap((id) => graph.rules.onClass(id).range ?? []);
}

function isKnown({ literal }: Node): boolean {
  return literal !== undefined && valueOf(literal) !== undefined;
}

function rangeIdsOf({ rules }: CompletionGraph, { classes }: Node): ClassId[] {
  return [...classes.keys()].filter((id) => rules.onClass(id).range !== undefined).sort((a, b) => a - b);
}
