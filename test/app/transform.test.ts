import { expect, it } from "vitest";
import { transform } from "../../src/app/index.js";
import { workspace } from "../support/cli.js";
import { some } from "../support/ontology-text.js";

const FILES = {
  "tbox.ttl": `:Grad rdfs:subClassOf ${some(":takes", ":Course")} ; rdfs:label "graduate" . :takes rdfs:domain :Student .`,
  "data.ttl": ":ann a :Grad .",
  "union.ttl": ":Grad rdfs:subClassOf [ owl:unionOf (:Tall :Short) ] .",
};

it("writes an ontology that makes rl complete", () => {
  const { scops, read } = workspace(FILES);
  const { status, stderr } = scops(["transform", "--to", "rl", "tbox.ttl", "-o", "rl.ttl", "--require-complete"]);
  expect(stderr).toContain("complete: 4 axioms, all in OWL 2 RL");
  expect(status).toBe(0);
  expect(read("rl.ttl")).toContain('"graduate"');
  const query = ["--reasoning", "rl", "-e", "SELECT ?x { ?x a :Student }"];
  expect(scops(["query", "rl.ttl", "data.ttl", ...query]).stdout).toContain("ann");
});

it("lists what is not in the target", () => {
  const { scops, read } = workspace(FILES);
  const { status, stderr } = scops([
    "transform",
    "--to",
    "el",
    "union.ttl",
    "--require-complete",
    "--report",
    "r.json",
  ]);
  expect(stderr).toContain("SubClassOf(:Grad ObjectUnionOf(");
  expect(JSON.parse(read("r.json"))).toMatchObject({ complete: false, target: "el", axioms: 1, outside: 1 });
  expect(status).toBe(4);
});

it("is in the library", async () => {
  const path = workspace(FILES).path("tbox.ttl");
  const result = await transform(path, "normal", "functional");
  let text = "";
  for await (const chunk of result) text += chunk;
  expect(text).toContain("SubClassOf(:Grad ObjectSomeValuesFrom(:takes :Course))");
  expect(result).toMatchObject({ completeness: { complete: true }, summary: { axioms: 2, outside: 0 } });
  await expect(transform(path, "ql", "functional")).rejects.toThrow(TypeError);
});
