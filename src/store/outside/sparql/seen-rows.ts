import { LimitError } from "../../../support/errors.js";
import { withSeparators } from "../../../support/text.js";

/** A `Set` holds little more. */
const MAX_ROWS = 16_000_000;

/** Tells the rows of a result that comes in parts from their repetitions. */
export class SeenRows {
  private readonly keys = new Set<string>();

  get size(): number {
    return this.keys.size;
  }

  /** Whether the row is new. */
  add(row: readonly (string | undefined)[]): boolean {
    const before = this.keys.size;
    if (before >= MAX_ROWS) throw new LimitError(`a SPARQL store's result has over ${withSeparators(MAX_ROWS)} rows`);
    return this.keys.add(row.join("\n")).size > before;
  }
}
