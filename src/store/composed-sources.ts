/** Sources that are computed, or made of other sources. */
import { NO_TERM, type TermId } from "../rdf/quad-sink.js";
import { getOrCreate } from "../support/collections.js";
import { Relation } from "./relation.js";
import { RowBuffer } from "./row-buffer.js";
import { type Columns, type Cursor, firstColumns, hasColumn, type Source, TestCursor } from "./source.js";

/** The share of rows expected to pass a test. */
export const TEST_SELECTIVITY = 0.6;

const NO_ROWS: Cursor = { seek: () => undefined, next: () => false };

export const EMPTY_SOURCE: Source = { estimate: () => 0, cursor: () => NO_ROWS };

/** The rows that pass a test. It can only be probed with all its columns. */
export function testSource(arity: number, test: (row: Int32Array) => boolean): Source {
  return {
    estimate: (bound) => (bound === firstColumns(arity) ? TEST_SELECTIVITY : Infinity),
    cursor: () => new TestCursor(test),
  };
}

/** `rows` is given a probe and lists distinct whole rows. Those that disagree with the probe are skipped. */
export function computedSource(
  estimate: Source["estimate"],
  rows: (probe: Int32Array, bound: Columns) => Iterable<ArrayLike<TermId>>,
): Source {
  const cursor = (bound: Columns): Cursor => {
    let candidates: Iterator<ArrayLike<TermId>> = [].values();
    return {
      seek(row) {
        candidates = rows(row.slice(), bound)[Symbol.iterator]();
      },
      next(row) {
        for (let step = candidates.next(); step.done !== true; step = candidates.next()) {
          const candidate = step.value;
          if (row.some((value, column) => hasColumn(bound, column) && value !== candidate[column])) continue;
          row.set(candidate);
          return true;
        }
        return false;
      },
    };
  };
  return { estimate, cursor };
}

/** Those of a source's rows that pass a test. */
export function filteredSource(source: Source, test: (row: Int32Array) => boolean): Source {
  return {
    estimate: (bound, constants) => source.estimate(bound, constants),
    cursor(bound) {
      const cursor = source.cursor(bound);
      return {
        seek: (row) => cursor.seek(row),
        next(row) {
          while (cursor.next(row)) {
            if (test(row)) return true;
          }
          return false;
        },
      };
    },
  };
}

/** Every row of a source. The same array is yielded each time. */
export function* scan(source: Source, arity: number): Iterable<Int32Array> {
  const row = new Int32Array(arity);
  const cursor = source.cursor(0);
  cursor.seek(row);
  while (cursor.next(row)) yield row;
}

/** The rows of sources that have none in common. */
export function disjointUnion(parts: readonly Source[]): Source {
  return {
    estimate: (bound, constants) => parts.reduce((rows, part) => rows + part.estimate(bound, constants), 0),
    cursor(bound) {
      const cursors = parts.map((part) => part.cursor(bound));
      let current = 0;
      return {
        seek(row) {
          current = 0;
          cursors[0].seek(row);
        },
        next(row) {
          while (current < cursors.length) {
            if (cursors[current].next(row)) return true;
            cursors[++current]?.seek(row);
          }
          return false;
        },
      };
    },
  };
}

/** The rows of several sources, each with its source's label in one more column, the last. */
export class LabelledUnion implements Source {
  private readonly size: number;
  private readonly labels: readonly TermId[];
  private probes = 0;
  private merged: Relation | undefined;

  constructor(
    private readonly members: ReadonlyMap<TermId, Source>,
    private readonly labelColumn: number,
  ) {
    this.labels = [...members.keys()];
    this.size = [...members.values()].reduce((rows, member) => rows + member.estimate(0, []), 0);
  }

  estimate(bound: Columns, constants: readonly TermId[]): number {
    const { labelColumn } = this;
    const others = bound & firstColumns(labelColumn);
    const label = constants[labelColumn] ?? NO_TERM;
    if (label !== NO_TERM) return this.members.get(label)?.estimate(others, constants.slice(0, labelColumn)) ?? 0;

    // Asking each member could build an index in each, so this is a guess.
    const rows = others === 0 ? this.size : Math.min(this.size, Math.sqrt(this.labels.length) + 1);
    return hasColumn(bound, labelColumn) ? rows / Math.max(this.labels.length, 1) : rows;
  }

  cursor(bound: Columns): Cursor {
    const { labelColumn } = this;
    const others = bound & firstColumns(labelColumn);
    const cursors = new Map<TermId, Cursor>();
    const inner = new Int32Array(labelColumn);
    let labels: readonly TermId[] = [];
    let position = 0;
    let current = NO_ROWS;
    let shortcut: Cursor | undefined;

    const seek = (row: Int32Array): void => {
      const asksAll = !hasColumn(bound, labelColumn);
      if (asksAll && others !== 0) shortcut ??= this.mergedIfEarned()?.cursor(bound);
      if (shortcut !== undefined) return shortcut.seek(row);
      for (let column = 0; column < labelColumn; column++) inner[column] = row[column];
      labels = asksAll ? this.labels : [row[labelColumn]];
      position = 0;
      current = NO_ROWS;
    };
    const next = (row: Int32Array): boolean => {
      if (shortcut !== undefined) return shortcut.next(row);
      while (!current.next(inner)) {
        if (position === labels.length) return false;
        const label = labels[position++];
        const member = this.members.get(label);
        current = member === undefined ? NO_ROWS : getOrCreate(cursors, label, () => member.cursor(others));
        current.seek(inner);
      }
      for (let column = 0; column < labelColumn; column++) row[column] = inner[column];
      row[labelColumn] = labels[position - 1];
      return true;
    };
    return { seek, next };
  }

  /** Once probing every member has cost as much as merging stored members into one relation would, they are merged. */
  private mergedIfEarned(): Relation | undefined {
    this.probes += this.labels.length;
    if (this.merged !== undefined || this.probes <= this.size) return this.merged;
    if (![...this.members.values()].every((member) => member instanceof Relation)) return undefined;

    const rows = new RowBuffer(this.labelColumn + 1);
    for (const row of scan(this, rows.arity)) rows.addRow(row);
    this.merged = Relation.of(rows.take());
    return this.merged;
  }
}
