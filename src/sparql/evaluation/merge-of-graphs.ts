import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { EMPTY_SOURCE } from "../../store/composed-sources.js";
import { type Columns, type Cursor, firstColumns, type Source } from "../../store/source.js";

const GRAPH = 2;
const PREDICATE = 3;

/** Up to this many graphs are probed one by one. With more, one probe finds a triple's graphs, whichever they are. */
const FEW_GRAPHS = 4;

/**
 * The triples of some graphs, each once. `quads` has rows of subject, object, graph and, if its arity is 4, predicate.
 * The result's rows are the same without the graph.
 */
export function mergeOfGraphs(quads: Source, arity: number, graphs: readonly TermId[]): Source {
  if (graphs.length === 0) return EMPTY_SOURCE;
  const inQuad = (bound: Columns) => (bound & firstColumns(GRAPH)) | ((bound >> GRAPH) << PREDICATE);
  return {
    estimate(bound, constants) {
      const sample = constants.toSpliced(GRAPH, 0, graphs.length === 1 ? graphs[0] : NO_TERM);
      return graphs.length * quads.estimate(inQuad(bound) | (1 << GRAPH), sample);
    },
    cursor: (bound) => new MergeCursor(quads, arity, inQuad(bound), graphs),
  };
}

class MergeCursor implements Cursor {
  private readonly quad: Int32Array;
  private readonly rival: Int32Array;
  private readonly matches: Cursor;
  private readonly graphsOfTriple: Cursor;
  private readonly merged: ReadonlySet<TermId>;
  /** The graphs to probe in turn, or just `NO_TERM`. */
  private readonly probes: readonly TermId[];
  private position = 0;

  constructor(quads: Source, arity: number, bound: Columns, graphs: readonly TermId[]) {
    const isByGraph = graphs.length <= FEW_GRAPHS || (bound & firstColumns(GRAPH)) === 0;
    this.quad = new Int32Array(arity);
    this.rival = new Int32Array(arity);
    this.matches = quads.cursor(isByGraph ? bound | (1 << GRAPH) : bound);
    this.graphsOfTriple = quads.cursor(firstColumns(arity) & ~(1 << GRAPH));
    this.merged = new Set(graphs);
    this.probes = isByGraph ? graphs : [NO_TERM];
  }

  seek(row: Int32Array): void {
    const { quad } = this;
    quad[0] = row[0];
    quad[1] = row[1];
    if (quad.length > PREDICATE) quad[PREDICATE] = row[GRAPH];
    this.probe(0);
  }

  next(row: Int32Array): boolean {
    const { quad } = this;
    for (;;) {
      if (!this.matches.next(quad)) {
        if (this.position + 1 === this.probes.length) return false;
        this.probe(this.position + 1);
      } else if (this.speaksForTriple()) {
        row[0] = quad[0];
        row[1] = quad[1];
        if (quad.length > PREDICATE) row[GRAPH] = quad[PREDICATE];
        return true;
      }
    }
  }

  private probe(position: number): void {
    this.position = position;
    this.quad[GRAPH] = this.probes[position];
    this.matches.seek(this.quad);
  }

  /** Of the merged graphs that have a triple, the one with the lowest id speaks for all. */
  private speaksForTriple(): boolean {
    const { quad, rival, merged, graphsOfTriple } = this;
    if (!merged.has(quad[GRAPH])) return false;
    if (merged.size === 1) return true;
    rival.set(quad);
    graphsOfTriple.seek(rival);
    while (graphsOfTriple.next(rival)) {
      if (rival[GRAPH] < quad[GRAPH] && merged.has(rival[GRAPH])) return false;
    }
    return true;
  }
}
