import { NO_TERM, type QuadSink, type TermId } from "../rdf/quad-sink.js";
import type { RdfTerm } from "../rdf/term.js";
import type { Dictionary } from "./dictionary.js";
import { RowBuffer, takeAll } from "./row-buffer.js";
import type { Run } from "./run.js";

/** Some quads, by predicate. */
export interface Quads {
  /** Rows of subject and object. */
  readonly defaultGraph: ReadonlyMap<TermId, Run>;
  /** Rows of subject, object and graph. */
  readonly namedGraphs: ReadonlyMap<TermId, Run>;
}

/** Collects quads, which reach a dataset all at once or not at all. */
export class QuadBuffer implements QuadSink {
  private readonly defaultGraph = new Map<TermId, RowBuffer>();
  private readonly namedGraphs = new Map<TermId, RowBuffer>();

  /** Triples that come without a graph go to `fallbackGraph`. */
  constructor(
    private readonly dictionary: Dictionary,
    private readonly fallbackGraph: TermId = NO_TERM,
  ) {}

  intern(term: RdfTerm): TermId {
    return this.dictionary.intern(term);
  }

  findBytes(bytes: DataView, start: number, end: number): TermId {
    return this.dictionary.findBytes(bytes, start, end);
  }

  internBytes(bytes: DataView, start: number, end: number): TermId {
    return this.dictionary.internBytes(bytes, start, end);
  }

  /** A document that uses its scope adds a term, so the dictionary's size never names two scopes in use. */
  newBlankNodeScope(): string {
    return `b${this.dictionary.size}`;
  }

  add(subject: TermId, predicate: TermId, object: TermId, ownGraph: TermId): void {
    this.addTo(ownGraph === NO_TERM ? this.fallbackGraph : ownGraph, subject, predicate, object);
  }

  /** Here `NO_TERM` is the default graph, whatever the fallback. */
  addTo(graph: TermId, subject: TermId, predicate: TermId, object: TermId): void {
    const buffers = graph === NO_TERM ? this.defaultGraph : this.namedGraphs;
    let buffer = buffers.get(predicate);
    if (buffer === undefined) {
      buffer = new RowBuffer(graph === NO_TERM ? 2 : 3);
      buffers.set(predicate, buffer);
    }
    buffer.add(subject, object, graph);
  }

  /** Empties the buffer. */
  take(): Quads {
    return { defaultGraph: takeAll(this.defaultGraph), namedGraphs: takeAll(this.namedGraphs) };
  }
}
