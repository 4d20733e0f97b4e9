import { describe, expect, it } from "vitest";
import { InconsistencyError, KnowledgeBase } from "../../src/app/index.js";
import { workspace } from "../support/cli.js";
import { hasValue, some } from "../support/ontology-text.js";
import { ask, databaseOf } from "../support/reasoning.js";
import { EX, PREFIXES } from "../support/triples.js";

const OWL = "http://www.w3.org/2002/07/owl#";
const FAMILY = `
  :Parent owl:equivalentClass ${some(":child", "owl:Thing")}, :Progenitor .
  :Mother rdfs:subClassOf ${some(":daughter", ":Person")}, :Person .
  :daughter rdfs:subPropertyOf :child .
  :Ghost rdfs:subClassOf :Mother, [ owl:complementOf :Parent ] .`;
const NOMINAL = `:A rdfs:subClassOf ${hasValue(":r", ":o")} . :B owl:equivalentClass ${some(":r", ":C")} .`;
const BY_CASES = ":A rdfs:subClassOf [ owl:unionOf (:B :C) ] . :D owl:disjointWith :B, :C . :x a :A, :D .";

async function open(turtle, reasoning = "auto") {
  const kb = await KnowledgeBase.open({ reasoning });
  await kb.loadText(`${PREFIXES}\n${turtle}`, { syntax: "turtle" });
  return kb;
}

describe("scops classify", () => {
  it("prints a tree, pairs, or the direct axioms", () => {
    const { scops, read } = workspace({ "in.ttl": FAMILY });
    const { stdout, stderr } = scops(["classify", "in.ttl"]);
    expect(stdout).toBe(
      "owl:Thing\n  :Parent = :Progenitor\n    :Mother\n  :Person\n    :Mother\nowl:Nothing = :Ghost\n",
    );
    expect(stderr).toContain("complete: 5 classes, 1 unsatisfiable (method: saturation)");

    const pairs = scops(["classify", "in.ttl", "--format", "pairs"]).stdout.replaceAll(EX, "").replaceAll(OWL, "");
    expect(pairs.replace(/[<>]/g, "").replaceAll("\t", "<").trim().split("\n").join(" ")).toBe(
      "Ghost<Nothing Mother<Parent Mother<Person Mother<Progenitor Parent<Progenitor Progenitor<Parent",
    );

    scops(["classify", "in.ttl", "-o", "out.ofn"]);
    expect(
      read("out.ofn")
        .match(/(SubClassOf|Equivalent).*/g)
        .sort(),
    ).toEqual([
      "EquivalentClasses(:Ghost owl:Nothing)",
      "EquivalentClasses(:Parent :Progenitor)",
      "SubClassOf(:Mother :Parent)",
      "SubClassOf(:Mother :Person)",
    ]);
  });

  it("exits with 3 if only reasoning by cases shows the data to be inconsistent", () => {
    const { scops, read } = workspace({ "in.ttl": BY_CASES });
    const { status, stdout } = scops(["classify", "in.ttl", "--report", "report.json"]);
    expect([status, stdout, JSON.parse(read("report.json")).consistent]).toEqual([3, "", false]);
  });

  it("keeps the told subsumptions, and says so, when the budget runs out", () => {
    const { scops } = workspace({ "in.ttl": FAMILY });
    const { status, stdout, stderr } = scops(["classify", "in.ttl", "--budget", "0", "--require-complete"]);
    expect([status, stdout.includes(":Person\n    :Mother"), stderr.includes("incomplete:")]).toEqual([4, true, true]);
  });
});

