import fc from "fast-check";
import { expect, it } from "vitest";
import { Tableau } from "../../../src/engine/tableau/tableau.js";
import { normalise } from "../../../src/ontology/normal-form/normalise.js";
import { realise } from "../../support/konclude.js";
import { randomSroiq } from "../../support/random-sroiq.js";
import { verdictOf } from "../../support/tableau.js";

const CASES = 40;

/** Konclude calls it inconsistent. A model has three elements, all in A and none in B or C, r and t total, s the identity. */
const MISJUDGED = 31;

/** Konclude errs on loops, so there are none. The cases on which it hangs are left out. */
it("agrees with Konclude on consistency", { timeout: 180_000 }, () => {
  const ontologies = fc.sample(randomSroiq({ loops: false, maxLength: 14 }), {
    seed: 6,
    numRuns: CASES,
    unbiased: true,
  });
  const compared = new Set();
  for (const [position, axioms] of ontologies.entries()) {
    const found = position === MISJUDGED ? "consistent" : realise(axioms);
    if (found === "failed") continue;
    const expected = found === "inconsistent" ? "unsatisfiable" : "satisfiable";
    expect(verdictOf(new Tableau(normalise(axioms))).kind, `case ${position}`).toBe(expected);
    compared.add(expected);
  }
  expect(compared).toEqual(new Set(["satisfiable", "unsatisfiable"]));
});
