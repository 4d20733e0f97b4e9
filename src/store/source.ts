import type { TermId } from "../rdf/quad-sink.js";

/** A set of columns: bit `c` stands for column `c`. */
export type Columns = number;

/** A `Columns` has room for this many. */
export const MAX_ARITY = 30;

/** Rows of term ids that a join can probe: a stored relation, a view of some, or a computed built-in. */
export interface Source {
  /**
   * The rows expected for one probe with the `bound` columns given, or `Infinity` if those are too few to probe with.
   * `constants` has the values already known when planning, and `NO_TERM` elsewhere.
   */
  estimate(bound: Columns, constants: readonly TermId[]): number;
  cursor(bound: Columns): Cursor;
}

/** Walks the rows that match one probe. It is reused from probe to probe, and gives no row twice for one. */
export interface Cursor {
  /** Starts a probe for the values that `row` has in the bound columns. */
  seek(row: Int32Array): void;
  /** Writes the next match into the other columns of the same `row`. */
  next(row: Int32Array): boolean;
}

/** For a probe with all columns bound: the row itself, if it passes a test. */
export class TestCursor implements Cursor {
  private isFresh = false;

  constructor(private readonly test: (row: Int32Array) => boolean) {}

  seek(): void {
    this.isFresh = true;
  }

  next(row: Int32Array): boolean {
    const passes = this.isFresh && this.test(row);
    this.isFresh = false;
    return passes;
  }
}

export function hasColumn(columns: Columns, column: number): boolean {
  return (columns & (1 << column)) !== 0;
}

export function firstColumns(count: number): Columns {
  return (1 << count) - 1;
}

export function countColumns(columns: Columns): number {
  let count = 0;
  for (let rest = columns; rest !== 0; rest &= rest - 1) count++;
  return count;
}
