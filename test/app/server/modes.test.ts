import { expect, test } from "vitest";
import { EX } from "../../support/triples.js";
import { serve } from "./servers.js";

/** Only an unnamed individual, and its being the one capital, make :rome a :Seat. */
const SEAT = `
  :Ministry rdfs:subClassOf
    [ owl:onProperty :sitsIn ; owl:someValuesFrom [ owl:onProperty :partOf ; owl:someValuesFrom :Capital ] ] ,
    [ owl:onProperty :sitsIn ; owl:allValuesFrom [ owl:onProperty :partOf ; owl:allValuesFrom :Seat ] ] .
  :Capital rdfs:subClassOf [ owl:oneOf ( :rome ) ] .
  :Seat owl:disjointWith :Village .`;
const BY_CASES = `
  :Ministry rdfs:subClassOf [ owl:unionOf ( :Large :Small ) ] .
  :Large rdfs:subClassOf :Sized . :Small rdfs:subClassOf :Sized .`;

test.each([
  ["abstraction", SEAT, "?x a :Seat", "rome"],
  ["bounds", SEAT + BY_CASES, ":rome a :Seat . ?x a :Sized", "treasury"],
])("queries and updates over HTTP with the method %s", async (method, ontology, where, answer) => {
  const { query, update, database } = await serve(ontology);
  const answers = async () => {
    const { headers, body } = await query(`SELECT ?x { ${where} }`, { accept: "text/csv" });
    return [headers["scops-completeness"], ...body.split("\r\n").slice(1, -1)];
  };
  expect(database.knowledge.inference.ontology.method).toBe(method);
  expect(await answers()).toEqual(["complete"]);

  expect((await update("INSERT DATA { :treasury a :Ministry }")).status).toBe(200);
  expect(await answers()).toEqual(["complete", EX + answer]);

  expect((await update("INSERT DATA { :rome a :Village }")).status).toBe(409);
  expect(await answers()).toEqual(["complete", EX + answer]);

  expect((await update("DELETE DATA { :treasury a :Ministry }")).status).toBe(200);
  expect(await answers()).toEqual(["complete"]);
});