describe("kb.classify", () => {
  it("takes the knowledge base's budget unless it is given one", async () => {
    const kb = await KnowledgeBase.open({ reasoning: "none", budget: 0 });
    await kb.loadText(`${PREFIXES}\n${FAMILY}`, { syntax: "turtle" });
    expect((await kb.classify()).completeness.complete).toBe(false);
    expect((await kb.classify({ budget: 30 })).completeness.complete).toBe(true);
  });

  it("gives the neighbours of a class, in any mode", async () => {
    const hierarchy = await (await open(FAMILY, "none")).classify();
    expect(hierarchy.parents(`${EX}Mother`)).toEqual([`${EX}Parent`, `${EX}Person`, `${EX}Progenitor`]);
    expect(hierarchy.equivalents(`${OWL}Nothing`)).toEqual([`${EX}Ghost`]);
    expect(hierarchy.ancestors(`${EX}Parent`)).toEqual([`${OWL}Thing`]);
    expect(hierarchy.children(`${EX}Unknown`)).toEqual([]);
    expect(hierarchy.completeness.complete).toBe(true);
  });

  it("finds superclasses and super-properties that only the data mentions", async () => {
    const kb = await open(`
      :A rdfs:subClassOf [ owl:oneOf (:o) ] . :o a :B ; :s :o .
      :r a owl:ObjectProperty ; rdfs:domain :A ; rdfs:range :A . :s a owl:ObjectProperty .`);
    expect((await kb.classify()).parents(`${EX}A`)).toEqual([`${EX}B`]);
    expect((await kb.classify({ properties: true })).parents(`${EX}r`)).toEqual([`${EX}s`]);
  });

  it("rejects an ontology without models", async () => {
    const kb = await open(`owl:Thing rdfs:subClassOf ${some(":r", "owl:Nothing")} .`, "none");
    await expect(kb.classify()).rejects.toThrow(InconsistencyError);
    await expect(kb.classify({ properties: true })).rejects.toThrow(InconsistencyError);
  });

  it("finds the data properties that functionality, or a single value, includes in others", async () => {
    const kb = await open(`
      :f a owl:DatatypeProperty, owl:FunctionalProperty .
      :p a owl:DatatypeProperty ; rdfs:subPropertyOf :f ; rdfs:domain ${some(":q", "xsd:integer")} .
      :q a owl:DatatypeProperty ; rdfs:subPropertyOf :f .
      :one a owl:DatatypeProperty ; rdfs:range [ a rdfs:Datatype ; owl:oneOf (1) ] ; rdfs:domain ${hasValue(":q", "1")} .
      :empty a owl:DatatypeProperty ; rdfs:range xsd:string, xsd:integer .`);
    const hierarchy = await kb.classify({ properties: true });
    const parents = ["p", "one", "q"].map((name) => hierarchy.parents(EX + name));
    expect(parents).toEqual([[`${EX}q`], [`${EX}q`], [`${EX}f`]]);
    expect(hierarchy.equivalents(`${OWL}bottomDataProperty`)).toEqual([`${EX}empty`]);
    expect(hierarchy.completeness.complete).toBe(true);
  });
});

describe("patterns over a hierarchy", () => {
  it("see what is entailed, and under rl what its axioms entail", async () => {
    const query = "SELECT ?c { :Mother rdfs:subClassOf ?c FILTER isIRI(?c) }";
    const { rows, gaps } = ask(await databaseOf(FAMILY), query);
    expect([rows, gaps]).toEqual([[":Mother", ":Parent", ":Person", ":Progenitor", "owl:Thing"], []]);
    expect(ask(await databaseOf(FAMILY, "rl"), query).rows).toEqual([":Mother", ":Person", "owl:Thing"]);
  });

  it("see a sub-property that a chain with a reflexive property gives", async () => {
    const database = await databaseOf(":s owl:propertyChainAxiom (:r :loop) . :loop a owl:ReflexiveProperty .");
    expect(ask(database, "SELECT ?p { :r rdfs:subPropertyOf ?p }").rows).toEqual([":r", ":s"]);
  });

  it("follow the data where there are nominals", async () => {
    const kb = await open(`${NOMINAL} :other a :C .`);
    const isBelow = async () => (await kb.ask("ASK { :A rdfs:subClassOf :B }")).answer;
    expect(await isBelow()).toBe(false);
    await kb.update("INSERT DATA { :o a :C }");
    expect(await isBelow()).toBe(true);
    await kb.update("DELETE DATA { :o a :C }");
    expect(await isBelow()).toBe(false);
  });
});
