import { expect, it } from "vitest";
import { repair } from "../../src/app/index.js";
import { workspace } from "../support/cli.js";
import { some } from "../support/ontology-text.js";

const FILES = {
  "tbox.ttl": `:Grad rdfs:subClassOf ${some(":takes", ":Course")} . :takes rdfs:domain :Student .`,
  "data.ttl": ":ann a :Grad .",
  "union.ttl": ":Grad rdfs:subClassOf [ owl:unionOf (:Tall :Short) ] .",
};

it.each(["repair.ttl", "repair.ofn", "repair.rdf"])("writes %s, which makes rl complete", (output) => {
  const { scops } = workspace(FILES);
  const { status, stderr } = scops(["repair", "tbox.ttl", "-o", output, "--normalize", "lite", "--require-complete"]);
  expect(stderr).toContain("forms: ⊑ 1, ⊓ 0, ∃ 0, other 0, SWRL 0; inverses 0, depth 0");
  expect(stderr).toContain("(--normalise lite)");
  expect(status).toBe(0);
  const query = ["--reasoning", "rl", "-e", "SELECT ?x { ?x a :Student }"];
  expect(scops(["query", "tbox.ttl", "data.ttl", output, ...query]).stdout).toContain("ann");
});

it("lists the axioms that it does not cover", () => {
  const { scops, read } = workspace(FILES);
  const { status, stderr } = scops(["repair", "tbox.ttl", "union.ttl", "--require-complete", "--report", "r.json"]);
  expect(stderr).toContain("SubClassOf(:Grad ObjectUnionOf(:Tall :Short))");
  expect(JSON.parse(read("r.json"))).toMatchObject({ complete: false, axioms: 1 });
  expect(status).toBe(4);
});

it("is in the library", async () => {
  const path = workspace(FILES).path("tbox.ttl");
  const result = await repair(path, "functional");
  let text = "";
  for await (const chunk of result) text += chunk;
  expect(text).toContain("Declaration(Class(:Student))");
  expect(text).toContain("SubClassOf(:Grad :Student)");
  expect(result).toMatchObject({ completeness: { complete: true }, summary: { axioms: 1 } });
  await expect(repair(path, "functional", { normalise: "some" })).rejects.toThrow(TypeError);
});
