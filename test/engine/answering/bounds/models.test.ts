import { describe, expect, test } from "vitest";
import { KnownFacts } from "../../../../src/engine/answering/bounds/known-facts.js";
import { LocalProofs } from "../../../../src/engine/answering/bounds/local-proofs.js";
import { ModelBuilder } from "../../../../src/engine/answering/bounds/model-builder.js";
import { ownProgram } from "../../../../src/engine/answering/bounds/own-program.js";
import { STRATEGIES } from "../../../../src/engine/answering/bounds/strategies.js";
import { predicate } from "../../../../src/engine/datalog/predicate.js";
import { runToEnd } from "../../../../src/support/task.js";
import { ask, databaseOf } from "../../../support/reasoning.js";
import { EX } from "../../../support/triples.js";
import { on, or, some } from "./expressions.js";

/** What `read` finds in each strategy's model, or "none". The ontology must have no existential. */
async function inEachModel(turtle, read) {
  const { terms, knowledge } = await databaseOf(`:r a owl:ObjectProperty . ${turtle}`);
  const { ontology, store } = knowledge.inference;
  const { index, datalogPart, normalForm } = ontology.rewriting;
  const proofs = new LocalProofs(normalForm, new KnownFacts(terms.dictionary, ontology, store));
  const id = (name) => terms.dictionary.intern(`<${EX}${name}>`);
  return STRATEGIES.map((strategy) => {
    const { program } = ownProgram(datalogPart, terms, ontology);
    const model = runToEnd(new ModelBuilder(index, program, strategy, () => proofs, Infinity).build(store));
    return model === undefined ? "none" : read(model, id);
  });
}

const classesOfA = (model, id) =>
  [..."BCD"].filter((name) => model.get(predicate(id(name), 1)).has(Int32Array.of(id("a")))).join("");

describe("the strategies", () => {
  test("choose different named classes", async () => {
    expect(await inEachModel(`:a a ${or(":B", ":C")} .`, classesOfA)).toEqual(["B", "C", "B", "C"]);
  });

  test("prefer a helper class, but for the last", async () => {
    const turtle = `:a a ${or(":B", on(":r", "owl:allValuesFrom :C"))} .`;
    expect(await inEachModel(turtle, classesOfA)).toEqual(["", "", "", "B"]);
  });

  test("pass over a disjunct that clashes", async () => {
    const turtle = `:a a ${or(":B", ":C")} ; :r :b . :b a :E .
      :B rdfs:subClassOf ${on(":r", "owl:allValuesFrom :F")} . :E owl:disjointWith :F .`;
    expect(await inEachModel(turtle, classesOfA)).toEqual(["C", "C", "C", "C"]);
  });

  test("keep to a maximum only if they merge", async () => {
    const successors = (model, id) => model.get(predicate(id("r"), 2)).size;
    const turtle = `:a a ${on(":r", "owl:maxCardinality 2")} ; :r :b, :c, :d .`;
    expect(await inEachModel(turtle, successors)).toEqual(["none", "none", 2, "none"]);
  });
});

describe("an inconsistency that only the tableau finds", () => {
  test("is explained by the facts and axioms that it needs", async () => {
    const turtle = `:r a owl:ObjectProperty . :A rdfs:subClassOf ${on(":r", "owl:maxCardinality 2")} .
      :a a :A ; :r :b, :c, :d . :b owl:differentFrom :c, :d . :c owl:differentFrom :d .
      :Idle rdfs:subClassOf :A . :bystander a :Idle ; :r :b .`;
    const { message } = await databaseOf(turtle).catch((error) => error);
    for (const part of [":a :r :b", ":a :r :c", ":a :r :d", "ObjectMaxCardinality(2 :r"])
      expect(message).toContain(part);
    expect(message).not.toMatch(/Idle|bystander/);
  });

  test("is not hidden by shared witnesses", async () => {
    const mustBe = (name) => on("[ owl:inverseOf :r ]", `owl:allValuesFrom ${name}`);
    const turtle = `:r a owl:ObjectProperty . :a a ${some(":r", some(":r", or(":B", ":C")))} .
      :B rdfs:subClassOf ${mustBe(mustBe(":D"))} . :C rdfs:subClassOf ${mustBe(mustBe(":D"))} .`;
    expect(ask(await databaseOf(turtle), "SELECT ?x { ?x a :D }")).toMatchObject({ rows: [":a"], complete: true });
    await expect(databaseOf(`${turtle} :a a [ owl:complementOf :D ] .`)).rejects.toThrow(/inconsistent/);
  });
});
