import type { Timings } from "../../support/timings.js";

export type Question = "consistency" | "entailment";

/** A conclusion must get its turn even if the search for a model of the premise does not end. */
const PREMISE_SHARE = 0.5;

/** One budget for the two searches of a check: that for a model while materialising, and then the tableau's. */
export class CheckBudget {
  readonly secondsToMaterialise: number;

  constructor(
    private readonly seconds: number,
    question: Question,
  ) {
    this.secondsToMaterialise = question === "consistency" ? seconds : seconds * PREMISE_SHARE;
  }

  /** Materialising is charged no more than its share, since beyond that it ran rules, which have no budget. */
  secondsLeftAfter({ milliseconds: { materialise = 0 } }: Timings): number {
    return this.seconds - Math.min(materialise / 1000, this.secondsToMaterialise);
  }
}
