import type { RdfTerm } from "./term.js";

/** A term's number in a dictionary. Real terms have ids from 1. */
export type TermId = number;

/** Stands for "no term": an unknown term, an unbound variable, the default graph. */
export const NO_TERM: TermId = 0;

/** Where a reader puts what it reads. Readers hand over ids, so that no object is made per triple. */
export interface QuadSink {
  /** A sink that forgets its ids, which it may do between two chunks of a document, counts here how often it has. */
  readonly generation?: number;
  intern(term: RdfTerm): TermId;
  /** The id of the term whose canonical spelling is these UTF-8 bytes, or `NO_TERM` if it is new. */
  findBytes(bytes: DataView, start: number, end: number): TermId;
  /** Interns bytes that the caller has checked to be a term's canonical spelling. */
  internBytes(bytes: DataView, start: number, end: number): TermId;
  /** A blank node label prefix, of letters and digits, that no other document has had. */
  newBlankNodeScope(): string;
  /** `graph` is `NO_TERM` for the default graph. */
  add(subject: TermId, predicate: TermId, object: TermId, graph: TermId): void;
}
