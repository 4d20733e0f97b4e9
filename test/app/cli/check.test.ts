import { expect, test } from "vitest";
import { workspace } from "../../support/cli.js";

const FILES = {
  "cases.ttl": ":A rdfs:subClassOf [ owl:unionOf (:B :C) ] . :B rdfs:subClassOf :D . :C rdfs:subClassOf :D . :a a :A .",
  "clash.ttl": ":B owl:disjointWith :C . :b a :B, :C .",
  "partial.ttl": ":o a owl:Ontology ; owl:imports :absent .",
  "goal.ttl": ":a a :D, :B .",
};

test("check prints the verdict first, and then what is not entailed", () => {
  const { scops, read } = workspace(FILES);
  expect(scops(["check", "cases.ttl"])).toMatchObject({ status: 0, stdout: "consistent\n" });
  expect(scops(["check", "cases.ttl", "--entails", "goal.ttl", "--report", "report.json"])).toMatchObject({
    status: 0,
    stdout: "not-entailed\n  not entailed  ClassAssertion(:B :a)\n",
  });
  expect(JSON.parse(read("report.json"))).toMatchObject({ verdict: "not-entailed", complete: true });
});

test("a clash is shown with its individuals and axioms, and entails everything", () => {
  const { scops } = workspace(FILES);
  const { status, stdout } = scops(["check", "clash.ttl"]);
  expect(status).toBe(3);
  expect(stdout).toMatch(/^inconsistent\n {2}clash about :b\n.*DisjointClasses\(:B :C\)/s);
  expect(scops(["check", "clash.ttl", "--entails", "goal.ttl"]).stdout).toMatch(/^entailed\n/);
});

test("a missing import gives unknown", () => {
  const { status, stdout, stderr } = workspace(FILES).scops(["check", "partial.ttl", "--require-complete"]);
  expect([status, stdout]).toEqual([4, "unknown\n"]);
  expect(stderr).toContain("an imported ontology is not among the inputs");
});

test("a model that the tableau finds proves nothing if individuals merge by a value", () => {
  const box = workspace({
    "kb.ttl": `:p a owl:InverseFunctionalProperty . :b :p 1 . :a a :A ; owl:differentFrom :b .
      :A rdfs:subClassOf [ owl:unionOf ( :B :C ) ] . :B rdfs:subClassOf :D . :C rdfs:subClassOf :D .
      :D rdfs:subClassOf [ owl:onProperty :p ; owl:hasValue 1 ] .`,
  });
  expect(box.scops(["check", "kb.ttl"]).stdout).toMatch(/^(unknown|inconsistent)\n/);
});
