import { expect, test } from "vitest";
import { CheckBudget } from "../../src/app/check/check-budget.js";

test.each([
  ["consistency", undefined, 30, 30],
  ["consistency", 4_000, 30, 26],
  ["consistency", 31_000, 30, 0],
  ["entailment", 4_000, 15, 26],
  ["entailment", 100_000, 15, 15],
])("a check of %s shares 30 seconds, if materialising takes %s ms", (question, materialise, first, second) => {
  const budget = new CheckBudget(30, question);
  const left = budget.secondsLeftAfter({ milliseconds: { read: 9_000, materialise } });
  expect([budget.secondsToMaterialise, left]).toEqual([first, second]);
});
