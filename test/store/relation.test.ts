import fc from "fast-check";
import { expect, test } from "vitest";
import { Relation } from "../../src/store/relation.js";
import { RowTable } from "../../src/store/row-table.js";
import { Run } from "../../src/store/run.js";
import { range } from "../../src/support/collections.js";

const runOf = (arity, rows) => Run.sorting(arity, Int32Array.from(rows.flat()));
const byCells = (a, b) => a.map((cell, column) => cell - b[column]).find(Boolean) ?? 0;
const distinct = (rows) => [...new Map(rows.map((row) => [String(row), row])).values()];
const rowsOf = (arity, cell, maxLength) =>
  fc.array(fc.array(cell, { minLength: arity, maxLength: arity }), { maxLength, size: "max" });

test.each([1, 2, 3])("rows of %i cells are sorted, each once", (arity) => {
  const cell = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 2 ** 28 }));
  const property = fc.property(rowsOf(arity, cell, 300), (rows) => {
    expect([...runOf(arity, rows).cells]).toEqual(distinct(rows).sort(byCells).flat());
  });
  fc.assert(property, { seed: 4 });
});

test.each([40, 3000, 2 ** 28])("projections, unions and differences of cells up to %i are those of sets", (max) => {
  const rows = rowsOf(2, fc.integer({ min: 1, max }), 200);
  const columns = fc.array(fc.nat(1), { minLength: 1, maxLength: 3 });
  const cellsOf = (some) => distinct(some).sort(byCells).flat();
  const property = fc.property(rows, rows, columns, (some, others, chosen) => {
    const both = [some, [...others, ...some.slice(0, 20)]];
    const [left, right] = both.map((pairs) => runOf(2, pairs).select(chosen));
    const [leftRows, rightRows] = both.map((pairs) => pairs.map((row) => chosen.map((column) => row[column])));
    const inRight = new Set(rightRows.map(String));
    expect([...left.cells]).toEqual(cellsOf(leftRows));
    expect([...left.union(right).cells]).toEqual(cellsOf([...leftRows, ...rightRows]));
    expect([...left.minus(right).cells]).toEqual(cellsOf(leftRows.filter((row) => !inRight.has(String(row)))));
    expect(leftRows.map((row) => right.has(Int32Array.from(row)))).toEqual(
      leftRows.map((row) => inRight.has(String(row))),
    );
  });
  fc.assert(property, { seed: 6, numRuns: 60 });
});

test.each([1, 2, 3])("every version of a relation of arity %i answers probes as a plain set does", (arity) => {
  const cell = fc.integer({ min: 1, max: [400, 25, 8][arity - 1] });
  const changes = fc.array(fc.tuple(fc.boolean(), rowsOf(arity, cell, 150)), { maxLength: 8 });
  const patterns = rowsOf(arity, fc.oneof(cell, fc.constant(0)), 40);
  const property = fc.property(changes, patterns, (steps, probes) => {
    const versions = [{ relation: Relation.empty(arity), rows: [] }];
    for (const [isAddition, changed] of steps) {
      const { relation, rows } = versions.at(-1);
      const run = runOf(arity, changed);
      const gone = new Set(changed.map(String));
      versions.push({
        relation: isAddition ? relation.with(relation.missing(run)) : relation.without(relation.present(run)),
        rows: isAddition ? distinct([...rows, ...changed]) : rows.filter((row) => !gone.has(String(row))),
      });
    }
    for (const { relation, rows } of versions) {
      expect(relation.size).toBe(rows.length);
      for (const probe of probes) {
        const expected = rows.filter((row) => probe.every((value, column) => value === 0 || value === row[column]));
        expect([...relation.matching(probe).cells]).toEqual(expected.sort(byCells).flat());
      }
    }
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
});

test("rows that share their first cell with hundreds of others are sorted", () => {
  const rows = range(900).map((n) => [(n % 2) + 1, ((n * 37) % 11) + 1, ((n * 7919) % 100_003) + 1]);
  expect([...runOf(3, [...rows, ...rows]).cells]).toEqual(rows.sort(byCells).flat());
});

test("distinct values are estimated to within a tenth", () => {
  const run = runOf(
    2,
    range(20_000).map((n) => [n + 1, (n % 300) + 1]),
  );
  expect(run.distinct(0) / 20_000).toBeCloseTo(1, 1);
  expect(run.distinct(1) / 300).toBeCloseTo(1, 1);
});

test("a row table numbers rows in order of arrival", () => {
  const table = new RowTable(2);
  const numbers = range(1000).map((n) => table.add(Int32Array.of(n % 100, 7)));
  expect(numbers).toEqual(range(1000).map((n) => n % 100));
  expect([table.find(Int32Array.of(42, 7)), table.find(Int32Array.of(42, 8))]).toEqual([42, -1]);
});
