import fc from "fast-check";
import { expect, test } from "vitest";
import { DONE, Join, MATCH } from "../../../src/engine/datalog/join.js";
import { planJoin, variable } from "../../../src/engine/datalog/join-plan.js";
import { filteredSource } from "../../../src/store/composed-sources.js";
import { Relation } from "../../../src/store/relation.js";
import { Run } from "../../../src/store/run.js";
import { range } from "../../../src/support/collections.js";

const runOf = (edges) => Run.sorting(2, Int32Array.from(edges.flat()));
const atomsOver = (source, pairs) => pairs.map((pair) => ({ source, operands: pair.map(variable) }));
const path = (length) => range(length).map((from) => [from, from + 1]);

/** The values of the registers `shown` at each match. */
function matchesOf(atoms, shown, wanted?) {
  const join = new Join(planJoin(atoms, new Set()), wanted);
  const registers = new Int32Array(600);
  const matches = [];
  join.start(registers);
  for (let outcome = join.advance(registers); outcome !== DONE; outcome = join.advance(registers)) {
    if (outcome === MATCH) matches.push(shown.map((register) => registers[register]).join());
  }
  return matches;
}

/** A source that fails once it has given more rows than its budget. */
function budgeted(edges, budget) {
  let rows = 0;
  return filteredSource(Relation.of(runOf(edges)), () => {
    if (++rows > budget) throw new Error("too much work");
    return true;
  });
}

const NODES = 26;
const VARIABLES = range(4);

/** Tries every value for every variable. */
function naive(graphs, pattern) {
  let partial = [[]];
  for (const last of VARIABLES) {
    const atoms = pattern.filter(([, from, to]) => Math.max(from, to) === last);
    const isUsed = pattern.some(([, from, to]) => from === last || to === last);
    const holds = (values) => atoms.every(([graph, from, to]) => graphs[graph].has(values[from] * 100 + values[to]));
    const choices = isUsed ? range(NODES).map((node) => node + 1) : [0];
    partial = partial.flatMap((values) => choices.map((node) => [...values, node]).filter(holds));
  }
  return partial;
}

test("a join equals naive evaluation on graphs with hubs, whatever is wanted", () => {
  const node = fc.integer({ min: 1, max: NODES });
  const spokes = (hub) => range(NODES - 2).map((other) => [hub, other + 1]);
  const graph = fc
    .tuple(fc.array(fc.tuple(node, node), { maxLength: 60, size: "max" }), node, node)
    .map(([edges, from, to]) => [edges, [...spokes(from), ...spokes(to).map((edge) => edge.toReversed())]]);
  const register = fc.constantFrom(...VARIABLES);
  const pattern = fc.array(fc.tuple(fc.nat(1), register, register), { minLength: 3, maxLength: 6 });

  const property = fc.property(fc.tuple(graph, graph), pattern, fc.subarray(VARIABLES), (graphs, triples, wanted) => {
    const relations = graphs.map((parts) =>
      parts.reduceRight((relation, edges) => relation.with(relation.missing(runOf(edges))), Relation.empty(2)),
    );
    const atoms = triples.map(([graph, ...pair]) => ({ source: relations[graph], operands: pair.map(variable) }));
    const edgeSets = graphs.map((parts) => new Set(parts.flat().map(([from, to]) => from * 100 + to)));
    const expected = naive(edgeSets, triples);
    const distinct = (rows) => [...new Set(rows)].sort().join(" ");

    expect(matchesOf(atoms, VARIABLES).sort().join(" ")).toBe(distinct(expected.map(String)));
    expect(distinct(matchesOf(atoms, wanted, new Set(wanted)))).toBe(
      distinct(expected.map((values) => wanted.map((register) => values[register]).join())),
    );
  });
  fc.assert(property, { seed: 6, numRuns: 150 });
});

test("the triangles round a hub take work in proportion to the edges", () => {
  const spokes = range(3000).flatMap((n) => [
    [1, n + 2],
    [n + 2, 1],
  ]);
  const triangle = [...path(2), [2, 0]];
  const source = budgeted([...spokes, [7, 8]], 40 * spokes.length);
  expect(matchesOf(atomsOver(source, triangle), [0, 1, 2]).sort()).toEqual(["1,7,8", "7,8,1", "8,1,7"]);
});

/** Each of three nodes in a layer has an edge to each in the next, so there are exponentially many paths. */
const layers = (count) =>
  range(count * 9).map((n) => {
    const first = Math.floor(n / 9) * 3 + 1;
    return [first + (n % 3), first + 3 + (Math.floor(n / 3) % 3)];
  });

test("a path of 50 meets each dead end once", () => {
  expect(matchesOf(atomsOver(budgeted(layers(49), 200_000), path(50)), [])).toEqual([]);
});

test("the ends of a path of 50 are found without every way between them", () => {
  const ends = matchesOf(atomsOver(budgeted(layers(50), 500_000), path(50)), [0, 50], new Set([0, 50]));
  expect([...new Set(ends)].sort()).toEqual([1, 2, 3].flatMap((from) => [151, 152, 153].map((to) => `${from},${to}`)));
});
