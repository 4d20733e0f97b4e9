import type { TermId } from "../../rdf/quad-sink.js";
import { Digraph } from "../../store/digraph.js";
import { checkCapacity } from "../../store/capacity.js";
import { neighbours, type Relation } from "../../store/relation.js";
import { RowBuffer } from "../../store/row-buffer.js";
import { Run } from "../../store/run.js";
import { sortRows } from "../../store/sort-rows.js";
import { lazy } from "../../support/lazy.js";
import { Numbering } from "../../support/numbering.js";
import type { Task } from "../../support/task.js";

const SOURCE = 0;
const TARGET = 1;
const NO_NODES = new Int32Array(0);
const CLOSURE = "the closure of a transitive property";

/**
 * The rows that a transitive relation gains when rows are added to it, those included.
 *
 * A node's gain is what it reaches by a path with an added edge. As `closed` is closed, such a path takes at most
 * one old edge to reach the source of an added one. Gains are joined along those edges and the added ones, from the
 * sinks up, nearest successor first. A successor whose gain is already in is skipped, so redundant edges cost little.
 */
export function* closeTransitively(closed: Relation, added: Run): Task<Run> {
  const terms = new Numbering<TermId>();
  const { addedEdges, oldEdges } = relevantEdges(closed, added, terms);
  const addedGraph = new Digraph(terms.items.length, addedEdges);
  const graph = new Digraph(terms.items.length, addedEdges.union(oldEdges));
  const gains = new Gains(graph, addedGraph, terms, neighbours(closed, SOURCE));
  checkCapacity(gains.leastRows(), 2, CLOSURE);

  const gainOf = new Map<TermId, Int32Array>();
  let rows = 0;
  for (const [component, members] of gains.components.entries()) {
    const gain = gains.compute(component);
    rows += members.length * gain.length;
    checkCapacity(rows, 2, CLOSURE);
    for (const member of members) gainOf.set(terms.items[member], gain);
    if (gain.length > 64 || component % 1024 === 0) yield;
  }
  return closed.missing(yield* pairsOf(gainOf, terms.items));
}

/** The nodes that each strongly connected component gains. */
class Gains {
  /** Each comes after all that it leads to. */
  readonly components: readonly (readonly number[])[];
  private readonly componentOf: Int32Array;
  private readonly gains: Int32Array[] = [];
  /** For each node, the last component that has it in its gain, and the last that has its gain too. */
  private readonly gainedBy: number[] = [];
  private readonly absorbedBy: number[] = [];
  private gain: number[] = [];

  constructor(
    private readonly graph: Digraph,
    private readonly addedGraph: Digraph,
    private readonly terms: Numbering<TermId>,
    private readonly oldSuccessors: (term: TermId) => TermId[],
  ) {
    this.components = graph.components();
    this.componentOf = new Int32Array(graph.size);
    this.components.forEach((members, component) =>
      members.forEach((member) => (this.componentOf[member] = component)),
    );
  }

  /** A node gains at least the longest path of added edges from it, so too long a chain is known at once. */
  leastRows(): number {
    const longest = new Int32Array(this.components.length);
    let rows = 0;
    for (const [component, members] of this.components.entries()) {
      for (const target of this.addedGraph.successorsOfAll(members)) {
        const next = this.componentOf[target];
        if (next !== component) longest[component] = Math.max(longest[component], longest[next] + 1);
      }
      rows += members.length * longest[component];
    }
    return rows;
  }

  /** It is called for each component in turn. */
  compute(component: number): Int32Array {
    const { componentOf, gainedBy, absorbedBy, terms } = this;
    const members = this.components[component];
    this.gain = [];
    for (let node = gainedBy.length; node < terms.items.length; node++) gainedBy[node] = absorbedBy[node] = -1;

    const nearestFirst = (a: number, b: number) => componentOf[b] - componentOf[a];
    for (const successor of this.graph.successorsOfAll(members).sort(nearestFirst)) {
      if (componentOf[successor] !== component && absorbedBy[successor] !== component) {
        this.absorb(successor, component);
      }
    }
    // A gain is closed under old edges, so a target that is in it has brought its old successors along.
    for (const target of this.addedGraph.successorsOfAll(members)) {
      if (gainedBy[target] === component) continue;
      this.add(target, component);
      for (const term of this.oldSuccessors(terms.items[target])) this.add(terms.of(term), component);
    }
    return (this.gains[component] = this.gain.length === 0 ? NO_NODES : new Int32Array(this.gain));
  }

