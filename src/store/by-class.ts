import type { TermId } from "../rdf/quad-sink.js";
import { Run } from "./run.js";
import { copyColumn } from "./sort-rows.js";

const BY_OBJECT = 1 << 1;

/** The members of each class, from rows of rdf:type. */
export function* byClass(types: Run): Iterable<[name: TermId, members: Run]> {
  const index = types.index(BY_OBJECT);
  const { cells } = index;
  for (let start = 0; start < cells.length;) {
    const members = new Int32Array(index.count([cells[start]]));
    copyColumn(cells.subarray(start, start + members.length * 2), 2, 1, members, 1, 0);
    yield [cells[start], new Run(1, members)];
    start += members.length * 2;
  }
}
