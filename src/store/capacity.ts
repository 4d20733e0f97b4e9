import { LimitError } from "../support/errors.js";
import { lazy } from "../support/lazy.js";
import { machineLimit } from "../support/memory.js";
import { withSeparators } from "../support/text.js";

const MAX_BYTES = 2 ** 31;

/** Sorting or indexing a relation takes its room again, and more, so one may have a quarter of the memory. */
export const maxCells = lazy(() => Math.floor(Math.min(MAX_BYTES, machineLimit() / 4) / Int32Array.BYTES_PER_ELEMENT));

/** One step can ask for more than there is, so this is checked before the room is taken. */
export function checkCapacity(rows: number, arity: number, what = "one class or property"): void {
  if (rows * arity <= maxCells()) return;
  const limit = withSeparators(Math.floor(maxCells() / arity));
  throw new LimitError(`${what} has more than the limit of ${limit} facts that memory can hold`);
}
