import { afterAll, beforeAll, expect, test } from "vitest";
import { EX, PREFIXES } from "../support/triples.js";
import { DATA_GRAPH, startVirtuoso, type Virtuoso } from "../support/virtuoso.js";
import { behaviour, rowsOf } from "./behaviour.js";
import { sharedBehaviour } from "./shared-behaviour.js";
import { opened, usersStore } from "./subjects.js";

let server: Virtuoso;
beforeAll(async () => {
  server = await startVirtuoso();
});
afterAll(() => server.stop());

async function filled(quads: string) {
  await server.clear();
  await server.load(quads);
  return server.url;
}

const subject = usersStore(filled, false);
behaviour(subject);
sharedBehaviour(subject);

test("the ontology may be in a document, and the data at the endpoint", async () => {
  await filled(`<${EX}ann> <${EX}teaches> _:course .`);
  const ontology = `${PREFIXES}
    [ a owl:Restriction ; owl:onProperty :teaches ; owl:someValuesFrom owl:Thing ] rdfs:subClassOf :Teacher .
    :teaches a owl:ObjectProperty .
    :bob :teaches :logic .`;
  const kb = await opened({ store: server.authenticatedUrl, graphs: [DATA_GRAPH] }, ontology);
  expect(await rowsOf(kb, "SELECT ?x { ?x a :Teacher }")).toEqual(["ann", "bob"]);
  expect(await rowsOf(kb, "SELECT ?s { GRAPH ?g { ?s ?p ?o } }")).toEqual(["ann"]);
});
