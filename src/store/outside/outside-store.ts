/** The one interface to a store that is not ours. Every call works on a set of triples at a time. */
import type { Iri, RdfTerm, Term } from "../../rdf/term.js";
import type { Projection, Selection, TripleRule } from "./selection.js";

export type Row = readonly Term[];
export type Triple = readonly [subject: Term, predicate: Term, object: Term];

/** Four cells for each quad: subject, predicate, object and graph. Each is a position in `terms`, or `NO_GRAPH`. */
export interface QuadBatch {
  readonly terms: readonly RdfTerm[];
  readonly cells: Int32Array;
}

export const NO_GRAPH = -1;

/** How many triples have a predicate and, if that is rdf:type, a class. */
export interface TripleCount {
  readonly predicate: Term;
  readonly class?: Term;
  readonly count: number;
}

/** Some terms that have the same members. */
export interface Group {
  /** Each with the position, in the union, of the projection that gave it. */
  readonly members: readonly (readonly [branch: number, member: Term])[];
  readonly size: number;
  readonly example: Term;
}

export interface StoreReader {
  /** All the rows, in batches, even from a server that caps its results. It throws if it cannot get all. */
  select(selection: Selection): AsyncIterable<readonly Row[]>;
  counts(part: "asserted" | "all"): Promise<TripleCount[]>;
  /** The projections have two columns: a term, and one of its members. Each set of members is listed once. */
  groups(union: readonly Projection[]): Promise<Group[]>;
}

/**
 * It starts with no inferences, and reads its own writes. What it adds joins `all` at the next `advance`, so it may
 * `infer` between the batches of a selection.
 */
export interface StoreRun extends StoreReader {
  /** The IRIs that it has had to write in a disguise, which does not join with the user's spelling of them. */
  readonly disguised?: ReadonlySet<Iri>;
  /** Adds to the user's triples. It comes before any inference is made. */
  load(batch: QuadBatch): Promise<void>;
  derive(rules: readonly TripleRule[]): Promise<void>;
  infer(triples: readonly Triple[]): Promise<void>;
  /** Ends a round. What it added that is not in `all` becomes the `delta`, and is counted. */
  advance(): Promise<TripleCount[]>;
}

export interface StoreTraits {
  /** Whether a blank node that a result names can be named in a later request. */
  readonly keepsBlankNodes: boolean;
  /** Whether a blank node has the same label in every result, even if no request can name it. */
  readonly keepsLabels: boolean;
  /** Whether literals come back as they were given, and two spellings of a value stay two terms. */
  readonly keepsSpellings: boolean;
  /** Whether nothing but a run changes the triples, so that a run's note stays true until the next. */
  readonly isOnlyChangedByRuns: boolean;
  /** Whether a run may `load`. A store that belongs to the user, or that respells literals, is never given triples. */
  readonly takesLoads: boolean;
}

export interface OutsideStore {
  /** For messages and reports. It has no password. */
  readonly description: string;
  readonly traits: StoreTraits;
  /** The text that the last run left, if there was one. It is empty if the run was cut off, and another is due. */
  note(): Promise<string | undefined>;
  /** Sees the inferences of the last run. Several may be at work at once. */
  reader(signal?: AbortSignal): StoreReader;
  /**
   * Replaces all inferences by those that `work` makes, and the note by the text that it gives. If it throws, the
   * earlier ones stay, and no scratch data is left.
   */
  run(work: (run: StoreRun) => Promise<string>, signal?: AbortSignal): Promise<void>;
  close(): Promise<void>;
}
