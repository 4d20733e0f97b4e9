import { describe, expect, test } from "vitest";
import { shapeOf } from "./isomorphism.js";
import { casesOf } from "./manifests.js";
import { answerQuery, expectRightAnswer, rowsOf } from "./run-case.js";
import { BEYOND_THE_REGIME, SKIPS } from "./skips.js";

const cases = casesOf("sparql11/entailment");
const passed = new Set();

/** An answer that falls short must have nothing false in it, and must say that it falls short. */
function expectHonest({ actual, expected, completeness }) {
  if ("boolean" in expected) {
    expect(actual.boolean, "a false yes").toBe(false);
  } else {
    const right = rowsOf(expected, expected.variables).map(shapeOf);
    const given = rowsOf(actual, expected.variables).map(shapeOf);
    expect(
      given.filter((row) => !right.includes(row)),
      "false rows",
    ).toEqual([]);
  }
  expect(completeness.complete, "a false claim of completeness").toBe(false);
}

describe("the W3C entailment suite, with reasoning", () => {
  for (const testCase of cases) {
    test(testCase.id, async ({ skip }) => {
      const answer = await answerQuery(testCase, "auto");
      if (SKIPS.has(testCase.id)) {
        expect(() => expectRightAnswer(answer), "it is listed as skipped, but passes").toThrow();
        if (testCase.regimes.includes("OWL-Direct") && !BEYOND_THE_REGIME.has(testCase.id)) expectHonest(answer);
        skip(SKIPS.get(testCase.id));
      }
      expectRightAnswer(answer);
      passed.add(testCase);
    });
  }

  test("all the cases that are not listed as skipped pass", () => {
    process.stdout.write(`W3C entailment: ${passed.size} of ${cases.length} cases pass\n`);
    expect(passed.size).toBe(cases.filter(({ id }) => !SKIPS.has(id)).length);
  });
});
