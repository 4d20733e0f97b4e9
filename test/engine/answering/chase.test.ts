import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Chase } from "../../support/chase.js";
import { treeKnowledgeBases, treePatterns } from "../../support/random-existentials.js";
import { knowledgeBases, patterns } from "../../support/random-knowledge-base.js";
import { turtleOf } from "../../support/turtle-of-axioms.js";
import { consistentDatabase, FACT_PATTERNS, rowsBeside, verdictOn } from "../../support/verdict.js";

const DEPTH = 5;

describe("reasoning beside a naive chase", () => {
  it.each([
    { logic: "rl", reasoning: "rl", isCovered: true },
    { logic: "el", reasoning: "auto", isCovered: true },
    { logic: "horn", reasoning: "reuse", isCovered: false },
    { logic: "horn", reasoning: "repair", isCovered: false },
    { logic: "horn", reasoning: "auto", isCovered: false },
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

describe("patterns with blank nodes beside a naive chase", () => {
  it.each([
    { logic: "horn-shiq", reasoning: "repair", isCovered: true },
    { logic: "horn-shiq", reasoning: "auto", isCovered: true },
    { logic: "horn-shiq", reasoning: "reuse", isCovered: false },
    { logic: "el-chains", reasoning: "auto", isCovered: true },
    { logic: "el-chains", reasoning: "repair", isCovered: true },
    { logic: "horn-sriq", reasoning: "auto", isCovered: false },
  ])(
    "$reasoning gives the certain rows on $logic, or says that it may not",
    async ({ logic, reasoning, isCovered }) => {
      const queries = fc.array(treePatterns(), { minLength: 12, maxLength: 12 });
      const agrees = fc.asyncProperty(treeKnowledgeBases(logic), queries, async (axioms, asked) => {
        const database = await consistentDatabase(axioms, reasoning);
        const chase = new Chase(axioms, DEPTH);
        const turtle = turtleOf(axioms);
        if (database === undefined || chase.isInconsistent) {
          expect(chase.isInconsistent, turtle).toBe(true);
          expect(database?.knowledge.gaps, turtle).not.toEqual([]);
          return;
        }
        for (const pattern of [...FACT_PATTERNS, ...asked]) {
          const { query, rows, complete, certain } = rowsBeside(chase, database, pattern);
          if (isCovered) expect(complete, `${query} in ${turtle}`).toBe(true);
          expect(complete ? rows : certain, `${query} in ${turtle}`).toEqual(
            complete ? certain : expect.arrayContaining(rows),
          );
        }
      });
      await fc.assert(agrees, { seed: 1, numRuns: 20, unbiased: true, endOnFailure: true });
    },
  );
});
