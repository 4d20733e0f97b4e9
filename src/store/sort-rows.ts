/** Rows lie one after the other in an `Int32Array`, `arity` cells each. Cells are never negative. */

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;
/** Below this, clearing the radix counters costs more than moving rows one by one. */
const RADIX_FROM_ROWS = 48;

const counters = new Int32Array(1 << DIGIT_BITS);

/** Compares the first `length` cells of two rows. */
export function compareRows(a: Int32Array, aAt: number, b: Int32Array, bAt: number, length: number): number {
  for (let column = 0; column < length; column++) {
    const difference = a[aAt + column] - b[bAt + column];
    if (difference !== 0) return difference;
  }
  return 0;
}

export function copyRow(from: Int32Array, fromAt: number, to: Int32Array, toAt: number, arity: number): void {
  for (let column = 0; column < arity; column++) to[toAt + column] = from[fromAt + column];
}

/** The distinct rows in order, in an array of their exact size. It may overwrite or return `cells`. */
export function sortRows(cells: Int32Array, arity: number): Int32Array {
  let sorted = cells;
  if (!isSorted(cells, arity)) {
    sorted = cells.length < RADIX_FROM_ROWS * arity ? insertionSort(cells, arity) : radixSort(cells, arity);
  }
  const length = dropRepeats(sorted, arity);
  return length * Int32Array.BYTES_PER_ELEMENT === sorted.buffer.byteLength ? sorted : sorted.slice(0, length);
}

function isSorted(cells: Int32Array, arity: number): boolean {
  for (let at = arity; at < cells.length; at += arity) {
    if (compareRows(cells, at - arity, cells, at, arity) > 0) return false;
  }
  return true;
}

function insertionSort(cells: Int32Array, arity: number): Int32Array {
  const row = new Int32Array(arity);
  for (let next = arity; next < cells.length; next += arity) {
    copyRow(cells, next, row, 0, arity);
    let at = next;
    for (; at > 0 && compareRows(cells, at - arity, row, 0, arity) > 0; at -= arity) {
      copyRow(cells, at - arity, cells, at, arity);
    }
    copyRow(row, 0, cells, at, arity);
  }
  return cells;
}

/** Least significant digit first. Each pass is stable, so a column that is already in order needs none. */
function radixSort(cells: Int32Array, arity: number): Int32Array {
  let from = cells;
  let to: Int32Array = new Int32Array(cells.length);
  for (let column = arity - 1; column >= 0; column--) {
    const bits = bitsToSort(from, arity, column);
    for (let shift = 0; shift < bits; shift += DIGIT_BITS) {
      distribute(from, to, arity, column, shift);
      [from, to] = [to, from];
    }
  }
  return from;
}

/** How many low bits differ within the column, or 0 if it is in order. */
function bitsToSort(cells: Int32Array, arity: number, column: number): number {
  let differing = 0;
  let inOrder = true;
  for (let at = column + arity; at < cells.length; at += arity) {
    differing |= cells[at] ^ cells[column];
    if (cells[at] < cells[at - arity]) inOrder = false;
  }
  return inOrder ? 0 : 32 - Math.clz32(differing);
}

function distribute(from: Int32Array, to: Int32Array, arity: number, column: number, shift: number): void {
  counters.fill(0);
  for (let at = column; at < from.length; at += arity) counters[(from[at] >> shift) & DIGIT_MASK] += arity;
  let start = 0;
  for (let digit = 0; digit < counters.length; digit++) {
    const count = counters[digit];
    counters[digit] = start;
    start += count;
  }
  for (let at = 0; at < from.length; at += arity) {
    const digit = (from[at + column] >> shift) & DIGIT_MASK;
    copyRow(from, at, to, counters[digit], arity);
    counters[digit] += arity;
  }
}

/** Moves the distinct rows of a sorted array to its front, and returns the cells that they take. */
function dropRepeats(cells: Int32Array, arity: number): number {
  let length = Math.min(arity, cells.length);
  for (let at = arity; at < cells.length; at += arity) {
    if (compareRows(cells, length - arity, cells, at, arity) === 0) continue;
    if (length !== at) copyRow(cells, at, cells, length, arity);
    length += arity;
  }
  return length;
}
