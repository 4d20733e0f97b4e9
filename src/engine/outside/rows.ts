import type { Row, StoreReader } from "../../store/outside/outside-store.js";
import type { Projection } from "../../store/outside/selection.js";

/** The distinct rows of a union that is known to be small, or has a limit. */
export async function rowsIn(reader: StoreReader, union: readonly Projection[], limit?: number): Promise<Row[]> {
  if (union.length === 0) return [];
  const batches: (readonly Row[])[] = [];
  for await (const batch of reader.select({ union, distinct: true, limit })) batches.push(batch);
  return batches.flat();
}
