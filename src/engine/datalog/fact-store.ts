import type { TermId } from "../../rdf/quad-sink.js";
import { Relation } from "../../store/relation.js";
import { RowBuffer } from "../../store/row-buffer.js";
import type { Run } from "../../store/run.js";
import { Equalities } from "./equalities.js";
import { arityOf, type Predicate } from "./predicate.js";

/** Rows by predicate. */
export type Facts = ReadonlyMap<Predicate, Run>;

interface TermSet extends Iterable<TermId> {
  readonly size: number;
  has(term: TermId): boolean;
}

/** A probe costs about as much as scanning this many rows. */
const ROWS_PER_PROBE = 32;

/** The given and derived facts. They mention representatives only, so equal terms are stored once. */
export class FactStore {
  constructor(
    readonly relations = new Map<Predicate, Relation>(),
    readonly equalities = new Equalities(),
  ) {}

  /** A copy to change, which shares all rows with this one. */
  fork(): FactStore {
    return new FactStore(new Map(this.relations), this.equalities.fork());
  }

  get(predicate: Predicate): Relation {
    return this.relations.get(predicate) ?? Relation.empty(arityOf(predicate));
  }

  set(predicate: Predicate, relation: Relation): void {
    if (relation.size === 0) this.relations.delete(predicate);
    else this.relations.set(predicate, relation);
  }

  compact(): void {
    for (const [predicate, relation] of this.relations) this.relations.set(predicate, relation.compact());
  }

  /** The facts in which any of the terms occurs. */
  mentioning(terms: TermSet): Facts {
    const facts = new Map<Predicate, Run>();
    for (const [predicate, relation] of this.relations) {
      const rows = rowsMentioning(relation, terms);
      if (rows.size > 0) facts.set(predicate, rows);
    }
    return facts;
  }
}

export function rowsMentioning(relation: Relation, terms: TermSet): Run {
  const { arity } = relation;
  if (relation.size < terms.size * ROWS_PER_PROBE) {
    return relation.rows().filter((cells, at) => {
      for (let column = 0; column < arity; column++) {
        if (terms.has(cells[at + column])) return true;
      }
      return false;
    });
  }

  const rows = new RowBuffer(arity);
  const row = new Int32Array(arity);
  for (let column = 0; column < arity; column++) {
    const cursor = relation.cursor(1 << column);
    for (const term of terms) {
      row[column] = term;
      cursor.seek(row);
      while (cursor.next(row)) rows.addRow(row);
    }
  }
  return rows.take();
}
