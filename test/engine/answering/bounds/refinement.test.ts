import { afterEach, expect, test, vi } from "vitest";
import { evaluate } from "../../../../src/sparql/evaluation/evaluate.js";
import { parseQuery } from "../../../../src/sparql/syntax.js";
import { runToEnd } from "../../../../src/support/task.js";
import { ask, databaseOf } from "../../../support/reasoning.js";
import { change, open } from "../../../support/store.js";
import { PREFIXES } from "../../../support/triples.js";
import { or, some } from "./expressions.js";

const TURTLE = `:r a owl:ObjectProperty . :A rdfs:subClassOf ${or(":B", ":C")} .
  :B rdfs:subClassOf :D, ${some(":r", ":E")} . :C rdfs:subClassOf :D, ${some(":r", ":E")} .
  :a a :A . :b a :B . :c a :A ; :r :d .`;
const QUERIES = ["SELECT ?x { ?x a :D }", "SELECT ?x { ?x :r [ a :E ] }"];
const ALL = { rows: [":a", ":b", ":c"], complete: true };

const started = ({ knowledge }, query, options = {}) =>
  evaluate(parseQuery(`${PREFIXES}\n${query}`, { name: "test.rq" }), knowledge, options);

/** A clock that gains a millisecond whenever it is read, so that a budget is a number of readings. */
function countClockReadings() {
  let readings = 0;
  vi.spyOn(performance, "now").mockImplementation(() => readings++);
}

afterEach(() => vi.restoreAllMocks());

test("whatever the budget, answers are certain, come once, and are all there if complete", async () => {
  countClockReadings();
  const outcomes = new Set();
  for (const readings of [0, 1, 2, 3, 5, 8, 12, 16, 20, 25, 30, 40, 60, 1000]) {
    const database = await open({ budget: readings / 1000 });
    await change(database, { add: TURTLE });
    for (const query of [...QUERIES, ...QUERIES]) {
      const { rows, complete } = ask(database, query);
      expect(rows).toEqual(ALL.rows.filter((row) => complete || rows.includes(row)));
      outcomes.add(complete);
    }
  }
  expect(outcomes).toEqual(new Set([false, true]));
});

test("what is left undecided is among the possible answers", async () => {
  const database = await databaseOf(`${TURTLE} :r a owl:SymmetricProperty .`);
  const possible = { terms: database.terms, knowledge: { ...database.knowledge, ...database.knowledge.possible } };
  const cycle = "SELECT DISTINCT ?x { ?x a :A ; :r _:y . _:y :r _:z . _:z :r _:y . _:y a :E }";
  const { rows, complete } = ask(database, cycle);
  expect(ask(possible, cycle).rows).toEqual([":a", ":c"]);
  expect(complete).toBe(rows.length === 2);
});

test("two queries can take turns", async () => {
  const database = await databaseOf(TURTLE);
  const tasks = QUERIES.map((query) => started(database, query));
  const results = new Map();
  while (results.size < tasks.length) {
    for (const task of tasks.filter((other) => !results.has(other))) {
      const step = task.next();
      if (step.done) results.set(task, step.value);
    }
  }
  for (const {
    results: { rows },
    gaps,
  } of results.values()) {
    expect([...rows].filter(Boolean)).toHaveLength(3);
    expect(gaps).toEqual([]);
  }
});

test.each([1, 2, 4, 8, 16, 32])("a query that is aborted after %i steps does no harm to the next", async (steps) => {
  const database = await databaseOf(TURTLE);
  for (const query of QUERIES) {
    const task = started(database, query);
    for (let step = 0; step < steps; step++) task.next();
    task.return(undefined);
  }
  for (const query of QUERIES) expect(ask(database, query)).toMatchObject(ALL);
});

test("the own default graph has what is proved, but not what only a named graph asserts", async () => {
  const database = await open({});
  await change(database, { add: `${TURTLE} :g { :e a :A . :f a :D }` });
  const { results, gaps } = runToEnd(started(database, QUERIES[0], { defaultGraph: "own" }));
  const names = [...results.rows].filter(Boolean).map(([term]) => database.terms.prefixes.abbreviate(term));
  expect(names.sort()).toEqual([":a", ":b", ":c", ":e"]);
  expect(gaps).toEqual([]);
});
