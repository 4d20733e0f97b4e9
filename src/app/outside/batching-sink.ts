import { NO_TERM, type QuadSink, type TermId } from "../../rdf/quad-sink.js";
import type { Iri, RdfTerm } from "../../rdf/term.js";
import { OWL, RDF, RDFS } from "../../rdf/vocabulary.js";
import { Dictionary } from "../../store/dictionary.js";
import { NO_GRAPH, type QuadBatch } from "../../store/outside/outside-store.js";
import { range } from "../../support/collections.js";
import { HEADER_LINKS } from "../imports/header-watcher.js";

const BATCH_CELLS = 4 * 50_000;
const BATCH_TERM_BYTES = 8 << 20;

/** Every batch starts with these terms, so that a header's triple is told by its ids. */
const VOCABULARY: readonly Iri[] = [RDF.type, OWL.Ontology, RDFS.isDefinedBy, ...HEADER_LINKS];
const [TYPE, ONTOLOGY, IS_DEFINED_BY] = [1, 2, 3];

/** Collects quads with a dictionary that lasts for one batch, so that its memory does not grow with the input. */
export class BatchingSink implements QuadSink {
  generation = 0;
  /** Gets a copy of each triple that may belong to an ontology's header. */
  headers: QuadSink | undefined;
  private dictionary = newDictionary();
  private cells: number[] = [];
  private termBytes = 0;
  private scopes = 0;

  /** `scope` is of letters and digits, and no earlier load has used it. */
  constructor(
    private readonly scope: string,
    private readonly fallbackGraph: Iri | undefined,
  ) {}

  get isFull(): boolean {
    return this.cells.length >= BATCH_CELLS || this.termBytes >= BATCH_TERM_BYTES;
  }

  intern(term: RdfTerm): TermId {
    const { size } = this.dictionary;
    const id = this.dictionary.intern(term);
    if (id > size) this.termBytes += term.length;
    return id;
  }

  findBytes(bytes: DataView, start: number, end: number): TermId {
    return this.dictionary.findBytes(bytes, start, end);
  }

  internBytes(bytes: DataView, start: number, end: number): TermId {
    this.termBytes += end - start;
    return this.dictionary.internBytes(bytes, start, end);
  }

  newBlankNodeScope(): string {
    return `${this.scope}d${this.scopes++}`;
  }

  add(subject: TermId, predicate: TermId, object: TermId, graph: TermId): void {
    const isMoved = graph === NO_TERM && this.fallbackGraph !== undefined;
    this.addTo(isMoved ? this.intern(this.fallbackGraph) : graph, subject, predicate, object);
    const { headers } = this;
    if (headers === undefined || !mayBeInHeader(subject, predicate, object)) return;
    const copy = (id: TermId) => (id === NO_TERM ? NO_TERM : headers.intern(this.termOf(id)));
    headers.add(copy(subject), copy(predicate), copy(object), copy(graph));
  }

  /** Here `NO_TERM` is the default graph, whatever the fallback. */
  addTo(graph: TermId, subject: TermId, predicate: TermId, object: TermId): void {
    this.cells.push(subject - 1, predicate - 1, object - 1, graph === NO_TERM ? NO_GRAPH : graph - 1);
  }

  /** Empties the sink, and ends the meaning of its ids. */
  take(): QuadBatch {
    const terms = range(this.dictionary.size).map((position) => this.termOf(position + 1));
    const cells = Int32Array.from(this.cells);
    [this.dictionary, this.cells, this.termBytes] = [newDictionary(), [], 0];
    this.generation++;
    return { terms, cells };
  }

  private termOf(id: TermId): RdfTerm {
    return this.dictionary.term(id) as RdfTerm;
  }
}

function newDictionary(): Dictionary {
  const dictionary = new Dictionary();
  for (const term of VOCABULARY) dictionary.intern(term);
  return dictionary;
}

function mayBeInHeader(subject: TermId, predicate: TermId, object: TermId): boolean {
  if (predicate === TYPE) return object === ONTOLOGY;
  if (predicate === IS_DEFINED_BY) return subject === object;
  return predicate <= VOCABULARY.length;
}
