import { getHeapStatistics } from "node:v8";
import { LimitError } from "../../support/errors.js";
import { lazy } from "../../support/lazy.js";
import { withSeparators } from "../../support/text.js";

export interface Holder {
  readonly bytes: number;
}

const STEPS_BETWEEN_PAUSES = 64;

/** Tables double as they grow, and the data needs room too. */
const defaultMaxBytes = lazy(() => Math.min(2 ** 31, Math.floor(getHeapStatistics().heap_size_limit / 2)));

/** Counts a query's steps, so that it pauses, and its memory, so that it stops at the limit. */
export class Meter {
  private readonly holders = new Set<Holder>();
  private held = 0;
  private untilPause = STEPS_BETWEEN_PAUSES;

  /** One step can make a very long term, so `terms` is looked at in each. The rest is counted at pauses. */
  constructor(
    private readonly terms: Holder,
    private readonly maxBytes = defaultMaxBytes(),
  ) {}

  hold<Held extends Holder>(holder: Held): Held {
    this.holders.add(holder);
    return holder;
  }

  release(...holders: readonly Holder[]): void {
    for (const holder of holders) this.holders.delete(holder);
  }

  /** Counts a step, and says whether it is time to pause. Whatever originates solutions calls it for each. */
  step(): boolean {
    const isDue = --this.untilPause === 0;
    if (isDue) {
      this.untilPause = STEPS_BETWEEN_PAUSES;
      this.held = 0;
      for (const holder of this.holders) this.held += holder.bytes;
    }
    this.check();
    return isDue;
  }

  /** For a step that turned out to be slow. */
  pauseSoon(): void {
    this.untilPause = 1;
  }

  check(): void {
    if (this.held + this.terms.bytes <= this.maxBytes) return;
    throw new LimitError(`the query needs more memory than the limit of ${withSeparators(this.maxBytes)} bytes`);
  }
}
