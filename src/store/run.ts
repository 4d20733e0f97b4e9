import { range } from "../support/collections.js";
import { compareRows, copyRow, sortRows } from "./sort-rows.js";
import { type Columns, hasColumn } from "./source.js";

/** Against a run this many times larger, looking each row up beats walking both. */
const LOOKUP_RATIO = 16;
const ROWS_PER_BUCKET = 4;
const DIRECTORY_FROM_ROWS = 64;

/** Maps the high bits of a first-column value to the rows where it can stand. */
interface Directory {
  readonly shift: number;
  readonly starts: Int32Array;
}

/** The columns with the `leading` ones moved to the front. */
export function columnOrder(arity: number, leading: Columns): number[] {
  const columns = range(arity);
  return [
    ...columns.filter((column) => hasColumn(leading, column)),
    ...columns.filter((column) => !hasColumn(leading, column)),
  ];
}

/**
 * Distinct rows in sorted order, in one typed array. A run never changes, so any number of relations and
 * snapshots share it, along with the indexes and statistics that it builds on demand.
 */
export class Run {
  readonly size: number;
  private indexes: Map<Columns, Run> | undefined;
  private distinctCounts: number[] | undefined;
  private directory: Directory | undefined;
  private searches = 0;

  /** `cells` must be sorted and without repeated rows. */
  constructor(
    readonly arity: number,
    readonly cells: Int32Array,
  ) {
    this.size = cells.length / arity;
  }

  /** Sorts `cells`, which the caller gives up. */
  static sorting(arity: number, cells: Int32Array): Run {
    return new Run(arity, sortRows(cells, arity));
  }

  static empty(arity: number): Run {
    return new Run(arity, new Int32Array(0));
  }

  /** The same rows with their cells, and so their order, as `columnOrder` gives. */
  index(leading: Columns): Run {
    const leadAlready = (leading & (leading + 1)) === 0;
    if (leadAlready || this.size === 0) return this;
    this.indexes ??= new Map();
    let index = this.indexes.get(leading);
    if (index === undefined) {
      index = this.select(columnOrder(this.arity, leading));
      this.indexes.set(leading, index);
    }
    return index;
  }

  /** The projection on the given columns. */
  select(columns: readonly number[]): Run {
    const { cells, arity } = this;
    if (columns.length === arity && columns.every((column, position) => column === position)) return this;
    const selected = new Int32Array(this.size * columns.length);
    for (const [position, column] of columns.entries()) {
      for (let from = column, to = position; from < cells.length; from += arity, to += columns.length) {
        selected[to] = cells[from];
      }
    }
    return Run.sorting(columns.length, selected);
  }

  /** The offset of the first row that is not below the `length` cells at `key[keyAt]`. */
  lowerBound(key: Int32Array, keyAt: number, length: number): number {
    const { cells, arity } = this;
    if (length === 0 || this.size === 0 || key[keyAt] < cells[0]) return 0;
    if (key[keyAt] > cells[cells.length - arity]) return cells.length;

    let low = 0;
    let high = this.size;
    const directory = this.directory ?? this.directoryIfEarned();
    if (directory !== undefined) {
      const bucket = (key[keyAt] - cells[0]) >> directory.shift;
      low = directory.starts[bucket];
      high = directory.starts[bucket + 1];
    }
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compareRows(cells, middle * arity, key, keyAt, length) < 0) low = middle + 1;
      else high = middle;
    }
    return low * arity;
  }

  /** The number of rows that start with `prefix`. */
  count(prefix: readonly number[]): number {
    const key = Int32Array.from(prefix);
    const start = this.lowerBound(key, 0, key.length);
    key[key.length - 1]++;
    return (this.lowerBound(key, 0, key.length) - start) / this.arity;
  }

  has(row: Int32Array, rowAt = 0): boolean {
    const at = this.lowerBound(row, rowAt, this.arity);
    return at < this.cells.length && compareRows(this.cells, at, row, rowAt, this.arity) === 0;
  }

  union(other: Run): Run {
    if (other.size === 0) return this;
    if (this.size === 0) return other;
    const { arity } = this;
    const [left, right] = [this.cells, other.cells];
    const merged = new Int32Array(left.length + right.length);
    let leftAt = 0;
    let rightAt = 0;
    let length = 0;
    for (; leftAt < left.length && rightAt < right.length; length += arity) {
      const order = compareRows(left, leftAt, right, rightAt, arity);
      if (order <= 0) copyRow(left, leftAt, merged, length, arity);
      else copyRow(right, rightAt, merged, length, arity);
      if (order <= 0) leftAt += arity;
      if (order >= 0) rightAt += arity;
    }
    const rest = leftAt < left.length ? left.subarray(leftAt) : right.subarray(rightAt);
    merged.set(rest, length);
    length += rest.length;
    return new Run(arity, length === merged.length ? merged : merged.slice(0, length));
  }

  minus(other: Run): Run {
    if (other.size === 0) return this;
    if (this.size * LOOKUP_RATIO < other.size) return this.filter((cells, at) => !other.has(cells, at));

    const { arity } = this;
    const others = other.cells;
    let otherAt = 0;
    return this.filter((cells, at) => {
      for (; otherAt < others.length; otherAt += arity) {
        const order = compareRows(others, otherAt, cells, at, arity);
        if (order >= 0) return order > 0;
      }
      return true;
    });
  }

  /** The rows that pass `keep`, which sees each row once, in order. */
  filter(keep: (cells: Int32Array, at: number) => boolean): Run {
    const { cells, arity } = this;
    let length = 0;
    while (length < cells.length && keep(cells, length)) length += arity;
    if (length === cells.length) return this;

    const kept = cells.slice();
    for (let at = length + arity; at < cells.length; at += arity) {
      if (!keep(cells, at)) continue;
      copyRow(cells, at, kept, length, arity);
      length += arity;
    }
    return new Run(arity, kept.slice(0, length));
  }

  /** About how many different values the column has. */
  distinct(column: number): number {
    if (this.arity === 1 || this.size <= 1) return this.size;
    this.distinctCounts ??= [];
    return (this.distinctCounts[column] ??= this.estimateDistinct(column));
  }

  /** Linear counting: hash the values into a bitmap, and infer their number from the bits left clear. */
  private estimateDistinct(column: number): number {
    const { cells, arity } = this;
    const shift = Math.max(Math.clz32(this.size) - 2, 2);
    const bits = 2 ** (32 - shift);
    const bitmap = new Int32Array(Math.ceil(bits / 32));
    let clear = bits;
    for (let at = column; at < cells.length; at += arity) {
      const mixed = Math.imul(cells[at], 0x9e3779b1);
      const hash = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> shift;
      if ((bitmap[hash >> 5] & (1 << hash)) === 0) clear--;
      bitmap[hash >> 5] |= 1 << hash;
    }
    return Math.min(this.size, bits * Math.log(bits / clear));
  }

  /** A directory takes a pass over the run, so it is built only once the searches have cost about as much. */
  private directoryIfEarned(): Directory | undefined {
    const { cells, arity, size } = this;
    if (size < DIRECTORY_FROM_ROWS || ++this.searches * LOOKUP_RATIO < size) return undefined;

    const span = cells[cells.length - arity] - cells[0];
    let shift = 0;
    while ((span >> shift) * ROWS_PER_BUCKET > size) shift++;
    const starts = new Int32Array((span >> shift) + 2);
    for (let at = 0; at < cells.length; at += arity) starts[((cells[at] - cells[0]) >> shift) + 1]++;
    for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
    this.directory = { shift, starts };
    return this.directory;
  }
}
