import type { Run } from "./run.js";
import { compareRows } from "./sort-rows.js";
import type { Cursor } from "./source.js";

const NO_CELLS = new Int32Array(0);

/** Probes several runs in turn, all with their columns in the given order and the bound ones first. */
export class RunCursor implements Cursor {
  private readonly key: Int32Array;
  private nextRun = 0;
  private cells: Int32Array = NO_CELLS;
  private at = 0;

  constructor(
    private readonly runs: readonly Run[],
    private readonly removed: Run,
    private readonly order: readonly number[],
    boundCount: number,
  ) {
    this.key = new Int32Array(boundCount);
  }

  seek(row: Int32Array): void {
    const { key, order } = this;
    for (let position = 0; position < key.length; position++) key[position] = row[order[position]];
    this.nextRun = 0;
    this.cells = NO_CELLS;
  }

  next(row: Int32Array): boolean {
    const { key, order, removed } = this;
    for (;;) {
      const { cells, at } = this;
      if (at < cells.length && compareRows(cells, at, key, 0, key.length) === 0) {
        this.at = at + order.length;
        if (removed.size > 0 && removed.has(cells, at)) continue;
        for (let position = key.length; position < order.length; position++) {
          row[order[position]] = cells[at + position];
        }
        return true;
      }
      if (this.nextRun === this.runs.length) return false;
      const run = this.runs[this.nextRun++];
      this.cells = run.cells;
      this.at = run.lowerBound(key, 0, key.length);
    }
  }
}
