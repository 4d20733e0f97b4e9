import { NO_TERM, type TermId } from "../rdf/quad-sink.js";
import { checkCapacity } from "./capacity.js";
import { RowBuffer } from "./row-buffer.js";
import { columnOrder, Run } from "./run.js";
import { RunCursor } from "./run-cursor.js";
import { type Columns, countColumns, type Cursor, firstColumns, hasColumn, type Source, TestCursor } from "./source.js";

/** Each run is over this many times larger than the next, so there are few, and a row is seldom merged. */
const GROWTH = 4;

/** The share of probes expected to pass a test for a whole row. Statistics on one relation cannot tell. */
const MEMBERSHIP_SELECTIVITY = 0.5;

/**
 * A set of rows, as a persistent value: `with` and `without` return a new relation that shares the old one's
 * runs. To keep a snapshot, or to roll back, is therefore to keep a reference.
 */
export class Relation implements Source {
  readonly size: number;

  /** The runs are disjoint, not empty, and largest first. `removed` holds those of their rows that do not count. */
  private constructor(
    readonly arity: number,
    private readonly runs: readonly Run[],
    private readonly removed: Run,
  ) {
    this.size = runs.reduce((size, run) => size + run.size, 0) - removed.size;
  }

  private static readonly empties: Relation[] = [];

  static empty(arity: number): Relation {
    return (Relation.empties[arity] ??= new Relation(arity, [], Run.empty(arity)));
  }

  static of(rows: Run): Relation {
    return Relation.empty(rows.arity).with(rows);
  }

  has(row: Int32Array, rowAt = 0): boolean {
    const { runs, removed } = this;
    for (let position = 0; position < runs.length; position++) {
      if (runs[position].has(row, rowAt)) return removed.size === 0 || !removed.has(row, rowAt);
    }
    return false;
  }

  /** Whether any row has the term in that column. */
  hasIn(column: number, term: TermId): boolean {
    const row = new Int32Array(this.arity).fill(term);
    const cursor = this.cursor(1 << column);
    cursor.seek(row);
    return cursor.next(row);
  }

  /** Those of the rows that are not in the relation. */
  missing(rows: Run): Run {
    const neverAdded = this.runs.reduce((rest, run) => rest.minus(run), rows);
    return neverAdded.union(this.removedAmong(rows));
  }

  /** Those of the rows that are in the relation. */
  present(rows: Run): Run {
    return rows.minus(this.missing(rows));
  }

  /** Adds rows, which must all be `missing`. */
  with(rows: Run): Relation {
    if (rows.size === 0) return this;
    checkCapacity(this.size + rows.size, this.arity);
    const restored = this.removedAmong(rows);
    const { runs } = this;
    let kept = runs.length;
    let last = rows.minus(restored);
    while (kept > 0 && runs[kept - 1].size <= last.size * GROWTH) last = runs[--kept].union(last);
    const merged = last.size === 0 ? runs : runs.toSpliced(kept, runs.length - kept, last);
    return new Relation(this.arity, merged, this.removed.minus(restored));
  }

  /** Removes rows, which must all be `present`. */
  without(rows: Run): Relation {
    if (rows.size === 0) return this;
    const relation = new Relation(this.arity, this.runs, this.removed.union(rows));
    // Every removal copies `removed`, and compacting copies everything: the square root balances the two.
    return relation.removed.size > 4 * Math.sqrt(relation.size) ? relation.compact() : relation;
  }

  /** The same relation in a single run, which is the quickest to probe. */
  compact(): Relation {
    return this.runs.length <= 1 && this.removed.size === 0 ? this : Relation.of(this.rows());
  }

  rows(): Run {
    const added = this.runs.reduceRight((merged, run) => run.union(merged), Relation.empty(this.arity).removed);
    return added.minus(this.removed);
  }

  /** How this differs from another version. Runs that the two share are not looked at. */
  changesSince(older: Relation): { readonly added: Run; readonly removed: Run } {
    const onlyIn = (one: Relation, other: Relation) => {
      const unshared = one.runs.filter((run) => !other.runs.includes(run));
      const candidates = unshared.reduceRight((merged, run) => run.union(merged), other.removed.minus(one.removed));
      return one.present(other.missing(candidates));
    };
    return { added: onlyIn(this, older), removed: onlyIn(older, this) };
  }

  /** The rows that have the pattern's values wherever it is not `NO_TERM`. */
  matching(pattern: readonly TermId[]): Run {
    const row = Int32Array.from(pattern);
    const cursor = this.cursor(columnsGiven(pattern));
    const matches = new RowBuffer(this.arity);
    cursor.seek(row);
    while (cursor.next(row)) matches.addRow(row);
    return matches.take();
  }

  estimate(bound: Columns, constants: readonly TermId[]): number {
    if (this.size === 0) return 0;
    const given = columnsGiven(constants);
    let rows = this.size;
    if (given !== 0) {
      const prefix = constants.filter((constant) => constant !== NO_TERM);
      rows = this.runs.reduce((count, run) => count + run.index(given).count(prefix), 0);
    }
    if (bound === given) return rows;

    for (let column = 0; column < this.arity; column++) {
      if (hasColumn(bound & ~given, column)) rows /= this.runs[0].distinct(column);
    }
    return bound === firstColumns(this.arity) ? Math.min(rows, MEMBERSHIP_SELECTIVITY) : rows;
  }

  cursor(bound: Columns): Cursor {
    if (bound === firstColumns(this.arity)) return new TestCursor((row) => this.has(row));
    const indexes = this.runs.map((run) => run.index(bound));
    return new RunCursor(indexes, this.removed.index(bound), columnOrder(this.arity, bound), countColumns(bound));
  }

  private removedAmong(rows: Run): Run {
    return this.removed.size === 0 ? this.removed : rows.filter((cells, at) => this.removed.has(cells, at));
  }
}

/** For rows of two columns, a function from a term in `column` to the terms across from it. */
export function neighbours(relation: Source, column: number): (term: TermId) => TermId[] {
  const cursor = relation.cursor(1 << column);
  const row = new Int32Array(2);
  return (term) => {
    const terms: TermId[] = [];
    row[column] = term;
    cursor.seek(row);
    while (cursor.next(row)) terms.push(row[1 - column]);
    return terms;
  };
}

function columnsGiven(values: readonly TermId[]): Columns {
  return values.reduce((columns, value, column) => (value === NO_TERM ? columns : columns | (1 << column)), 0);
}
