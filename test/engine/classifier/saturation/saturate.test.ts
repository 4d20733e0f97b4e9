import { describe, expect, test } from "vitest";
import { XSD } from "../../../../src/rdf/vocabulary.js";
import { range } from "../../../../src/support/collections.js";
import * as notation from "./notation.js";

const { all, atMost, axiom, chain, disjoint, fact, ifSelf, ifSome, is, name, saturateA, self, some } = notation;

const twoSuccessors = [some("A", "r", "B"), some("A", "r", "C"), is("B C", "D"), ifSome("r", "D", "E")];
const thereAndBack = [some("A", "r", "B"), some("B", "s", "C"), chain("s", "^r")];

describe("rules", () => {
  test.each([
    ["inclusion", [is("A", "!x"), is("!x", "B"), is("C", "A"), is("", "D")], "B D"],
    ["conjunction", [is("A", "B"), is("A", "C"), is("A B C", "D"), is("B E", "F")], "B C D"],
    ["existential", [some("A", "r", "B"), chain("r", "s"), ifSome("s", "B", "C"), ifSome("t", "B", "D")], "C"],
    ["⊥ in a successor", [some("A", "r", "B"), some("B", "r", "C"), is("C", "")], "⊥"],
    ["the empty property", [some("A", "r", "B"), chain("r r", "never"), some("B", "r", "C")], "⊥"],
    ["range", [some("A", "r", "B"), all("⊤", "r", "C"), is("B C", "D"), ifSome("r", "D", "E")], "E"],
    ["transitivity", [some("A", "r", "B"), some("B", "r", "C"), chain("r r", "r"), ifSome("r", "C", "D")], "D"],
    ["chain", [some("A", "r", "B"), some("B", "s", "C"), chain("r s", "t"), ifSome("t", "C", "D")], "D"],
    ["reflexivity", [self("⊤", "r"), some("A", "s", "B"), chain("r s", "t"), ifSome("t", "B", "C")], "C"],
    ["Self", [self("A", "r"), chain("r", "s"), ifSelf("^s", "B"), all("A", "r", "C")], "B C"],
    ["asymmetry of a loop", [self("A", "r"), disjoint("r", "^r")], "⊥"],
    ["disjoint roles", [some("A", "r", "B"), chain("r", "s"), disjoint("^s", "^r")], "⊥"],
    ["universal", [some("A", "r", "B"), all("A", "r", "C"), ifSome("r", "C", "D")], "D"],
    ["inverse", [some("A", "r", "B"), all("B", "^r", "C")], "C"],
    ["siblings apart", twoSuccessors, ""],
    ["siblings merged", [...twoSuccessors, atMost("A", "r", "⊤")], "E"],
    ["one sibling qualified", [...twoSuccessors, atMost("A", "r", "F"), is("B", "F")], ""],
    ["both siblings qualified", [...twoSuccessors, atMost("A", "r", "F"), is("B", "F"), is("C", "F")], "E"],
    ["at least two, at most one", [some("A", "r", "B", 2), atMost("A", "r", "B")], "⊥"],
    ["grandchild merged", [...thereAndBack, atMost("B", "^r", "⊤"), ifSome("^s", "B", "D")], "C D"],
    ["grandparent not qualified", [...thereAndBack, atMost("B", "^r", "C")], ""],
    ["cases", [is("A", "B C"), is("B", "D"), is("C", "D")], "D"],
    ["cases, with the subsumer least", [is("D", "E"), is("A", "B C"), is("B", "D"), is("C", "D")], "D E"],
    ["an open case", [is("A", "B C"), is("C", "D")], ""],
    ["an empty case", [is("A", "B C"), some("C", "r", "D"), is("D", "")], "B"],
    ["cases in a successor", [some("A", "r", "B"), is("B", "C D"), ifSome("r", "C", "E"), ifSome("r", "D", "E")], "E"],
    ["a universal in one case", [is("A", "B C"), some("A", "r", "D"), all("C", "r", "E"), is("D E", "")], "B"],
  ])("%s", (_, axioms, above) => {
    expect(saturateA(axioms)).toEqual({ above, ignored: [], isFinished: true });
  });
});

test("a merge with the parent passes on what the grandchild owes to a like merge", () => {
  const roles = [chain("^r", "r"), chain("r", "s"), atMost("A", "^s", "⊤")];
  const classes = [some("A", "r", "A"), some("A", "s", "D"), ifSome("r", "⊤", "C"), all("A", "s", "A")];
  expect(saturateA([...roles, ...classes]).above).toBe("C D");
});

describe("ignored axioms", () => {
  const integer = axiom("dataAtLeast", { sub: name("B"), count: 1, property: name("p"), range: XSD.integer });

  test.each([
    ["facts", [], [fact("A", "a")], ""],
    ["a nominal out of reach", [], [is("B", "", "a"), fact("C", "a")], ""],
    ["a nominal", [is("A", "", "a"), fact("C", "a")], [], "C"],
    ["a bound with nothing to count", [], [atMost("A", "r", "⊤", 2)], ""],
    ["a bound of two", [atMost("A", "r", "⊤", 2)], [some("A", "r", "B")], ""],
    ["a bound beside a disjunction", [atMost("A", "r", "⊤")], [some("A", "r", "B"), is("B", "C D")], ""],
    ["a bound on a loop", [atMost("A", "r", "⊤")], [self("A", "r")], ""],
    ["data out of reach", [], [integer], ""],
    ["data", [integer], [is("A", "B")], "B"],
    ["the universal property", [ifSome("U", "B", "C")], [], ""],
  ])("%s", (_, ignored, others, above) => {
    expect(saturateA([...ignored, ...others])).toEqual({ above, ignored, isFinished: true });
  });
});

describe("limits", () => {
  const DEPTH = 100_000;
  const step = (position) => (position === 0 ? "A" : `!${position}`);

  test("a deep chain of classes", () => {
    const axioms = range(DEPTH).map((position) => is(step(position), step(position + 1)));
    expect(saturateA([...axioms, is(step(DEPTH), "B")]).above).toBe("B");
  });

  test("a deep chain of successors", () => {
    const axioms = range(DEPTH / 5).map((position) => some(step(position), "r", step(position + 1)));
    expect(saturateA([...axioms, is(step(DEPTH / 5), "")]).above).toBe("⊥");
  });

  test("the deadline", () => {
    expect(saturateA([is("A", "B")], 0)).toMatchObject({ above: "", isFinished: false });
  });

  test("the Horn consequences come before memory runs out", () => {
    const choices = range(100).map((position) => is("A", `C${position} D${position}`));
    expect(saturateA([...choices, is("A", "B")], Infinity, 250)).toMatchObject({ above: "B", isFinished: false });
  });
});
