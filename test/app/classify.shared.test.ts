import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { InconsistencyError, KnowledgeBase } from "../../src/app/index.js";
import { sharedPath } from "../support/shared.js";

/** Each name's ancestors and equivalents, or "inconsistent". */
async function taxonomyOf(path, properties) {
  const kb = await KnowledgeBase.open({ reasoning: "none" });
  await kb.loadText(readFileSync(path, "utf8"), { syntax: "functional" });
  try {
    const hierarchy = await kb.classify({ properties });
    // Irregular chains, which one case has, are outside OWL 2 DL.
    expect(hierarchy.completeness.gaps.filter(({ reason }) => !reason.includes("irregular"))).toEqual([]);
    return hierarchy.names.map((name) => [name, hierarchy.ancestors(name), hierarchy.equivalents(name)]);
  } catch (error) {
    if (error instanceof InconsistencyError) return "inconsistent";
    throw error;
  }
}

describe.each([
  ["suites/elk/classification", ".taxonomy", false],
  ["suites/elk/classification/object_property", ".propertytaxonomy", true],
])("ELK's expected results in %s", (suite, ending, properties) => {
  const folder = sharedPath(suite);
  it.each(readdirSync(folder).filter((name) => name.endsWith(ending)))("%s", async (name) => {
    const found = await taxonomyOf(join(folder, name.replace(ending, ".owl")), properties);
    const expected = await taxonomyOf(join(folder, name), properties);
    expect(found).toEqual(expected);
  });
});
