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

const BY_CASES = ":A rdfs:subClassOf :D, [ owl:unionOf (:B :C) ] ; owl:disjointWith :B, :C . :a a :A .";
const MANY_FACTS = Array.from({ length: 10_001 }, (_, index) => `:i${index} a :D .`).join("\n");

test.each([
  [
    "an axiom, over data that clashes",
    FILES["zoo.ttl"] + FILES["mule.ttl"],
    ":Mule rdfs:subClassOf :Animal",
    "auto",
    3,
  ],
  ["an axiom, over data that fits", FILES["zoo.ttl"], ":Mule rdfs:subClassOf :Animal", "auto", 0],
  [
    "an axiom of an ontology without a model",
    "owl:Thing rdfs:subClassOf :A, [ owl:complementOf :A ] . :B a owl:Class .",
    ":A rdfs:subClassOf :B",
    "auto",
    3,
  ],
  ["a fact, where the rules miss the clash", `${BY_CASES} :b a :D .`, ":b a :D", "rl", 3],
  ["a fact near such a clash in many facts", BY_CASES + MANY_FACTS, ":a a :D", "rl", 3],
])("the status of %s", (_, turtle, fact, mode, expected) => {
  const { status, stdout, stderr } = workspace({ "kb.ttl": turtle }).scops([
    "explain",
    "kb.ttl",
    "--fact",
    fact,
    "--reasoning",
    mode,
  ]);
  expect([status, stdout.split("\n")[0], stderr.includes("inconsistent")]).toEqual([
    expected,
    "entailed",
    expected === 3,
  ]);
});
