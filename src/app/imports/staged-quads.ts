import { NO_TERM, type QuadSink, type TermId } from "../../rdf/quad-sink.js";
import { QuadBuffer } from "../../store/quad-buffer.js";
import type { Run } from "../../store/run.js";

/** Holds an import's quads back until all of it has been read, so that one with a fault leaves nothing behind. */
export class StagedQuads extends QuadBuffer {
  moveTo(sink: QuadSink): void {
    const { defaultGraph, namedGraphs } = this.take();
    for (const [predicate, rows] of [...defaultGraph, ...namedGraphs]) addRows(sink, predicate, rows);
  }
}

function addRows(sink: QuadSink, predicate: TermId, { cells, arity }: Run): void {
  for (let at = 0; at < cells.length; at += arity) {
    sink.add(cells[at], predicate, cells[at + 1], arity > 2 ? cells[at + 2] : NO_TERM);
  }
}
