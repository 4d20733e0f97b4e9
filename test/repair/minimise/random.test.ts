import fc from "fast-check";
import { expect, it } from "vitest";
import { decideGoals } from "../../../src/engine/tableau/entailment/decide-goals.js";
import { goalOf } from "../../../src/engine/tableau/entailment/goals.js";
import { isTerminological } from "../../../src/repair/minimise/terminology.js";
import { runToEnd } from "../../../src/support/task.js";
import { knowledgeBases } from "../../support/random-knowledge-base.js";
import { areEquivalent, equivalentWithin, minimised, tbox, written } from "./el.js";

const SEED = 8;

function tboxes(concept, maxLength) {
  const axiom = fc.tuple(concept, fc.constantFrom("⊑", "⊑", "⊑", "≡"), concept).map((parts) => parts.join(" "));
  return fc.array(axiom, { minLength: 2, maxLength, size: "max" }).map((axioms) => axioms.join(", "));
}

function concepts(depth) {
  const name = fc.constantFrom(..."ABCDABCD⊤");
  if (depth === 0) return name;
  const part = concepts(depth - 1);
  const existential = fc.tuple(fc.constantFrom(..."rrs"), part).map(([role, filler]) => `∃${role}.(${filler})`);
  return fc.oneof(
    name,
    existential,
    fc.tuple(part, part).map((parts) => parts.join(" ⊓ ")),
  );
}

it("has a brute force that finds a smaller TBox just where there is one", () => {
  const input = tbox("A ⊑ B, ∃r.A ≡ ∃r.B, ∃r.A ⊑ C");
  expect(areEquivalent(input, equivalentWithin(input, 7))).toBe(true);
  expect(equivalentWithin(input, 6)).toBeUndefined();
  expect(equivalentWithin(tbox("A ⊑ B, ∃r.A ≡ ∃r.B"), 5)).toBeUndefined();
});

it("gives the minimum wherever it says so, by brute force", () => {
  const tiny = fc.constantFrom(..."ABCABCABC⊤", "∃r.A", "∃r.B", "∃r.A", "∃r.∃r.A", "A ⊓ B", "B ⊓ C");
  let confirmed = 0;
  for (const text of fc.sample(tboxes(tiny, 4), { seed: SEED, numRuns: 200 })) {
    const { axioms, before, after, obstacle } = minimised(tbox(text));
    expect(areEquivalent(tbox(text), axioms), text).toBe(true);
    if (obstacle !== undefined || after.size === 0 || after.size > 7) continue;
    expect(written(equivalentWithin(axioms, after.size - 1) ?? []), text).toBe("");
    if (after.size < before.size) confirmed++;
  }
  expect(confirmed).toBeGreaterThan(50);
});

it("keeps cyclic EL equivalent, and never makes it larger", () => {
  const property = fc.property(tboxes(concepts(2), 7), (text) => {
    const { axioms, before, after, doubts } = minimised(tbox(text));
    expect(areEquivalent(tbox(text), axioms)).toBe(true);
    expect(after.size).toBeLessThanOrEqual(before.size);
    expect(doubts).toEqual([]);
  });
  fc.assert(property, { seed: SEED, numRuns: 80 });
});

it.each(["horn", "sroiq"] as const)("keeps %s equivalent and no larger, and its data as it is", (logic) => {
  const entails = (premise, conclusion) => {
    const goals = conclusion.map((axiom) => goalOf([axiom], premise));
    const decisions = runToEnd(decideGoals(premise, goals, Infinity));
    return decisions === "inconsistent" || decisions.every(({ kind }) => kind !== "not-entailed");
  };
  let shrunk = 0;
  const property = fc.property(knowledgeBases(logic), (input) => {
    const { axioms, before, after, doubts } = minimised(input);
    const [given, kept] = [input.filter(isTerminological), axioms.filter(isTerminological)];
    expect([entails(given, kept), entails(kept, given)]).toEqual([true, true]);
    expect(axioms.filter((axiom) => !kept.includes(axiom))).toEqual(input.filter((axiom) => !given.includes(axiom)));
    expect(after.size).toBeLessThanOrEqual(before.size);
    expect(doubts.map(({ reason }) => reason).join()).not.toContain("could not be proved equivalent");
    if (after.size < before.size) shrunk++;
  });
  fc.assert(property, { seed: SEED, numRuns: 30 });
  expect(shrunk).toBeGreaterThan(10);
});
