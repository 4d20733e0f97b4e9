import { computedSource } from "../../store/composed-sources.js";
import type { LiteralValues } from "../../store/literal-values.js";
import { type Columns, type Cursor, firstColumns, hasColumn, type Source } from "../../store/source.js";
import { getOrCreate } from "../../support/collections.js";

const OBJECT = 1;

/** Triples in which a literal object stands for every spelling of its value. */
export function byValue(triples: Source, values: LiteralValues): Source {
  const cursors = new Map<Columns, Cursor>();
  const has = (row: Int32Array): boolean => {
    const all = firstColumns(row.length);
    const cursor = getOrCreate(cursors, all, () => triples.cursor(all));
    cursor.seek(row);
    return cursor.next(row);
  };
  /** Of the triples that differ only in spelling, one speaks for all, so that no row is given twice. */
  const speaksForValue = (row: Int32Array): boolean => {
    const spellings = values.spellings(row[OBJECT]);
    return spellings.length === 1 || spellings.find((spelling) => has(row.with(OBJECT, spelling))) === row[OBJECT];
  };

  return computedSource(
    (bound, constants) => triples.estimate(bound, constants),
    function* (probe, bound) {
      const cursor = triples.cursor(bound);
      for (const object of hasColumn(bound, OBJECT) ? values.spellings(probe[OBJECT]) : [probe[OBJECT]]) {
        const row = probe.with(OBJECT, object);
        cursor.seek(row);
        while (cursor.next(row)) {
          if (!speaksForValue(row)) continue;
          for (const spelling of values.spellings(row[OBJECT])) yield row.with(OBJECT, spelling);
        }
      }
    },
  );
}
