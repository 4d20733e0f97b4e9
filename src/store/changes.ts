import { Relation } from "./relation.js";
import type { Run } from "./run.js";

export interface Changes {
  readonly added: Map<number, Run>;
  readonly removed: Map<number, Run>;
}

/** What was added to and removed from some relations, by key, in time that follows the size of the change. */
export function changesBetween(older: ReadonlyMap<number, Relation>, newer: ReadonlyMap<number, Relation>): Changes {
  const changes: Changes = { added: new Map(), removed: new Map() };
  if (older === newer) return changes;
  for (const [key, relation] of newer) {
    if (older.get(key) === relation) continue;
    const { added, removed } = relation.changesSince(older.get(key) ?? Relation.empty(relation.arity));
    if (added.size > 0) changes.added.set(key, added);
    if (removed.size > 0) changes.removed.set(key, removed);
  }
  for (const [key, relation] of older) {
    if (!newer.has(key)) changes.removed.set(key, relation.rows());
  }
  return changes;
}
