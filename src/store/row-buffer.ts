import { checkCapacity, maxCells } from "./capacity.js";
import { Run } from "./run.js";
import { copyRow, sortRows } from "./sort-rows.js";

/** Collects rows in any order, repeats included, on their way to a run. */
export class RowBuffer {
  private cells: Int32Array = new Int32Array(8);
  private length = 0;
  private lengthWhenSqueezed = 0;

  constructor(readonly arity: number) {}

  get size(): number {
    return this.length / this.arity;
  }

  /** Adds a row of up to three cells. */
  add(first: number, second = 0, third = 0): void {
    const at = this.claimRow();
    const { cells, arity } = this;
    cells[at] = first;
    if (arity > 1) cells[at + 1] = second;
    if (arity > 2) cells[at + 2] = third;
  }

  addRow(row: Int32Array, rowAt = 0): void {
    const at = this.claimRow();
    copyRow(row, rowAt, this.cells, at, this.arity);
  }

  /** Drops repeats if many rows have come since the last time, so that memory follows the distinct rows. */
  squeeze(): void {
    const worthwhileCells = 1 << 22;
    if (this.length < worthwhileCells + this.lengthWhenSqueezed * 2) return;
    const distinct = sortRows(this.cells.subarray(0, this.length), this.arity);
    this.cells.set(distinct);
    this.length = this.lengthWhenSqueezed = distinct.length;
  }

  /** Empties the buffer into a run. */
  take(): Run {
    const run = Run.sorting(this.arity, this.cells.subarray(0, this.length));
    this.cells = new Int32Array(8);
    this.length = this.lengthWhenSqueezed = 0;
    return run;
  }

  private claimRow(): number {
    const at = this.length;
    this.length += this.arity;
    if (this.length > this.cells.length) {
      checkCapacity(this.size, this.arity);
      const cells = new Int32Array(Math.min(this.length * 2, maxCells()));
      cells.set(this.cells);
      this.cells = cells;
    }
    return at;
  }
}

/** Empties a map of buffers into a map of runs. */
export function takeAll<Key>(buffers: Map<Key, RowBuffer>): Map<Key, Run> {
  const runs = new Map([...buffers].map(([key, buffer]) => [key, buffer.take()]));
  buffers.clear();
  return runs;
}
