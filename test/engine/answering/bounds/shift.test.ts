import { expect, test } from "vitest";
import { AxiomIndex } from "../../../../src/ontology/normal-form/axiom-index.js";
import { RuleSet } from "../../../../src/rewriter/rule-set.js";
import { shiftDisjunctions } from "../../../../src/rewriter/shift-disjunctions.js";

/** "AB<CD" is A ⊓ B ⊑ C ⊔ D. */
function shifted(...clauses) {
  const axioms = clauses.map((clause) => {
    const [conjuncts, disjuncts] = clause.split("<").map((side) => [...side].map((letter) => `<${letter}>`));
    return { kind: "subsumption", conjuncts, disjuncts, nominals: [], origin: [] };
  });
  const out = new RuleSet();
  shiftDisjunctions(new AxiomIndex(axioms), out);
  const show = (atoms) => atoms.map(({ predicate }) => predicate.replace("!not ", "¬").replace(/[<>]/g, "")).join(" ");
  return out.rules.map(({ body, head }) => `${show(body)} → ${show(head)}`).sort();
}

test("a disjunct follows once the others are refuted", () => {
  expect(shifted("A<BC", "BD<")).toEqual(["A ¬B → C", "D → ¬B"]);
});

test("a refutation is carried down the hierarchy", () => {
  expect(shifted("A<BC", "B<E", "ED<")).toEqual(["A ¬B → C", "D → ¬E", "¬E → ¬B"]);
});

test("no rule is made where no disjunct can be refuted", () => {
  expect(shifted("A<BC", "DE<")).toEqual([]);
});

test("nothing follows from a tautology", () => {
  expect(shifted("AD<AB", "BE<")).toEqual([]);
});
