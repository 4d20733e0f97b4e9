import type { ReaderContext } from "../../rdf/read/reader-state.js";
import type { Syntax } from "../../rdf/read/syntax.js";
import type { Spellings } from "../../store/dictionary.js";
import type { Warning } from "../../support/warnings.js";

/** Work for another thread. It has no effect until its result is merged, so it can be done early, or in vain. */
export type Job =
  | { readonly kind: "file"; readonly path: string; readonly size: number; readonly syntax: Syntax | undefined }
  /** Whole lines of valid UTF-8, which are taken to start between statements and in `context`. */
  | { readonly kind: "piece"; readonly text: Uint8Array; readonly context: ReaderContext; readonly baseIri: string };

/** Fresh memory is slow, so the buffer of a result that has been merged comes back as `spare`. */
export interface Request {
  readonly job: Job;
  readonly spare: SharedArrayBuffer | undefined;
}

/**
 * What a job has read, under ids of its own. Its arrays lie in one shared buffer. None is ever transferred, because
 * V8 makes all access to typed arrays slower in a thread that has once given a buffer away.
 */
export interface Parsed {
  /** In the order in which they were met, from id 1. Blank nodes are in `JOB_SCOPE`. */
  readonly terms: Spellings;
  readonly hashes: Int32Array;
  /** Subject, predicate, object and graph, as they were read. */
  readonly quads: Int32Array;
  readonly hasNamedGraphs: boolean;
  readonly anonymousNodes: number;
  /** Counted for a piece only. */
  readonly lineEnds: number;
  readonly prefixes: Record<string, string>;
  readonly warnings: readonly Warning[];
}

/** A thread answers its jobs in order. It declines any with a fault, which the main thread then meets itself. */
export type Reply =
  { readonly kind: "started" } | { readonly kind: "parsed"; readonly parsed: Parsed } | { readonly kind: "declined" };

export const JOB_SCOPE = "j";

/** The other syntaxes are this many times slower to read than N-Triples, at least. */
const SLOWER_THAN_LINES = 8;

/** The work of reading some text, as the bytes of N-Triples that take as long. */
export function weightOf(bytes: number, syntax: Syntax): number {
  return syntax === "ntriples" || syntax === "nquads" ? bytes : bytes * SLOWER_THAN_LINES;
}

export function canBeCut(syntax: Syntax): boolean {
  return syntax === "ntriples" || syntax === "nquads" || syntax === "turtle" || syntax === "trig";
}
