import type { Forms } from "../../repair/forms.js";
import type { Normalisation } from "../../repair/repair.js";
import type { LoadOptions } from "./types.js";

export interface RepairOptions extends Omit<LoadOptions, "graph"> {
  /** Which helper classes stay. By default `none`, or `lite` if that blows up. */
  readonly normalise?: Normalisation;
  /** Keeps the axioms that follow from others of the repair. */
  readonly skipQuadratic?: boolean;
}

export interface RepairSummary extends Forms {
  /** Without the declarations. */
  readonly axioms: number;
  readonly helperClasses: number;
  /** The mode that gave the result. */
  readonly normalise: Normalisation;
  /** Whether unfolding was given up, or cut short, for its size. */
  readonly blewUp: boolean;
  /** The number of axioms after each of the three steps. */
  readonly afterStep: readonly number[];
}
