import type { TermId } from "../../../rdf/quad-sink.js";
import { RowBuffer } from "../../../store/row-buffer.js";
import { getOrCreate } from "../../../support/collections.js";
import type { Predicate } from "../../datalog/predicate.js";

/** Facts that are yet to be added to a store. */
export type Additions = Map<Predicate, RowBuffer>;

export function add(additions: Additions, key: Predicate, first: TermId, second?: TermId): void {
  getOrCreate(additions, key, () => new RowBuffer(second === undefined ? 1 : 2)).add(first, second);
}
