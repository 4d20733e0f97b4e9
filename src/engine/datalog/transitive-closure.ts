import type { TermId } from "../../rdf/quad-sink.js";
import { Digraph } from "../../store/digraph.js";
import { neighbours, type Relation } from "../../store/relation.js";
import { RowBuffer } from "../../store/row-buffer.js";
import type { Run } from "../../store/run.js";
import { Numbering } from "../../support/numbering.js";
import type { Task } from "../../support/task.js";

const SOURCE = 0;
const TARGET = 1;

/**
 * The rows that a transitive relation gains when rows are added to it, those included.
 *
 * A node's gain is what it reaches by a path with an added edge. As `closed` is closed, such a path takes at most
 * one old edge to reach the source of an added one. Gains are joined along those edges and the added ones, from the
 * sinks up, nearest successor first. A successor whose gain is already in is skipped, so redundant edges cost little.
 */
export function* closeTransitively(closed: Relation, added: Run): Task<Run> {
  const terms = new Numbering<TermId>();
  const oldSuccessors = neighbours(closed, SOURCE);
  const { addedEdges, oldEdges } = relevantEdges(closed, added, terms);
  const addedGraph = new Digraph(terms.items.length, addedEdges);
  const graph = new Digraph(terms.items.length, addedEdges.union(oldEdges));

  const components = graph.components();
  const componentOf = new Int32Array(graph.size);
  components.forEach((members, component) => members.forEach((member) => (componentOf[member] = component)));
  const nearestFirst = (a: number, b: number) => componentOf[b] - componentOf[a];

  const gains: number[][] = [];
  /** For each node, the last component that has it in its gain, and the last that has its gain too. */
  const gainedBy: number[] = [];
  const absorbedBy: number[] = [];
  const rows = new RowBuffer(2);

  for (const [component, members] of components.entries()) {
    const gain: number[] = [];
    const add = (node: number) => {
      if (gainedBy[node] !== component) gain.push(node);
      gainedBy[node] = component;
    };
    for (let node = gainedBy.length; node < terms.items.length; node++) gainedBy[node] = absorbedBy[node] = -1;

    for (const successor of members.flatMap((member) => [...graph.successors(member)]).sort(nearestFirst)) {
      if (componentOf[successor] === component || absorbedBy[successor] === component) continue;
      for (const node of gains[componentOf[successor]]) {
        add(node);
        absorbedBy[node] = component;
      }
      for (const node of graph.successors(successor)) absorbedBy[node] = component;
      absorbedBy[successor] = component;
    }
    // A gain is closed under old edges, so a target that is in it has brought its old successors along.
    for (const target of members.flatMap((member) => [...addedGraph.successors(member)])) {
      if (gainedBy[target] === component) continue;
      add(target);
      for (const term of oldSuccessors(terms.items[target])) add(terms.of(term));
    }

    gains.push(gain);
    for (const member of members) {
      for (const node of gain) rows.add(terms.items[member], terms.items[node]);
      if (gain.length > 64 || component % 1024 === 0) yield;
    }
  }
  return closed.missing(rows.take());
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

  const rows = new RowBuffer(2);
  for (const component of new Digraph(cliques.length, links.take()).components()) {
    for (const from of component) {
      const gain = component.flatMap((to) => (to !== from || cliques[from].isNew ? cliques[to].members : []));
      for (const member of cliques[from].members) {
        for (const term of gain) rows.add(member, term);
      }
      yield;
    }
  }
  return rows.take();
}
