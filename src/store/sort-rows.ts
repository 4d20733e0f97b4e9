/**
 * Rows lie one after the other in an `Int32Array`, `arity` cells each. Cells are never negative.
 *
 * Each long loop is a function of its own. V8 compiles a loop while it runs, and would throw that code away on reaching
 * a second loop that it has not seen run.
 */
import { Bitset, extentOf } from "./bitset.js";

/** Below this, setting up counters costs more than moving rows one by one. */
const RADIX_FROM_ROWS = 32;
/** A digit may always be this wide, and wider if that takes at most four counters a row. */
const LEAST_DIGIT_BITS = 8;

/** Some bits of how far a column's value lies above the least. */
interface Digit {
  readonly column: number;
  readonly least: number;
  readonly shift: number;
  readonly mask: number;
}

/** Compares the first `length` cells of two rows. */
export function compareRows(a: Int32Array, aAt: number, b: Int32Array, bAt: number, length: number): number {
  for (let column = 0; column < length; column++) {
    const difference = a[aAt + column] - b[bAt + column];
    if (difference !== 0) return difference;
  }
  return 0;
}

export function copyRow(from: Int32Array, fromAt: number, to: Int32Array, toAt: number, arity: number): void {
  if (arity > 0) to[toAt] = from[fromAt];
  if (arity > 1) to[toAt + 1] = from[fromAt + 1];
  for (let column = 2; column < arity; column++) to[toAt + column] = from[fromAt + column];
}

/** The distinct rows in order, in an array of their exact size. It may overwrite or return `cells`. */
export function sortRows(cells: Int32Array, arity: number): Int32Array {
  if (cells.length < RADIX_FROM_ROWS * arity) {
    insertionSort(cells, arity, 0, cells.length);
    return trimmed(cells, dropRepeats(cells, arity));
  }
  if (arity === 1) return distinctValues(cells, 1, 0);

  // Data tends to come subject by subject, with a few rows for each.
  const sorted = sortByColumn(cells, arity, 0);
  sortGroups(sorted, arity);
  return trimmed(sorted, dropRepeats(sorted, arity));
}

/** The different values of a column, in order. */
export function distinctValues(cells: Int32Array, arity: number, column: number): Int32Array {
  const bitset = cells.length < RADIX_FROM_ROWS * arity ? undefined : Bitset.ofColumn(cells, arity, column);
  if (bitset !== undefined) return bitset.values();
  const values = new Int32Array(cells.length / arity);
  copyColumn(cells, arity, column, values, 1, 0);
  const sorted = values.length < RADIX_FROM_ROWS ? values.sort() : sortByColumn(values, 1, 0);
  return trimmed(sorted, dropRepeats(sorted, 1));
}

/** Sorted, distinct pairs turned round, and sorted again. Those with the same second cell are in order already. */
export function transpose(pairs: Int32Array): Int32Array {
  const turned = new Int32Array(pairs.length);
  copyColumn(pairs, 2, 1, turned, 2, 0);
  copyColumn(pairs, 2, 0, turned, 2, 1);
  return pairs.length < RADIX_FROM_ROWS * 2 ? sortRows(turned, 2) : sortByColumn(turned, 2, 0);
}

export function copyColumn(
  from: Int32Array,
  fromArity: number,
  fromColumn: number,
  to: Int32Array,
  toArity: number,
  toColumn: number,
): void {
  for (let at = fromColumn, toAt = toColumn; at < from.length; at += fromArity, toAt += toArity) to[toAt] = from[at];
}

/** The first cells, in an array that keeps no others alive. */
export function trimmed(cells: Int32Array, length: number): Int32Array {
  // Asking a short array for its buffer would move it out of V8's heap, which is slow.
  const isWhole = length === cells.length && length > RADIX_FROM_ROWS && cells.byteLength === cells.buffer.byteLength;
  return isWhole ? cells : cells.slice(0, length);
}

