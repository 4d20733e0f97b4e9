import { expect, test } from "vitest";
import { workspace } from "../../support/cli.js";

const FILES = {
  "zoo.ttl":
    ":Mule rdfs:subClassOf :Horse, :Donkey . :Horse owl:disjointWith :Donkey ; rdfs:subClassOf :Animal . :ed a :Horse .",
  "mule.ttl": ":ed a :Donkey .",
};

test("explain prints a tree or JSON, from files or a store", () => {
  const { scops } = workspace(FILES);
  scops(["load", "--db", "zoo.scops", "zoo.ttl"]);
  expect(scops(["explain", "--db", "zoo.scops", "--fact", ":ed a :Animal"])).toMatchObject({
    status: 0,
    stdout: "entailed\n:ed Type :Animal\n├─ :Horse SubClassOf :Animal  [axiom]\n└─ :ed Type :Horse  [asserted]\n",
  });
  const { stdout } = scops(["explain", "zoo.ttl", "--fact", ":Mule rdfs:subClassOf owl:Nothing", "--format", "json"]);
  const { verdict, proof } = JSON.parse(stdout);
  expect([verdict, proof.by, proof.premises.length]).toEqual(["entailed", "justification", 3]);
  expect(scops(["explain", "zoo.ttl", "--fact", ":ed a :Mule"])).toMatchObject({ status: 0, stdout: "not-entailed\n" });
});

test("without a fact, explain shows the inconsistency", () => {
  const { scops } = workspace(FILES);
  expect(scops(["explain", "zoo.ttl"])).toMatchObject({ status: 0, stdout: "consistent\n" });
  expect(scops(["explain", "zoo.ttl", "mule.ttl"])).toMatchObject({
    status: 3,
    stdout: [
      "inconsistent",
      "owl:Thing SubClassOf owl:Nothing",
      "├─ :Horse DisjointWith :Donkey  [axiom]",
      "├─ :ed Type :Horse  [asserted]",
      "└─ :ed Type :Donkey  [asserted]\n",
    ].join("\n"),
  });
});
