import { describe, expect, it } from "vitest";
import { range } from "../../../src/support/collections.js";
import { areEquivalent, minimised, tbox, written } from "./el.js";

function check(text: string) {
  const input = tbox(text);
  const { axioms, before, after, obstacle, doubts } = minimised(input);
  expect(areEquivalent(input, axioms)).toBe(true);
  expect(doubts).toEqual([]);
  return { text: written(axioms), sizes: [before.size, after.size], reason: obstacle?.reason };
}

describe("the paper's examples", () => {
  it("1: uses the names that definitions give", () => {
    const definitions = "Liquid ≡ State ⊓ ∃has.liquid, LiquidBlood ≡ Blood ⊓ ∃state.Liquid";
    const outcome = "∃outcome.(Blood ⊓ ∃state.solid)";
    const { text, sizes } = check(`Clotting ⊑ ∃on.(Blood ⊓ ∃state.(State ⊓ ∃has.liquid)) ⊓ ${outcome}, ${definitions}`);
    expect(text).toBe(`Clotting ⊑ ∃on.LiquidBlood ⊓ ${outcome}, ${definitions}`);
    expect(sizes).toEqual([19, 15]);
  });

  it("2: shrinks binary trees by an exponent", () => {
    const tree = (depth) => (depth === 0 ? "A" : `(∃r.${tree(depth - 1)} ⊓ ∃s.${tree(depth - 1)})`);
    const { text, sizes } = check([`${tree(4)} ⊑ B`, ...range(4).map((at) => `B${at + 1} ≡ ${tree(at + 1)}`)].join());
    expect(text).toBe("B4 ⊑ B, B1 ≡ ∃r.A ⊓ ∃s.A, B2 ≡ ∃r.B1 ⊓ ∃s.B1, B3 ≡ ∃r.B2 ⊓ ∃s.B2, B4 ≡ ∃r.B3 ⊓ ∃s.B3");
    expect(sizes).toEqual([133, 22]);
  });

  it("3: of two axioms that stand for each other, drops the larger", () => {
    const { text, sizes, reason } = check("C ⊑ ∃r.C, ∃r.D ⊑ D, C ⊑ D, ∃r.C ⊑ ∃r.D");
    expect(text).toBe("C ⊑ ∃r.C ⊓ D, ∃r.D ⊑ D");
    expect(sizes).toEqual([12, 7]);
    expect(reason).toContain("cyclic");
  });

  it("4: claims no minimum where that needs a new concept", () => {
    const [c1, c3] = ["∃p.∃p.X", "∃q.∃q.Y"];
    const { sizes, reason } = check(`${c1} ⊑ A2, A2 ⊑ ${c3}, ∃r.D ⊑ D, ∃s.${c1} ⊑ D, ∃s.${c3} ⊑ ∃r.∃s.${c1}`);
    expect(sizes[1]).toBeLessThanOrEqual(sizes[0]);
    expect(reason).toContain("cyclic");
  });

  it("5: removes a subsumer from a conjunction, and with it the cycle", () => {
    expect(check("A ⊓ B ⊑ C, A ⊑ B")).toEqual({ text: "A ⊑ C ⊓ B", sizes: [5, 3], reason: undefined });
  });

  it("6: does not grow an equivalence that half follows", () => {
    expect(check("A ⊑ B, ∃r.A ≡ ∃r.B")).toMatchObject({ text: "A ⊑ B, ∃r.A ≡ ∃r.B", sizes: [6, 6] });
  });
});

it.each([
  ["a cycle of inclusions", "A ⊑ B, B ⊑ C, C ⊑ A", "A ≡ B ≡ C"],
  ["left sides of one class", "A ≡ B, A ⊑ C, B ⊑ D", "A ≡ B, A ⊑ C ⊓ D"],
  ["definitions that are alike", "A ≡ B, X ≡ ∃r.A, Y ≡ ∃r.B", "A ≡ B, X ≡ Y ≡ ∃r.A"],
  ["a conjunction that alone gives its inclusion", "A ≡ A ⊓ B", "A ⊑ B"],
  ["classes that hold everything", "⊤ ⊑ A, A ⊑ B, C ⊑ B", "⊤ ⊑ A ⊓ B"],
  ["an inclusion under an existential", "A ⊑ ∃r.B, A ⊑ ∃r.C, B ⊑ C", "A ⊑ ∃r.B, B ⊑ C"],
])("proves the minimum for %s", (_, input, output) => {
  expect(check(input)).toMatchObject({ text: output, reason: undefined });
});

it.each([
  ["a definition in pieces", "A ⊑ B, A ⊑ ∃r.C, B ⊓ ∃r.C ⊑ A", "A ≡ B ⊓ ∃r.C", "by way of subsumees"],
  ["a part-conjunction", "P ≡ A ⊓ B, Q ≡ A ⊓ B ⊓ C", "P ≡ A ⊓ B, Q ≡ P ⊓ C", "by way of subsumees"],
  ["a strong cycle", "A ≡ ∃r.A, B ⊑ ∃r.∃r.A", "A ≡ ∃r.A, B ⊑ A", "strongly cyclic"],
  ["a cycle that its own axiom makes", "A ≡ ∃r.∃r.A", "A ≡ ∃r.∃r.A", "strongly cyclic"],
  ["a loop", "A ⊑ ∃r.A", "A ⊑ ∃r.A", "by way of subsumers"],
])("claims no minimum for %s", (_, input, output, reason) => {
  expect(check(input)).toMatchObject({ text: output, reason: expect.stringContaining(reason) });
});

it("claims no minimum for an acyclic TBox that Theorem 3 is wrong about", () => {
  const [larger, smaller] = ["A ⊑ B, ∃r.A ≡ ∃r.B, ∃r.A ⊑ C", "A ⊑ B, ∃r.B ⊑ ∃r.A ⊓ C"];
  expect(areEquivalent(tbox(larger), tbox(smaller))).toBe(true);
  expect(check(larger).reason).toContain("half of an equivalence");
  expect(check(smaller).sizes).toEqual([7, 7]);
});

it("finds the redundant axioms of a TBox that is too large to test in full", () => {
  const chain = range(60).map((at) => `A${at} ⊑ A${at + 1}, X${at} ⊑ ∃r.A${at}`);
  const { sizes, reason } = check([...chain, "A3 ⊑ A50, X7 ⊑ ∃r.A9, ∃r.A1 ⊑ ∃r.A2, ∃r.A60 ⊑ Y, X5 ⊑ Y"].join());
  expect(sizes).toEqual([314, 303]);
  expect(reason).toBeUndefined();
});
