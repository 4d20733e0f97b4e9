import fc from "fast-check";
import { expect, test } from "vitest";
import { closeSymmetrically, closeTransitively } from "../../../src/engine/datalog/transitive-closure.js";
import { Relation } from "../../../src/store/relation.js";
import { Run } from "../../../src/store/run.js";
import { range } from "../../../src/support/collections.js";
import { runToEnd } from "../../../src/support/task.js";

const NODES = 24;
const node = fc.integer({ min: 1, max: NODES });
const batches = fc.array(fc.array(fc.tuple(node, node), { maxLength: 12, size: "max" }), { maxLength: 6 });
const runOf = (edges) => Run.sorting(2, Int32Array.from(edges.flat()));

function warshall(edges) {
  const nodes = range(NODES + 1);
  const reaches = nodes.map(() => []);
  for (const [from, to] of edges) reaches[from][to] = true;
  for (const via of nodes) {
    for (const from of nodes) {
      for (const to of nodes) reaches[from][to] ||= reaches[from][via] && reaches[via][to];
    }
  }
  return nodes.flatMap((from) => nodes.filter((to) => reaches[from][to]).map((to) => [from, to]));
}

test.each([
  ["transitive", closeTransitively, (edges) => edges],
  ["symmetric", closeSymmetrically, (edges) => [...edges, ...edges.map(([from, to]) => [to, from])]],
])("the %s closure, grown in steps, equals Warshall's", (_, close, complete) => {
  const property = fc.property(batches, (steps) => {
    let closed = Relation.empty(2);
    for (const edges of steps) closed = closed.with(runToEnd(close(closed, closed.missing(runOf(edges)))));
    const expected = warshall(complete(steps.flat()));
    expect([...closed.rows().cells]).toEqual(expected.flat());
    expect(closed.size).toBe(expected.length);
  });
  fc.assert(property, { seed: 3, numRuns: 600 });
});

test("a chain of 1,500, for which the rule would need half a billion steps, is closed", () => {
  const chain = runOf(range(1499).map((from) => [from + 1, from + 2]));
  const closure = runToEnd(closeTransitively(Relation.empty(2), chain));
  expect(closure.size).toBe((1500 * 1499) / 2);
  expect(runToEnd(closeTransitively(Relation.empty(2), closure)).size).toBe(closure.size);
});

test.each([closeTransitively, closeSymmetrically])("a chain of 30,000 is refused, with the limit", (close) => {
  const chain = runOf(range(30_000).map((from) => [from + 1, from + 2]));
  expect(() => runToEnd(close(Relation.empty(2), chain))).toThrow(/transitive property has more than the limit of/);
});
