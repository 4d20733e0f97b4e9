import { RowBuffer } from "../row-buffer.js";
import { Run } from "../run.js";
import { compareRows, copyRow } from "../sort-rows.js";
import { CELL_BYTES, decodeCells } from "./format.js";

export interface LogEntry {
  readonly isRemoval: boolean;
  readonly data: Buffer;
}

/** Applies a relation's log all at once: of the entries that mention a row, the last decides. */
export function replay(rows: Run, log: readonly LogEntry[]): Run {
  if (log.length === 0) return rows;
  const { arity } = rows;
  const { cells } = mentionsIn(log, arity);
  const added = new RowBuffer(arity);
  const removed = new RowBuffer(arity);
  for (let at = 0; at < cells.length; at += arity + 1) {
    const next = at + arity + 1;
    if (next < cells.length && compareRows(cells, at, cells, next, arity) === 0) continue;
    (log[cells[at + arity]].isRemoval ? removed : added).addRow(cells, at);
  }
  return rows.minus(removed.take()).union(added.take());
}

/** The log's rows, each followed by the index of its entry. */
function mentionsIn(log: readonly LogEntry[], arity: number): Run {
  const cells = decodeCells(log.map(({ data }) => data));
  const mentions = new Int32Array((cells.length / arity) * (arity + 1));
  let from = 0;
  let to = 0;
  for (const [index, { data }] of log.entries()) {
    for (const end = from + data.length / CELL_BYTES; from < end; from += arity, to += arity + 1) {
      copyRow(cells, from, mentions, to, arity);
      mentions[to + arity] = index;
    }
  }
  return Run.sorting(arity + 1, mentions);
}
