import { expect, test } from "vitest";
import { signatureOf } from "../../src/ontology/signature.js";
import { abbreviate, mapTurtle } from "./from-rdf/mapping.js";

test("each name is filed by the position it stands in", async () => {
  const { axioms } = await mapTurtle(`
    :A rdfs:subClassOf [ owl:onProperty [ owl:inverseOf :p ] ; owl:someValuesFrom [ owl:oneOf (:A :a) ] ] .
    :d rdfs:range [ owl:unionOf (xsd:date [ owl:oneOf (1) ]) ] .
    [] a owl:AllDisjointClasses ; owl:members (:B :C) ; rdfs:seeAlso :elsewhere .
    :x a swrl:Variable .
    [] swrl:body () ; swrl:head (
      [ a swrl:IndividualPropertyAtom ; swrl:propertyPredicate :q ; swrl:argument1 :x ; swrl:argument2 :b ]
    ) .`);
  const names = Object.entries(signatureOf(axioms)).map(([set, terms]) => [set, [...terms].map(abbreviate).sort()]);
  expect(Object.fromEntries(names)).toEqual({
    classes: [":A", ":B", ":C"],
    datatypes: ["xsd:date", "xsd:integer"],
    objectProperties: [":p", ":q"],
    dataProperties: [":d"],
    annotationProperties: ["rdfs:seeAlso"],
    individuals: [":A", ":a", ":b"],
  });
});
