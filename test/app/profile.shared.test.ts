import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { KnowledgeBase } from "../../src/app/index.js";
import { sharedPath } from "../support/shared.js";

const PROFILES = ["EL", "QL", "RL", "DL"];

/** The cases whose labels differ from the grammars of the Recommendation, with the profiles that those give. */
const RELABELLED = {
  // DataHasValue and DataAllValuesFrom are superclass expressions of RL.
  "consistent-integer-filler": ["RL"],
  "inconsistent-integer-filler": ["RL"],
  // QL has irreflexive properties, and RL has no reflexive ones.
  "New-Feature-IrreflexiveProperty-001": ["QL", "RL"],
  "New-Feature-ReflexiveProperty-001": ["EL", "QL"],
  // EL and QL have no anonymous individuals.
  "WebOnt-Nothing-001": ["RL"],
  "WebOnt-description-logic-104": ["RL"],
};

async function profilesOf(load) {
  const kb = await KnowledgeBase.open({ reasoning: "none" });
  await load(kb);
  return (await kb.profile()).profiles;
}

test.each(PROFILES)("OWL2Bench's %s ontology", async (name) => {
  const path = sharedPath("suites/ontologies/owl2bench", `UNIV-BENCH-OWL2${name}.owl`);
  const profiles = await profilesOf((kb) => kb.load(path));
  expect(profiles[name].violations).toEqual([]);
  expect(PROFILES.filter((other) => profiles[other].member)).toEqual([...new Set([name, "DL"])]);
});

test.each(JSON.parse(readFileSync(sharedPath("suites/w3c-owl.json"), "utf8")))("$name", async (w3c) => {
  const profiles = await profilesOf((kb) => kb.loadText(w3c.premise.text));
  const expected = [...(RELABELLED[w3c.name.split(" ")[0]] ?? w3c.profiles), "DL"];
  for (const name of expected) expect(profiles[name].violations, name).toEqual([]);
  // With a conclusion, a case's profiles are those of both ontologies.
  if (w3c.verdict.endsWith("consistent")) {
    expect(PROFILES.filter((name) => profiles[name].member).sort()).toEqual(expected.sort());
  }
});
