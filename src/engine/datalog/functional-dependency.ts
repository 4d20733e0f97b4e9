import type { Relation } from "../../store/relation.js";
import { RowBuffer } from "../../store/row-buffer.js";
import type { Run } from "../../store/run.js";
import { compareRows, copyRow } from "../../store/sort-rows.js";
import { firstColumns } from "../../store/source.js";

/**
 * The rule F(x̄, y) ∧ F(x̄, z) → y ≈ z, in linear time: each added row is equated with one other row for its key, not
 * with all. The rows of `before` that share a key are equated already.
 */
export function equateByKey(before: Relation, { cells, arity }: Run): Run {
  const keyLength = arity - 1;
  const earlier = before.cursor(firstColumns(keyLength));
  const first = new Int32Array(arity);
  const equalities = new RowBuffer(2);
  for (let at = 0; at < cells.length; at += arity) {
    if (at === 0 || compareRows(cells, at - arity, cells, at, keyLength) !== 0) {
      copyRow(cells, at, first, 0, arity);
      earlier.seek(first);
      earlier.next(first);
    }
    if (first[keyLength] !== cells[at + keyLength]) equalities.add(first[keyLength], cells[at + keyLength]);
  }
  return equalities.take();
}