/** Sorts each stretch of rows that have the same first cell. */
function sortGroups(cells: Int32Array, arity: number): void {
  let start = 0;
  let isInOrder = true;
  for (let at = arity; at <= cells.length; at += arity) {
    if (at < cells.length && cells[at] === cells[start]) {
      isInOrder &&= cells[at - arity + 1] < cells[at + 1];
      continue;
    }
    if (!isInOrder) sortGroup(cells, arity, start, at);
    start = at;
    isInOrder = true;
  }
}

function sortGroup(cells: Int32Array, arity: number, start: number, end: number): void {
  if (end - start < RADIX_FROM_ROWS * arity) return insertionSort(cells, arity, start, end);
  let group = cells.subarray(start, end);
  for (let column = arity - 1; column > 0; column--) group = sortByColumn(group, arity, column);
  cells.set(group, start);
}

function insertionSort(cells: Int32Array, arity: number, start: number, end: number): void {
  for (let next = start + arity; next < end; next += arity) {
    for (let at = next; at > start && compareRows(cells, at - arity, cells, at, arity) > 0; at -= arity) {
      for (let cell = at; cell < at + arity; cell++) {
        const moved = cells[cell];
        cells[cell] = cells[cell - arity];
        cells[cell - arity] = moved;
      }
    }
  }
}

/** A stable radix sort, least significant digit first. Ids are dense, so for many rows one wide digit suffices. */
function sortByColumn(cells: Int32Array, arity: number, column: number): Int32Array {
  if (isSortedBy(cells, arity, column)) return cells;
  const [least, greatest] = extentOf(cells, arity, column);
  const span = greatest - least;
  const widest = Math.max(bitLength(cells.length / arity) + 1, LEAST_DIGIT_BITS);
  const passes = Math.ceil(bitLength(span) / widest);
  const width = Math.ceil(bitLength(span) / passes);

  let from = cells;
  let to: Int32Array = new Int32Array(cells.length);
  for (let pass = 0; pass < passes; pass++) {
    const digit = { column, least, shift: pass * width, mask: 2 ** width - 1 };
    const offsets = new Int32Array(Math.min(span >> digit.shift, digit.mask) + 1);
    countDigits(from, arity, digit, offsets);
    countsToStarts(offsets);
    distribute(from, to, arity, digit, offsets);
    [from, to] = [to, from];
  }
  return from;
}

function bitLength(value: number): number {
  return 32 - Math.clz32(value);
}

function isSortedBy(cells: Int32Array, arity: number, column: number): boolean {
  for (let at = column + arity; at < cells.length; at += arity) {
    if (cells[at] < cells[at - arity]) return false;
  }
  return true;
}

function countDigits(cells: Int32Array, arity: number, digit: Digit, cellCounts: Int32Array): void {
  const { column, least, shift, mask } = digit;
  for (let at = column; at < cells.length; at += arity) cellCounts[((cells[at] - least) >> shift) & mask] += arity;
}

/** Replaces each count by the sum of those before it. */
export function countsToStarts(counts: Int32Array): void {
  let start = 0;
  for (let at = 0; at < counts.length; at++) {
    const count = counts[at];
    counts[at] = start;
    start += count;
  }
}

function distribute(from: Int32Array, to: Int32Array, arity: number, digit: Digit, offsets: Int32Array): void {
  const { column, least, shift, mask } = digit;
  for (let at = 0; at < from.length; at += arity) {
    const value = ((from[at + column] - least) >> shift) & mask;
    copyRow(from, at, to, offsets[value], arity);
    offsets[value] += arity;
  }
}

/** Moves the distinct rows of a sorted array to its front, and returns the cells that they take. */
function dropRepeats(cells: Int32Array, arity: number): number {
  let length = Math.min(arity, cells.length);
  for (let at = arity; at < cells.length; at += arity) {
    if (cells[length - 1] === cells[at + arity - 1] && compareRows(cells, length - arity, cells, at, arity) === 0)
      continue;
    copyRow(cells, at, cells, length, arity);
    length += arity;
  }
  return length;
}
