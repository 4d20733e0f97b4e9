import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { OWL } from "../../../src/rdf/vocabulary.js";
import { realise } from "../../support/konclude.js";
import { DECLARATIONS, INDIVIDUALS, knowledgeBases } from "../../support/random-knowledge-base.js";
import { turtleOf } from "../../support/turtle-of-axioms.js";
import { FACT_PATTERNS, verdictOn } from "../../support/verdict.js";

const CASES = 50;
/** Now and then Konclude hangs or misses a fact, so a difference counts only if it repeats. */
const ATTEMPTS = 3;

const probe = (position) => `<urn:probe:${position}>`;

/** Konclude reports class assertions only, so each fact pattern gets a class of its answers. */
const PROBES = FACT_PATTERNS.flatMap(([[, predicate, object]], position) => {
  const sub = {
    a: object,
    [OWL.sameAs]: { kind: "ObjectOneOf", individuals: [object] },
  }[predicate] ?? { kind: "ObjectHasValue", property: predicate, value: object };
  return [
    { kind: "Declaration", type: "Class", entity: probe(position) },
    { kind: "SubClassOf", sub, sup: probe(position) },
  ];
});

/** Konclude 0.7.0 overlooks asserted loops, and some edges of individuals that are stated to be the same. */
function misleadsKonclude({ kind, subject, object }) {
  return kind === "SameIndividual" || (kind === "ObjectPropertyAssertion" && subject === object);
}

function differences(verdict, realisation) {
  if (realisation === "inconsistent") return verdict?.[0].complete ? ["a missed inconsistency"] : [];
  if (verdict === undefined) return ["a false inconsistency"];
  return verdict.flatMap(({ where, answers, complete }, position) =>
    INDIVIDUALS.flatMap((name) => {
      const isCertain = realisation.has(`${name} ${probe(position)}`);
      if (answers.includes(name)) return isCertain ? [] : `${name} is a false answer to ${where}`;
      return isCertain && complete ? `${name} is a missed answer to ${where}` : [];
    }),
  );
}

describe("reasoning beside Konclude", () => {
  it("is sound on SROIQ, and complete where it says so", async () => {
    let compared = 0;
    for (const sample of fc.sample(knowledgeBases("sroiq"), { seed: 1, numRuns: CASES, unbiased: true })) {
      const axioms = sample.filter((axiom) => !misleadsKonclude(axiom));
      const verdict = await verdictOn(axioms, "auto", FACT_PATTERNS);
      let found;
      for (let attempt = 0; attempt < ATTEMPTS && found?.length !== 0; attempt++) {
        const realisation = realise([...DECLARATIONS, ...axioms, ...PROBES]);
        if (realisation !== "failed") found = differences(verdict, realisation);
      }
      if (found === undefined) continue;
      expect(found, turtleOf(axioms)).toEqual([]);
      compared++;
    }
    expect(compared).toBeGreaterThan(CASES * 0.9);
  });
});
