import { expect, test } from "vitest";
import { Warnings } from "../../src/support/warnings.js";
import { ask, databaseOf } from "../support/reasoning.js";

test.each([
  ["undeclared names", ":A rdfs:subClassOf :B . :p rdfs:domain :A . :a :p :b ."],
  [
    "plain RDFS",
    ':B a rdfs:Class . :p a rdf:Property ; rdfs:subPropertyOf :q . :q rdfs:domain :B ; rdfs:range rdfs:Literal . :a :p "x" .',
  ],
  ["a class as an individual", ":a a owl:Class, :A . :A rdfs:subClassOf :B . :x a :a ."],
  ["a property as a class", ":B a owl:Class, owl:ObjectProperty ; rdfs:domain :B . :a :B :b ."],
  ["an untyped restriction", "[ owl:onProperty :p ; owl:someValuesFrom :C ] rdfs:subClassOf :B . :a :p [ a :C ] ."],
  [
    "xsd:date",
    '[ owl:onProperty :p ; owl:someValuesFrom xsd:date ] rdfs:subClassOf :B . :a :p "2020-01-01"^^xsd:date . :b :p 1 .',
  ],
  ["an unknown datatype", ':p rdfs:domain :B . :a :p "x"^^:unknown .'],
])("%s", async (_, turtle) => {
  expect(ask(await databaseOf(turtle), "SELECT ?x { ?x a :B }")).toMatchObject({ rows: [":a"], complete: true });
});

test.each([
  [':p a owl:ObjectProperty ; rdfs:domain :B . :a :p "x", "y" .', "an object property has literal values"],
  [":p a owl:DatatypeProperty ; rdfs:domain :B . :a :p :b .", "a data property has values that are not literals"],
])("%s gets a warning", async (turtle, message) => {
  const database = await databaseOf(turtle);
  expect(database.warnings).toEqual([{ message, count: 1, examples: ["<http://example.org/p>"] }]);
  expect(ask(database, "SELECT ?x { ?x a :B }").rows).toEqual([":a"]);
});

test("a million occurrences make one short warning", () => {
  const warnings = new Warnings();
  for (let line = 0; line < 1_000_000; line++) warnings.add("odd", `${line}`);
  expect(warnings.list()).toEqual([{ message: "odd", count: 1_000_000, examples: ["0", "1", "2"] }]);
});
