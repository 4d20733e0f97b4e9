import { describe, expect, test } from "vitest";
import { isRlAxiom } from "../../../src/ontology/profiles/rl.js";
import { rlPart } from "../../../src/ontology/profiles/rl-part.js";
import { mapTurtle, print } from "../from-rdf/mapping.js";

async function axiomOf(turtle) {
  const { axioms } = await mapTurtle(`${turtle} .`);
  expect(axioms).toHaveLength(1);
  return axioms[0];
}

describe("the grammar", () => {
  test.each([
    [":A a owl:Class"],
    ["[ owl:unionOf (:A [ owl:onProperty :p ; owl:someValuesFrom owl:Thing ]) ] rdfs:subClassOf owl:Nothing"],
    ["[ owl:oneOf (:a :b) ] rdfs:subClassOf [ owl:complementOf :B ]"],
    [":A rdfs:subClassOf [ owl:onProperty :p ; owl:allValuesFrom [ owl:onProperty :p ; owl:maxCardinality 1 ] ]"],
    [":A rdfs:subClassOf [ owl:onProperty :d ; owl:maxQualifiedCardinality 0 ; owl:onDataRange xsd:int ]"],
    [":A owl:intersectionOf (:B [ owl:onProperty :p ; owl:hasValue :a ])"],
    [":p owl:propertyChainAxiom (:p :q)"],
    [":p a owl:IrreflexiveProperty"],
    [":A owl:hasKey (:p)"],
    [":d rdfs:range [ owl:intersectionOf (xsd:int xsd:byte) ]"],
  ])("admits %s", async (turtle) => {
    const axiom = await axiomOf(turtle);
    expect(isRlAxiom(axiom)).toBe(true);
    expect(rlPart(axiom)).toEqual({ kept: [axiom], whole: true });
  });

  test.each([
    ["owl:Thing rdfs:subClassOf :A"],
    [":A rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom :B ]"],
    [":A rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality 2 ]"],
    ["[ owl:onProperty :p ; owl:allValuesFrom :B ] rdfs:subClassOf :A"],
    ["[ owl:onProperty owl:topObjectProperty ; owl:someValuesFrom :B ] rdfs:subClassOf :A"],
    [":A owl:disjointWith [ owl:complementOf :B ]"],
    [":a a [ owl:unionOf (:A :B) ]"],
    [":p a owl:ReflexiveProperty"],
    [":p rdfs:subPropertyOf owl:bottomObjectProperty"],
    [":d rdfs:range [ owl:oneOf (1 2) ]"],
    ["[] swrl:body () ; swrl:head ()"],
  ])("refuses %s", async (turtle) => {
    const axiom = await axiomOf(turtle);
    expect(isRlAxiom(axiom)).toBe(false);
    expect(rlPart(axiom)).toEqual({ kept: [], whole: false });
  });
});

describe("the RL part of an axiom outside RL", () => {
  const expectPart =
    (isWhole) =>
    async (turtle, ...axioms) => {
      const axiom = await axiomOf(turtle);
      const { kept, whole } = rlPart(axiom);
      expect(isRlAxiom(axiom)).toBe(false);
      expect({ kept: kept.map(print), whole }).toEqual({ kept: axioms, whole: isWhole });
    };

  test.each([
    [":A rdfs:subClassOf owl:Thing"],
    ["owl:Nothing rdfs:subClassOf [ owl:unionOf (:A :B) ]"],
    [":p rdfs:domain owl:Thing"],
    [":p rdfs:subPropertyOf owl:topObjectProperty"],
    [":d rdfs:range xsd:date", "DataPropertyRange(:d xsd:date)"],
    [":A rdfs:subClassOf [ owl:intersectionOf (:B owl:Thing) ]", "SubClassOf(:A :B)"],
  ])("is all of %s", expectPart(true));

  test.each([
    [":A owl:unionOf (:B :C)", "SubClassOf(:B :A)", "SubClassOf(:C :A)"],
    [
      ":A owl:intersectionOf (:B [ owl:onProperty :p ; owl:someValuesFrom :C ])",
      "SubClassOf(:A :B)",
      "SubClassOf(ObjectIntersectionOf(:B ObjectSomeValuesFrom(:p :C)) :A)",
    ],
    [":A owl:disjointUnionOf (:B :C)", "SubClassOf(:B :A)", "SubClassOf(:C :A)", "DisjointClasses(:B :C)"],
    ["[ owl:unionOf (:A [ owl:complementOf :B ]) ] rdfs:subClassOf :C", "SubClassOf(:A :C)"],
    [":p rdfs:range [ owl:intersectionOf (:A [ owl:oneOf (:a) ]) ]", "ObjectPropertyRange(:p :A)"],
    [":a a [ owl:intersectionOf (:A [ owl:unionOf (:B :C) ]) ]", "ClassAssertion(:A :a)"],
    ["[] a owl:AllDisjointClasses ; owl:members (:A :B [ owl:complementOf :C ])", "DisjointClasses(:A :B)"],
  ])("is less than %s", expectPart(false));
});

test("long sides are not multiplied out", async () => {
  const names = (stem) => Array.from({ length: 20 }, (_, index) => `:${stem}${index}`).join(" ");
  const axiom = await axiomOf(
    `[ owl:unionOf (${names("A")}) ] rdfs:subClassOf [ owl:intersectionOf (${names("B")} [ owl:oneOf (:a) ]) ]`,
  );
  const { kept, whole } = rlPart(axiom);
  expect(kept.map(print)).toEqual([`SubClassOf(ObjectUnionOf(${names("A")}) ObjectIntersectionOf(${names("B")}))`]);
  expect(whole).toBe(false);
});
