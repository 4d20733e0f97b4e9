import type { LoadOptions } from "./types.js";

export type { Target as TransformTarget } from "../../rewriter/transform/transformed.js";

export type TransformOptions = Omit<LoadOptions, "graph">;

export interface TransformSummary {
  /** The logical axioms of the output. */
  readonly axioms: number;
  /** How many of them are not in the target. */
  readonly outside: number;
  readonly helperClasses: number;
  readonly helperProperties: number;
  readonly helperIndividuals: number;
  /** What the input says and the output does not, beyond the taxonomy, class assertions and consistency. */
  readonly caveats: readonly string[];
}
