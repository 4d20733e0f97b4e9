import { Bitset } from "./bitset.js";
import { mergeRows, subtractRows } from "./merge-rows.js";
import { compareRows, copyColumn, copyRow, countsToStarts, distinctValues, sortRows, transpose } from "./sort-rows.js";
import { type Columns, hasColumn } from "./source.js";

/** Against a run this many times larger, looking each row up beats walking both. */
const LOOKUP_RATIO = 16;
const ROWS_PER_BUCKET = 4;
const SHORTCUTS_FROM_ROWS = 64;
const SECOND_COLUMN: Columns = 1 << 1;

/** Maps the high bits of a first-column value to the rows where it can stand. */
interface Directory {
  readonly shift: number;
  readonly starts: Int32Array;
}

/** The columns with the `leading` ones moved to the front. */
export function columnOrder(arity: number, leading: Columns): number[] {
  const order: number[] = [];
  for (let column = 0; column < arity; column++) if (hasColumn(leading, column)) order.push(column);
  for (let column = 0; column < arity; column++) if (!hasColumn(leading, column)) order.push(column);
  return order;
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
  /** For a class, unless its members lie far apart. */
  private bitset: Bitset | undefined;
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
      index = this.arity === 2 ? this.transposed() : this.select(columnOrder(this.arity, leading));
      this.indexes.set(leading, index);
    }
    return index;
  }

  /** Each of the two is the other's index, so a property and its inverse take the room of one with its index. */
  private transposed(): Run {
    const transposed = new Run(2, transpose(this.cells));
    transposed.indexes = new Map([[SECOND_COLUMN, this]]);
    return transposed;
  }

  /** The projection on the given columns. */
  select(columns: readonly number[]): Run {
    const { cells, arity } = this;
    if (columns.length === arity && columns.every((column, position) => column === position)) return this;
    if (columns.length === 1) return new Run(1, distinctValues(cells, arity, columns[0]));
    if (arity === 2 && columns.length === 2 && columns[0] > columns[1]) return this.index(SECOND_COLUMN);
    const selected = new Int32Array(this.size * columns.length);
    for (const [position, column] of columns.entries())
      copyColumn(cells, arity, column, selected, columns.length, position);
    return Run.sorting(columns.length, selected);
  }

  /** The offset of the first row that is not below the `length` cells at `key[keyAt]`. */
  lowerBound(key: Int32Array, keyAt: number, length: number): number {
    const { cells, arity } = this;
    if (length === 0 || this.size === 0 || key[keyAt] < cells[0]) return 0;
    if (key[keyAt] > cells[cells.length - arity]) return cells.length;

    let low = 0;
    let high = this.size;
    if (this.directory === undefined) this.countSearch();
    const { directory } = this;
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
    if (this.bitset !== undefined) return this.bitset.has(row[rowAt]);
    const at = this.lowerBound(row, rowAt, this.arity);
    return at < this.cells.length && compareRows(this.cells, at, row, rowAt, this.arity) === 0;
  }

  union(other: Run): Run {
    if (other.size === 0 || other === this) return this;
    if (this.size === 0) return other;
    return new Run(this.arity, mergeRows(this.cells, other.cells, this.arity));
  }

  minus(other: Run): Run {
    if (other.size === 0 || this.size === 0) return this;
    if (other === this) return Run.empty(this.arity);
    if (this.size * LOOKUP_RATIO < other.size) return this.filter((cells, at) => !other.has(cells, at));
    const rest = subtractRows(this.cells, other.cells, this.arity);
    return rest === this.cells ? this : new Run(this.arity, rest);
  }

  /** The rows that pass `keep`, which sees each row once, in order. */
  filter(keep: (cells: Int32Array, at: number) => boolean): Run {
    const { cells, arity } = this;
    let kept: Int32Array | undefined;
    let length = 0;
    for (let at = 0; at < cells.length; at += arity) {
      if (keep(cells, at)) {
        if (kept !== undefined) copyRow(cells, at, kept, length, arity);
        length += arity;
      } else {
        kept ??= cells.slice();
      }
    }
    return kept === undefined ? this : new Run(arity, kept.slice(0, length));
  }

  /** About how many different values the column has. */
  distinct(column: number): number {
    if (this.arity === 1 || this.size <= 1) return this.size;
    this.distinctCounts ??= [];
    return (this.distinctCounts[column] ??= this.estimateDistinct(column));
  }

  /** Linear counting: hash the values into a bitmap, and infer their number from the bits left clear. */
  private estimateDistinct(column: number): number {
    const shift = Math.max(Math.clz32(this.size) - 2, 2);
    const bits = 2 ** (32 - shift);
    const clear = bits - countHashes(this.cells, this.arity, column, shift, new Int32Array(Math.ceil(bits / 32)));
    return Math.min(this.size, bits * Math.log(bits / clear));
  }

  /** A directory or a bitset takes a pass over the run, so it is built only once the searches have cost about as much. */
  private countSearch(): void {
    const { cells, arity, size } = this;
    if (size < SHORTCUTS_FROM_ROWS || ++this.searches * LOOKUP_RATIO < size) return;
    if (arity === 1) this.bitset = Bitset.ofColumn(cells, 1, 0);

    const span = cells[cells.length - arity] - cells[0];
    let shift = 0;
    while ((span >> shift) * ROWS_PER_BUCKET > size) shift++;
    const starts = new Int32Array((span >> shift) + 2);
    countBuckets(cells, arity, shift, starts);
    countsToStarts(starts);
    this.directory = { shift, starts };
  }
}

function countBuckets(cells: Int32Array, arity: number, shift: number, counts: Int32Array): void {
  for (let at = 0; at < cells.length; at += arity) counts[(cells[at] - cells[0]) >> shift]++;
}

/** How many different hashes, without their low `shift` bits, the values of a column have. */
function countHashes(cells: Int32Array, arity: number, column: number, shift: number, seen: Int32Array): number {
  let count = 0;
  for (let at = column; at < cells.length; at += arity) {
    const mixed = Math.imul(cells[at], 0x9e3779b1);
    const hash = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> shift;
    count += (~seen[hash >> 5] >>> hash) & 1;
    seen[hash >> 5] |= 1 << hash;
  }
  return count;
}
