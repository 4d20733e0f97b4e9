import type { Reasoning } from "../engine/answering/maintenance.js";

export type { Reasoning };
export const REASONING_MODES: readonly Reasoning[] = ["none", "rl", "reuse", "repair", "abstraction", "auto"];

export const ONTOLOGY_SYNTAXES = ["functional", "turtle", "rdfxml", "ntriples", "trig", "nquads"] as const;

export const TRANSFORM_TARGETS = ["normal", "el", "rl", "alch"] as const;

export const NORMALISATIONS = ["none", "lite", "full"] as const;

export { DEFAULT_BUDGET_SECONDS } from "../engine/answering/budget.js";

/** The union of all graphs, or SPARQL's separate default graph. Either has the inferences. */
export type DefaultGraph = "union" | "own";

/** What may match an individual that has no name: blank nodes, or also the variables that occur in one pattern only. */
export const EXISTENTIAL_MODES = ["blank-nodes", "unselected"] as const;
export type Existential = (typeof EXISTENTIAL_MODES)[number];

export type Progress =
  /** `total` is absent if an input's size is not known. */
  | { readonly phase: "reading"; readonly bytes: number; readonly total?: number }
  | { readonly phase: "reasoning" | "saving" };

/** Where imports and JSON-LD contexts are looked for, besides the inputs and the files beside them. */
export interface ImportOptions {
  /** The paths of XML catalogs. */
  readonly catalogs?: readonly string[];
  /** Allows the network. */
  readonly fetchImports?: boolean;
}

const MAX_THREADS = 64;
export const THREAD_COUNT = `a whole number from 1 to ${MAX_THREADS}`;

export function isThreadCount(value: unknown): boolean {
  return typeof value === "number" && Number.isInteger(value) && value >= 1 && value <= MAX_THREADS;
}

/** For anything that can take long. */
export interface WorkOptions {
  /** Ends the work, and leaves the knowledge base as it was. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}
