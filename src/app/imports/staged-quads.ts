import { NO_TERM, type QuadSink, type TermId } from "../../rdf/quad-sink.js";
import type { Dictionary } from "../../store/dictionary.js";
import { QuadBuffer, type Quads } from "../../store/quad-buffer.js";
import type { Run } from "../../store/run.js";

/** Holds an import's quads back until all of it has been read, so that one with a fault leaves nothing behind. */
export class StagedQuads extends QuadBuffer {
  constructor(
    dictionary: Dictionary,
    private readonly scopes: Pick<QuadSink, "newBlankNodeScope">,
  ) {
    super(dictionary);
  }

  override newBlankNodeScope(): string {
    return this.scopes.newBlankNodeScope();
  }

  moveTo(sink: QuadSink): void {
    addQuads(sink, this.take());
  }
}

export function addQuads(sink: Pick<QuadSink, "add">, { defaultGraph, namedGraphs }: Quads): void {
  for (const [predicate, rows] of [...defaultGraph, ...namedGraphs]) addRows(sink, predicate, rows);
}

function addRows(sink: Pick<QuadSink, "add">, predicate: TermId, { cells, arity }: Run): void {
  for (let at = 0; at < cells.length; at += arity) {
    sink.add(cells[at], predicate, cells[at + 1], arity > 2 ? cells[at + 2] : NO_TERM);
  }
}
