import { changesBetween } from "../../../store/changes.js";
import type { Relation } from "../../../store/relation.js";
import { type Facts, FactStore } from "../../datalog/fact-store.js";
import type { Predicate } from "../../datalog/predicate.js";

/** A fork that can tell what has changed in it without looking at the relations that have not. */
export class RecordingStore extends FactStore {
  private earlier = new Map<Predicate, Relation>();

  constructor(original: FactStore) {
    const { relations, equalities } = original.fork();
    super(relations, equalities);
  }

  override set(predicate: Predicate, relation: Relation): void {
    if (!this.earlier.has(predicate)) this.earlier.set(predicate, this.get(predicate));
    super.set(predicate, relation);
  }

  /** Since the last call: the predicates whose relations were replaced, and the rows that they gained. */
  takeChanges(): { readonly changed: ReadonlySet<Predicate>; readonly added: Facts } {
    const { earlier } = this;
    this.earlier = new Map();
    const changed = new Set(earlier.keys());
    const current = new Map([...changed].map((predicate) => [predicate, this.get(predicate)]));
    return { changed, added: changesBetween(earlier, current).added };
  }
}
