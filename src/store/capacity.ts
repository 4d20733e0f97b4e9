import { totalmem } from "node:os";
import { LimitError } from "../support/errors.js";
import { lazy } from "../support/lazy.js";
import { withSeparators } from "../support/text.js";

/** Sorting or indexing a relation takes its room again, and more, so one may have a quarter of the memory. */
export const maxCells = lazy((): number => {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.floor(Math.min(2 ** 31, memory / 4) / Int32Array.BYTES_PER_ELEMENT);
});

/** Typed arrays lie outside Node's heap and its limit: without this, the system would end the process unannounced. */
export function checkCapacity(rows: number, arity: number, what = "one class or property"): void {
  if (rows * arity <= maxCells()) return;
  const limit = withSeparators(Math.floor(maxCells() / arity));
  throw new LimitError(`${what} has more than the limit of ${limit} facts that memory can hold`);
}
