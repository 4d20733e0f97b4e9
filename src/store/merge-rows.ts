/** Operations on two arrays of sorted, distinct rows, in one walk through both. */
import { compareRows, copyRow, trimmed } from "./sort-rows.js";

export function mergeRows(left: Int32Array, right: Int32Array, arity: number): Int32Array {
  const merged = new Int32Array(left.length + right.length);
  return trimmed(merged, writeUnion(left, right, arity, merged));
}

/** It returns `cells` itself if the two have no row in common. */
export function subtractRows(cells: Int32Array, others: Int32Array, arity: number): Int32Array {
  // Most rules derive only news or none, and then counting is all that there is to do.
  const length = writeDifference(cells, others, arity, undefined);
  if (length === cells.length) return cells;
  const rest = new Int32Array(length);
  if (length > 0) writeDifference(cells, others, arity, rest);
  return rest;
}

/** Returns the number of cells written. */
function writeUnion(left: Int32Array, right: Int32Array, arity: number, to: Int32Array): number {
  let leftAt = 0;
  let rightAt = 0;
  let length = 0;
  for (; leftAt < left.length || rightAt < right.length; length += arity) {
    const order = compareNext(left, leftAt, right, rightAt, arity);
    copyRow(order <= 0 ? left : right, order <= 0 ? leftAt : rightAt, to, length, arity);
    leftAt += order <= 0 ? arity : 0;
    rightAt += order >= 0 ? arity : 0;
  }
  return length;
}

/** Returns the number of cells in the difference. */
function writeDifference(cells: Int32Array, others: Int32Array, arity: number, to: Int32Array | undefined): number {
  let length = 0;
  for (let at = 0, otherAt = 0; at < cells.length;) {
    const order = compareNext(cells, at, others, otherAt, arity);
    if (order < 0 && to !== undefined) copyRow(cells, at, to, length, arity);
    length += order < 0 ? arity : 0;
    at += order <= 0 ? arity : 0;
    otherAt += order >= 0 ? arity : 0;
  }
  return length;
}

/** The end of an array comes after every row. */
function compareNext(left: Int32Array, leftAt: number, right: Int32Array, rightAt: number, arity: number): number {
  if (leftAt === left.length) return 1;
  if (rightAt === right.length) return -1;
  return left[leftAt] - right[rightAt] || compareRows(left, leftAt, right, rightAt, arity);
}
