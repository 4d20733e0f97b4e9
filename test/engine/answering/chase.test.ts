import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Chase } from "../../support/chase.js";
import { knowledgeBases, patterns } from "../../support/random-knowledge-base.js";
import { turtleOf } from "../../support/turtle-of-axioms.js";
import { FACT_PATTERNS, verdictOn } from "../../support/verdict.js";

const DEPTH = 5;

describe("reasoning beside a naive chase", () => {
  it.each([
    { logic: "rl", reasoning: "rl", isCovered: true },
    { logic: "el", reasoning: "auto", isCovered: true },
    { logic: "horn", reasoning: "reuse", isCovered: false },
    { logic: "horn", reasoning: "rl", isCovered: false },
  ])("$reasoning is sound on $logic, and complete where it says so", async ({ logic, reasoning, isCovered }) => {
    const agrees = fc.asyncProperty(knowledgeBases(logic), fc.array(patterns()), async (axioms, queries) => {
      const asked = [...FACT_PATTERNS, ...queries];
      const verdict = await verdictOn(axioms, reasoning, asked);
      const chase = new Chase(axioms, DEPTH);
      const turtle = turtleOf(axioms);
      if (verdict === undefined) {
        expect(chase.isInconsistent, turtle).toBe(true);
        return;
      }
      if (isCovered) expect(verdict[0].complete, turtle).toBe(true);
      if (chase.isInconsistent) {
        expect(verdict[0].complete, turtle).toBe(false);
        return;
      }

      for (const [position, { where, answers, complete }] of verdict.entries()) {
        const certain = chase.answers(asked[position]);
        expect(answers, `${where} in ${turtle}`).toEqual(
          complete ? certain : certain.filter((name) => answers.includes(name)),
        );
      }
    });
    await fc.assert(agrees, { seed: 1, numRuns: 40, unbiased: true });
  });
});
