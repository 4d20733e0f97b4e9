import fc from "fast-check";
import { expect, it } from "vitest";
import { Tableau } from "../../../src/engine/tableau/tableau.js";
import { normalise } from "../../../src/ontology/normal-form/normalise.js";
import { OWL } from "../../../src/rdf/vocabulary.js";
import { randomAssumptions, randomSroiq } from "../../support/random-sroiq.js";
import { hasSmallModel } from "../../support/small-models.js";
import { name, verdictOf } from "../../support/tableau.js";

const seeded = (numRuns) => ({ seed: 6, numRuns, unbiased: true });
const kindOf = (axioms, assumptions = [], options = {}) =>
  verdictOf(new Tableau(normalise(axioms), options), assumptions).kind;

it("agrees with a search of all models with two elements", () => {
  const individuals = [name("x"), name("y")];
  const atMostTwo = { kind: "SubClassOf", sub: OWL.Thing, sup: { kind: "ObjectOneOf", individuals } };
  const property = fc.property(randomSroiq(), (axioms) => {
    const expected = hasSmallModel(axioms) ? "satisfiable" : "unsatisfiable";
    expect(kindOf([...axioms, atMostTwo])).toBe(expected);
    if (expected === "satisfiable") expect(kindOf(axioms)).toBe(expected);
  });
  fc.assert(property, seeded(60));
});

it("gives the same verdicts with reuse as without", () => {
  const property = fc.property(randomSroiq({ horn: true }), randomAssumptions, (axioms, assumptions) => {
    expect(kindOf(axioms, assumptions)).toBe(kindOf(axioms, assumptions, { reuse: false }));
  });
  fc.assert(property, seeded(120));
});

it("gives the same verdicts on a kept model as on a fresh one", () => {
  const tests = fc.array(randomAssumptions, { minLength: 4, maxLength: 4 });
  const property = fc.property(randomSroiq(), tests, (axioms, all) => {
    const kept = new Tableau(normalise(axioms));
    for (const test of all) expect(verdictOf(kept, test).kind).toBe(kindOf(axioms.toReversed(), test));
  });
  fc.assert(property, seeded(100));
});
