import { describe, expect, test } from "vitest";
import { casesOf, manifestFolders } from "./manifests.js";
import { runCase } from "./run-case.js";
import { SKIPS } from "./skips.js";

/** The protocols are tested with the server, and entailment has a run of its own. */
const ELSEWHERE = /\/(protocol|graph-store-protocol|http-rdf-update|service-description|entailment)$/;

const cases = manifestFolders()
  .filter((folder) => !ELSEWHERE.test(folder))
  .flatMap(casesOf);
const passed = new Set();

describe("the W3C SPARQL suites, without reasoning", () => {
  for (const testCase of cases) {
    test(testCase.id, async ({ skip }) => {
      if (SKIPS.has(testCase.id)) {
        await expect(runCase(testCase), "it is listed as skipped, but passes").rejects.toThrow();
        skip(SKIPS.get(testCase.id));
      }
      await runCase(testCase);
      passed.add(testCase);
    });
  }

  test("every skip names a case", () => {
    const ids = new Set([...cases, ...casesOf("sparql11/entailment")].map(({ id }) => id));
    expect([...SKIPS.keys()].filter((id) => !ids.has(id))).toEqual([]);
  });

  test("at least 98% of the approved cases pass", () => {
    const approved = cases.filter(({ isApproved }) => isApproved);
    const count = approved.filter((testCase) => passed.has(testCase)).length;
    process.stdout.write(
      `W3C SPARQL: ${count} of ${approved.length} approved cases pass, ${passed.size} of all ${cases.length}\n`,
    );
    expect(count / approved.length).toBeGreaterThanOrEqual(0.98);
  });
});