  private absorb(successor: number, component: number): void {
    const { absorbedBy } = this;
    const gain = this.gains[this.componentOf[successor]];
    for (let at = 0; at < gain.length; at++) {
      this.add(gain[at], component);
      absorbedBy[gain[at]] = component;
    }
    for (const node of this.graph.successorsOfAll([successor])) absorbedBy[node] = component;
    absorbedBy[successor] = component;
  }

  private add(node: number, component: number): void {
    if (this.gainedBy[node] !== component) this.gain.push(node);
    this.gainedBy[node] = component;
  }
}

/** Pairs each term with the terms of some nodes. The rows are written in order, into just the room that they need. */
function* pairsOf(nodesByTerm: ReadonlyMap<TermId, Int32Array>, terms: readonly TermId[]): Task<Run> {
  let rows = 0;
  for (const { length } of nodesByTerm.values()) rows += length;
  const cells = new Int32Array(rows * 2);
  let at = 0;
  for (const source of Int32Array.from(nodesByTerm.keys()).sort()) {
    const nodes = nodesByTerm.get(source) ?? NO_NODES;
    if (nodes.length === 0) continue;
    at = writePairs(source, sortedTerms(nodes, terms), cells, at);
    if (nodes.length > 64 || source % 1024 === 0) yield;
  }
  return new Run(2, cells);
}

function sortedTerms(nodes: Int32Array, terms: readonly TermId[]): Int32Array {
  const unsorted = new Int32Array(nodes.length);
  for (let at = 0; at < nodes.length; at++) unsorted[at] = terms[nodes[at]];
  return sortRows(unsorted, 1);
}

/** Returns the offset after them. */
function writePairs(source: TermId, targets: Int32Array, cells: Int32Array, start: number): number {
  for (let position = 0; position < targets.length; position++) {
    cells[start + position * 2] = source;
    cells[start + position * 2 + 1] = targets[position];
  }
  return start + targets.length * 2;
}

/** The added edges, and the old edges that lead to their sources. */
function relevantEdges(closed: Relation, { cells }: Run, terms: Numbering<TermId>) {
  const oldPredecessors = neighbours(closed, TARGET);
  const addedEdges = new RowBuffer(2);
  const oldEdges = new RowBuffer(2);
  for (let at = 0; at < cells.length; at += 2) {
    const source = terms.of(cells[at]);
    addedEdges.add(source, terms.of(cells[at + 1]));
    if (at > 0 && cells[at] === cells[at - 2]) continue;
    for (const term of oldPredecessors(cells[at])) oldEdges.add(terms.of(term), source);
  }
  return { addedEdges: addedEdges.take(), oldEdges: oldEdges.take() };
}

/**
 * The same for a relation that is symmetric as well. It is a set of cliques, and added edges join them: each
 * member of a clique gains the members of the others.
 */
export function* closeSymmetrically(closed: Relation, { cells }: Run): Task<Run> {
  const oldClique = neighbours(closed, SOURCE);
  const cliques: { readonly members: readonly TermId[]; readonly isNew: boolean }[] = [];
  const cliqueByMember = new Map<TermId, number>();
  const cliqueOf = (term: TermId): number => {
    const known = cliqueByMember.get(term);
    if (known !== undefined) return known;
    const old = oldClique(term);
    const members = old.length > 0 ? old : [term];
    for (const member of members) cliqueByMember.set(member, cliques.length);
    return cliques.push({ members, isNew: old.length === 0 }) - 1;
  };

  const links = new RowBuffer(2);
  for (let at = 0; at < cells.length; at += 2) {
    const [from, to] = [cliqueOf(cells[at]), cliqueOf(cells[at + 1])];
    links.add(from, to);
    links.add(to, from);
  }

  const terms = new Numbering<TermId>();
  const nodesIn = (some: readonly number[]) =>
    Int32Array.from(some.flatMap((clique) => cliques[clique].members.map((member) => terms.of(member))));
  const gainOf = new Map<TermId, Int32Array>();
  let rows = 0;
  for (const component of new Digraph(cliques.length, links.take()).components()) {
    const size = component.reduce((sum, clique) => sum + cliques[clique].members.length, 0);
    const all = lazy(() => nodesIn(component));
    for (const clique of component) {
      const { members, isNew } = cliques[clique];
      rows += members.length * (isNew ? size : size - members.length);
    }
    checkCapacity(rows, 2, CLOSURE);
    for (const clique of component) {
      const { members, isNew } = cliques[clique];
      const gain = isNew ? all() : nodesIn(component.filter((other) => other !== clique));
      for (const member of members) gainOf.set(member, gain);
      yield;
    }
  }
  return yield* pairsOf(gainOf, terms.items);
}
