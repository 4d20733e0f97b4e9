import fc from "fast-check";
import { expect, test } from "vitest";
import { materialise } from "../../../src/engine/datalog/fixpoint.js";
import { updateModel } from "../../../src/engine/datalog/incremental.js";
import { atom, equality } from "../../../src/ontology/rule.js";
import { range } from "../../../src/support/collections.js";
import { runToEnd } from "../../../src/support/task.js";
import { expand, factsOf, programOf, randomFact, randomFacts, randomRules, rule } from "../../support/datalog.js";

const fresh = (program, atoms) => runToEnd(materialise(program, factsOf(atoms, program.dictionary)));

function change(program, store, before, after) {
  const { dictionary } = program;
  const absentFrom = (atoms) => (fact) => !atoms.some((other) => JSON.stringify(other) === JSON.stringify(fact));
  const all = factsOf(after, dictionary);
  const mentions = (terms) => (fact) => fact.args.some((term) => terms.has(dictionary.find(term)));
  const given = {
    has: (predicate, row) => all.get(predicate)?.has(row) ?? false,
    mentioning: (terms) => factsOf(after.filter(mentions(terms)), dictionary),
  };
  const added = factsOf(after.filter(absentFrom(before)), dictionary);
  const removed = factsOf(before.filter(absentFrom(after)), dictionary);
  return runToEnd(updateModel(program, store, { added, removed, given }));
}

test("a random walk of insertions and deletions agrees with fresh runs", () => {
  const step = fc.tuple(fc.array(fc.nat(), { maxLength: 3 }), fc.array(randomFact, { maxLength: 2 }));
  const property = fc.property(
    randomRules,
    randomFacts,
    fc.array(step, { size: "max", maxLength: 8 }),
    (rules, start, steps) => {
      const program = programOf(rules);
      let facts = start;
      let model = fresh(program, facts);
      fc.pre(model.violations.length === 0);
      for (const [picks, added] of steps) {
        const next = [
          ...facts.filter((_, position) => !picks.some((pick) => pick % facts.length === position)),
          ...added,
        ];
        const expected = fresh(program, next);
        const actual = change(program, model.store, facts, next);
        expect(actual.violations.length === 0).toBe(expected.violations.length === 0);
        if (expected.violations.length > 0) continue;
        expect(expand(actual.store, program.dictionary)).toEqual(expand(expected.store, program.dictionary));
        [facts, model] = [next, actual];
      }
    },
  );
  fc.assert(property, { seed: 8, numRuns: Number(process.env.RUNS ?? 500) });
});

test("an equality that supports only itself goes with its cause", () => {
  const program = programOf([rule([atom("<p>", "?x", "?y"), atom("<p>", "?x", "?z")], [equality("?y", "?z")])]);
  const loops = [atom("<p>", "<a>", "<a>"), atom("<p>", "<b>", "<b>")];
  const merged = [...loops, atom("<p>", "<a>", "<b>")];
  const { store } = change(program, fresh(program, merged).store, merged, loops);
  expect(expand(store, program.dictionary)).toEqual(["<p> <a> <a>", "<p> <b> <b>"]);
});

test("a fact with another proof shields its consequences from being deleted and derived again", () => {
  const program = programOf([
    rule([atom("<p>", "?x", "?y")], [atom("<A>", "?y")]),
    rule([atom("<p>", "?x", "?y"), atom("<A>", "?y")], [atom("<B>", "?x")]),
  ]);
  const facts = range(500).map((n) => atom("<p>", `<${n}>`, "<hub>"));
  const { store } = fresh(program, facts);
  const matchesBefore = program.rules[1].statistics.matches;
  expect(expand(change(program, store, facts, facts.slice(1)).store, program.dictionary)).toHaveLength(999);
  expect(program.rules[1].statistics.matches - matchesBefore).toBe(1);
});
