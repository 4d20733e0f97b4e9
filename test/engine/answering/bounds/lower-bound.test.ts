import { expect, test } from "vitest";
import { predicate } from "../../../../src/engine/datalog/predicate.js";
import { change, open } from "../../../support/store.js";
import { EX } from "../../../support/triples.js";

const ONTOLOGY = `
  :A rdfs:subClassOf
    [ owl:onProperty :r ; owl:someValuesFrom [ owl:onProperty :r ; owl:someValuesFrom :B ] ] ,
    [ owl:onProperty :r ; owl:allValuesFrom [ owl:onProperty :r ; owl:allValuesFrom :C ] ] .
  :B rdfs:subClassOf [ owl:oneOf ( :o ) ] .
  :C rdfs:subClassOf [ owl:unionOf ( :D :E ) ] .
  :D owl:disjointWith :F .
  :o a :F .`;

/** The classes of :o in the materialisation, before any model or candidate. */
function lowerBoundOf({ terms: { dictionary }, knowledge }) {
  const { store } = knowledge.inference;
  const row = Int32Array.of(store.equalities.representative(dictionary.find(`<${EX}o>`)));
  return [..."ABCDEF"].filter((name) => store.get(predicate(dictionary.find(`<${EX}${name}>`), 1)).has(row));
}

test("shifted disjunctions go on from what abstraction refinement finds, and a deletion takes both back", async () => {
  const database = await open({});
  await change(database, { add: ONTOLOGY });
  await change(database, { add: ":a a :A ." });
  expect(database.knowledge.inference.ontology.method).toBe("bounds");
  expect(database.knowledge.inference.abstraction.rounds).toBeGreaterThan(1);
  expect(lowerBoundOf(database)).toEqual(["B", "C", "E", "F"]);

  await change(database, { remove: ":a a :A ." });
  expect(lowerBoundOf(database)).toEqual(["F"]);
});

test("no abstraction is made where the rules cover every Horn axiom", async () => {
  const database = await open({});
  await change(database, {
    add: ":C rdfs:subClassOf [ owl:unionOf ( :D :E ) ] . :D owl:disjointWith :F . :o a :C, :F .",
  });
  expect(database.knowledge.inference.abstraction).toBeUndefined();
  expect(lowerBoundOf(database)).toEqual(["C", "E", "F"]);
});
