import type { Knowledge } from "../../engine/answering/knowledge.js";
import type { Database } from "../database.js";

/** Keeps a value until the database changes. An outside store can change unnoticed, so nothing is kept for one. */
export async function remembered<Value>(
  known: WeakMap<Knowledge, Value>,
  database: Database,
  compute: () => Promise<Value>,
): Promise<Value> {
  if (database.outside !== undefined) return compute();
  const { knowledge } = database;
  const value = known.get(knowledge) ?? (await compute());
  known.set(knowledge, value);
  return value;
}
