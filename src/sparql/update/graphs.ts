import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { type Dataset, rowsOf } from "../../store/dataset.js";
import type { Quads } from "../../store/quad-buffer.js";
import { RowBuffer } from "../../store/row-buffer.js";
import type { Run } from "../../store/run.js";
import type { Task } from "../../support/task.js";

const NONE: ReadonlyMap<TermId, Run> = new Map();
const SUBJECT_AND_OBJECT = [0, 1];
const GRAPH = [2];

export const NO_QUADS: Quads = { defaultGraph: NONE, namedGraphs: NONE };

/** The quads of a named graph or, for `NO_TERM`, the default graph's own triples. */
export function quadsOfGraph(dataset: Dataset, graph: TermId): Quads {
  if (graph === NO_TERM) return { ...NO_QUADS, defaultGraph: rowsOf(dataset.defaultGraph) };
  const namedGraphs = new Map<TermId, Run>();
  for (const [predicate, relation] of dataset.namedGraphs) {
    const rows = relation.matching([NO_TERM, NO_TERM, graph]);
    if (rows.size > 0) namedGraphs.set(predicate, rows);
  }
  return { ...NO_QUADS, namedGraphs };
}

export function quadsOfNamedGraphs(dataset: Dataset): Quads {
  return { ...NO_QUADS, namedGraphs: rowsOf(dataset.namedGraphs) };
}

export function* graphNames(dataset: Dataset): Task<Set<TermId>> {
  const names = new Set<TermId>();
  for (const relation of dataset.namedGraphs.values()) {
    for (const name of relation.rows().select(GRAPH).cells) names.add(name);
    yield;
  }
  return names;
}

/** The triples of one graph's quads, as quads of another. */
export function* intoGraph(quads: Quads, graph: TermId): Task<Quads> {
  const moved = new Map<TermId, Run>();
  for (const [predicate, rows] of [...quads.defaultGraph, ...quads.namedGraphs]) {
    const { cells } = rows.arity === 2 ? rows : rows.select(SUBJECT_AND_OBJECT);
    const buffer = new RowBuffer(graph === NO_TERM ? 2 : 3);
    for (let at = 0; at < cells.length; at += 2) buffer.add(cells[at], cells[at + 1], graph);
    moved.set(predicate, buffer.take());
    yield;
  }
  return graph === NO_TERM ? { ...NO_QUADS, defaultGraph: moved } : { ...NO_QUADS, namedGraphs: moved };
}
