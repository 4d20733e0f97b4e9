export const REASONING_MODES = ["none", "rl", "reuse", "auto"] as const;
export type Reasoning = (typeof REASONING_MODES)[number];

export type Progress =
  /** `total` is absent if an input's size is not known. */
  { readonly phase: "reading"; readonly bytes: number; readonly total?: number } | { readonly phase: "reasoning" };

/** For anything that can take long. */
export interface WorkOptions {
  /** Ends the work, and leaves the knowledge base as it was. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}
