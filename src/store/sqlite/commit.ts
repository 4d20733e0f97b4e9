import { type Changes, changesBetween } from "../changes.js";
import type { Relation } from "../relation.js";
import type { Run } from "../run.js";
import { CELL_BYTES, type Contents, type Families, type Ledger } from "./format.js";

/** Reading an entry of the log takes about as long as reading so many bytes of a block. */
const BYTES_PER_ENTRY = 256;
const LOG_SHARE = 1 / 4;
const MIN_LOG_BYTES = 1 << 18;

/** The step from one state of a file to the next. */
export interface Commit {
  readonly older: Contents;
  readonly newer: Contents;
  /** The ids of the terms that the file lacks. */
  readonly terms: Run;
  /** By family, for those that differ. */
  readonly changes: ReadonlyMap<string, Changes>;
}

export function changesOf(older: Families, newer: Families): Map<string, Changes> {
  const none = new Map<number, Relation>();
  const changes = new Map<string, Changes>();
  for (const family of new Set([...older.keys(), ...newer.keys()])) {
    const change = changesBetween(older.get(family) ?? none, newer.get(family) ?? none);
    if (change.added.size + change.removed.size > 0) changes.set(family, change);
  }
  return changes;
}

/** The names whose values are new, other or gone. */
export function changedMetadata({ older, newer }: Commit): string[] {
  const names = new Set([...older.metadata.keys(), ...newer.metadata.keys()]);
  return [...names].filter((name) => older.metadata.get(name) !== newer.metadata.get(name));
}

/** Whether the log would outgrow its share. A checkpoint's cost is thus spread over changes of a like size. */
export function isCheckpointDue({ changes }: Commit, { blockBytes, logBytes, logEntries }: Ledger): boolean {
  let weight = logBytes + logEntries * BYTES_PER_ENTRY;
  for (const { added, removed } of changes.values()) {
    for (const { cells } of [...added.values(), ...removed.values()]) {
      weight += cells.length * CELL_BYTES + BYTES_PER_ENTRY;
    }
  }
  return weight > Math.max(blockBytes * LOG_SHARE, MIN_LOG_BYTES);
}
