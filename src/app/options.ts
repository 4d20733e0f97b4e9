import type { Reasoning } from "../engine/answering/maintenance.js";

export type { Reasoning };
export const REASONING_MODES: readonly Reasoning[] = ["none", "rl", "reuse", "auto"];

/** The union of all graphs, or SPARQL's separate default graph. Either has the inferences. */
export type DefaultGraph = "union" | "own";

export type Progress =
  /** `total` is absent if an input's size is not known. */
  | { readonly phase: "reading"; readonly bytes: number; readonly total?: number }
  | { readonly phase: "reasoning" | "saving" };

/** For anything that can take long. */
export interface WorkOptions {
  /** Ends the work, and leaves the knowledge base as it was. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}
