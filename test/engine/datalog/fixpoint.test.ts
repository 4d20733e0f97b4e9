import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Fixpoint, materialise } from "../../../src/engine/datalog/fixpoint.js";
import { atom, equality } from "../../../src/ontology/rule.js";
import { range } from "../../../src/support/collections.js";
import { runToEnd } from "../../../src/support/task.js";
import { countRows } from "../../../src/store/dataset.js";
import { expand, factsOf, naive, programOf, randomFacts, randomRules, rule } from "../../support/datalog.js";

function run(rules, facts) {
  const program = programOf(rules);
  const { store, violations } = runToEnd(materialise(program, factsOf(facts, program.dictionary)));
  return { program, store, violations, facts: () => expand(store, program.dictionary) };
}

describe("semi-naive evaluation", () => {
  test("equals naive evaluation on random programs", () => {
    const property = fc.property(randomRules, randomFacts, (rules, facts) => {
      const expected = naive(rules, facts);
      const actual = run(rules, facts);
      expect(actual.violations.length === 0).toBe(expected.consistent);
      if (expected.consistent) expect(actual.facts()).toEqual(expected.facts);
    });
    fc.assert(property, { seed: 1, numRuns: 600 });
  });

  test("extends a model to that of all the facts, and leaves the original as it was", () => {
    const property = fc.property(randomRules, randomFacts, randomFacts, (rules, first, second) => {
      const whole = run(rules, [...first, ...second]);
      fc.pre(whole.violations.length === 0);
      const { program, store, facts } = run(rules, first);
      const before = facts();
      const fork = store.fork();
      runToEnd(new Fixpoint(program, fork).extend(factsOf(second, program.dictionary)));
      expect(expand(fork, program.dictionary)).toEqual(whole.facts());
      expect(facts()).toEqual(before);
    });
    fc.assert(property, { seed: 2, numRuns: 400 });
  });

  test("finds each match of a recursive rule once", () => {
    const reach = rule([atom("<A>", "?x"), atom("<p>", "?x", "?y")], [atom("<A>", "?y")]);
    const chain = range(100).map((node) => atom("<p>", `<${node}>`, `<${node + 1}>`));
    const { program } = run([reach], [atom("<A>", "<0>"), ...chain]);
    expect(program.rules[0].statistics).toMatchObject({ matches: 100, derived: 100 });
  });

  test("evaluates rules in the order of their dependencies, whatever their order in the program", () => {
    const rules = range(50).map((level) => rule([atom(`<A${level}>`, "?x")], [atom(`<A${level + 1}>`, "?x")]));
    const members = range(50).map((level) => atom(`<A${level}>`, `<${level}>`));
    const { program, store } = run(rules.toReversed(), members);
    expect(program.rules.map(({ statistics }) => statistics.evaluations)).toEqual(Array(50).fill(1));
    expect(countRows(store.relations)).toBe((50 * 51) / 2 + 50);
  });
});

describe("equality", () => {
  test("stores a class of 10,000 equal individuals once, with work in proportion to its size", () => {
    const key = rule([atom("<p>", "?x", "?y"), atom("<p>", "?x", "?z")], [equality("?y", "?z")]);
    const facts = range(10_000).flatMap((n) => [atom("<p>", "<k>", `<${n}>`), atom("<q>", `<${n}>`, `<${n >> 1}>`)]);
    const { program, store } = run([key], facts);
    expect(store.equalities.members(program.dictionary.find("<0>"))).toHaveLength(10_000);
    expect(countRows(store.relations)).toBe(2);
    expect(program.rules[0].statistics.matches).toBeLessThan(20_000);
  });

  test("follows a cascade in which each merge causes the next", () => {
    const functional = rule([atom("<p>", "?x", "?y"), atom("<p>", "?x", "?z")], [equality("?y", "?z")]);
    const chain = (name) => range(2000).map((n) => atom("<p>", `<${name}${n}>`, `<${name}${n + 1}>`));
    const { store } = run([functional], [...chain("a"), ...chain("b"), equality("<a0>", "<b0>")]);
    expect(countRows(store.relations)).toBe(2000);
  });

  test("matches a rule's constant under its other names", () => {
    const rules = [
      rule([atom("<p>", "?x", "<b>")], [atom("<A>", "?x")]),
      rule([atom("<q>", "?x", "?y")], [equality("?x", "?y")]),
    ];
    const { facts } = run(rules, [atom("<p>", "<a>", "<c>"), atom("<q>", "<c>", "<b>")]);
    expect(facts()).toContain("<A> <a>");
  });

  test("merges no literal", () => {
    expect(run([], [equality("<a>", '"1"'), equality('"1"', "<b>")]).facts()).toEqual([]);
  });
});
