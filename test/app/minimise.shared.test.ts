import { expect, it } from "vitest";
import { minimise } from "../../src/app/index.js";
import { sharedPath } from "../support/shared.js";

it.each([
  ["generations", 0.9],
  ["dolce-lite", 0.66],
  ["wine", 0.93],
  ["galen", 0.91],
])("brings %s to at most the published %d of its size", async (name, ratio) => {
  const path = sharedPath(`suites/taxonomies/${name}.owl`);
  const { summary, completeness } = await minimise(path, "functional", { budget: Infinity });
  expect(completeness).toEqual({ complete: true, gaps: [] });
  expect(summary.after.size / summary.before.size).toBeLessThanOrEqual(ratio);
});
