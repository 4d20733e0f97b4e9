import { expect, test } from "vitest";
import { planJoin, variable } from "../../../src/engine/datalog/join-plan.js";
import { testSource } from "../../../src/store/composed-sources.js";
import { Relation } from "../../../src/store/relation.js";
import { Run } from "../../../src/store/run.js";
import { range } from "../../../src/support/collections.js";

const [x, y, z] = [0, 1, 2].map(variable);
const pairs = (count, pair) => Relation.of(Run.sorting(2, Int32Array.from(range(count).flatMap(pair))));
const orderOf = (atoms, given = []) => planJoin(atoms, new Set(given)).steps.map(({ atom }) => atoms.indexOf(atom));

const memberOf = pairs(5000, (n) => [n + 100, (n % 50) + 1]);
const advisor = pairs(5000, (n) => [n + 100, n + 10_000]);

test("a selective constant comes first", () => {
  const atoms = [
    { source: advisor, operands: [x, y] },
    { source: memberOf, operands: [x, 7] },
  ];
  expect(orderOf(atoms)).toEqual([1, 0]);
});

test("a given variable outweighs a constant", () => {
  const atoms = [
    { source: memberOf, operands: [x, 7] },
    { source: advisor, operands: [x, y] },
  ];
  expect(orderOf(atoms, [1])).toEqual([1, 0]);
});

test("a test runs as soon as its input is bound, and no sooner", () => {
  const atoms = [
    { source: testSource(1, () => true), operands: [y] },
    { source: memberOf, operands: [z, y] },
    { source: memberOf, operands: [100, y] },
  ];
  expect(orderOf(atoms)).toEqual([2, 0, 1]);
});
