import { describe, expect, test } from "vitest";
import { storeWith } from "../sparql/update/store.js";

const GRAPHS = ":a :p :b GRAPH :g { :a :p :b, :c } GRAPH :h { :a :p :d }";

describe.each([
  ["own", "DELETE DATA { :a :p :b }", ["a p b g", "a p c g", "a p d h"]],
  ["union", "DELETE DATA { :a :p :b }", ["a p c g", "a p d h"]],
  ["union", "DELETE DATA { GRAPH :g { :a :p :b } GRAPH :unknown { :a :p :b } }", ["a p b", "a p c g", "a p d h"]],
  ["own", "DELETE WHERE { ?s ?p ?o }", ["a p b g", "a p c g", "a p d h"]],
  ["union", "DELETE WHERE { ?s ?p ?o }", []],
  ["union", "DELETE WHERE { GRAPH ?g { ?s ?p ?o } }", ["a p b"]],
  ["own", "CLEAR DEFAULT", ["a p b g", "a p c g", "a p d h"]],
  ["union", "DROP DEFAULT", []],
  ["union", "CLEAR NAMED", ["a p b"]],
  ["own", "DROP ALL", []],
  ["union", "DROP GRAPH :g; DROP GRAPH :unknown; CREATE GRAPH :g", ["a p b", "a p d h"]],
  ["union", "COPY :h TO DEFAULT", ["a p b g", "a p c g", "a p d", "a p d h"]],
  ["union", "MOVE DEFAULT TO :h", ["a p b g", "a p b h", "a p c g"]],
  ["union", "ADD :h TO :g; MOVE :g TO :g; DROP GRAPH :h", ["a p b", "a p b g", "a p c g", "a p d g"]],
  [
    "union",
    "WITH :g DELETE { ?s ?p ?o } INSERT { ?o ?p ?s } WHERE { ?s ?p ?o }",
    ["a p b", "a p d h", "b p a g", "c p a g"],
  ],
  ["union", "WITH :g DELETE { ?s ?p ?o } WHERE { ?s ?p ?o GRAPH ?any { ?s ?p :d } }", ["a p b", "a p d h"]],
  ["union", "DELETE { ?s ?p ?o } USING :g WHERE { ?s ?p ?o }", ["a p d h"]],
  ["own", "DROP ALL; WITH :new INSERT { :a :p ?o } WHERE { BIND(:b AS ?o) }", ["a p b new"]],
])("with the %s default graph", (defaultGraph, request, expected) => {
  test(request, async () => {
    const { update, quads } = await storeWith(GRAPHS, { defaultGraph });
    await update(request);
    expect(quads()).toEqual(expected);
  });
});

test.each([
  ["CREATE GRAPH :g", "the graph exists"],
  ["COPY :misspelt TO :g", "there is no such graph"],
  ["LOAD <e:document>", "LOAD is refused"],
])("%s undoes the whole request, unless it is silent", async (operation, message) => {
  const { update, quads } = await storeWith("GRAPH :g { :a :p :b }");
  await expect(update(`INSERT DATA { :c :p :d }; ${operation}`)).rejects.toThrow(message);
  expect(quads()).toEqual(["a p b g"]);
  await update(`INSERT DATA { :c :p :d }; ${operation.replace(" ", " SILENT ")}`);
  expect(quads()).toEqual(["a p b g", "c p d"]);
});

test("the counts are those of the net change", async () => {
  const { update } = await storeWith(":a :p :b, :c");
  const outcome = await update("DELETE WHERE { :a :p ?o }; INSERT DATA { :a :p :b, :d, :e }");
  expect(outcome).toEqual({ inserted: 2, deleted: 1, completeness: { complete: true, gaps: [] } });
});

test("blank nodes are new for each request and each solution, and those of the data stay themselves", async () => {
  const { update, quads } = await storeWith("_:x :p :a");
  await update("INSERT DATA { _:x :p :b }");
  await update("INSERT { _:x :q ?s; :r ?o } WHERE { ?s :p ?o }");
  await update("INSERT { ?n :s :a } WHERE { BIND(BNODE('n') AS ?n) }");
  await update("INSERT { ?n :s :a } WHERE { BIND(BNODE('n') AS ?n) }");
  expect(quads()).toHaveLength(8);
  expect(new Set(quads().join(" ").match(/_:\S+/g)).size).toBe(6);
});

test("illegal and unbound instances are skipped", async () => {
  const { update, quads } = await storeWith(":a :p 'x'");
  await update("INSERT { ?o :p :a . :a ?o :a . :a :p ?none . :a :q ?o GRAPH ?o { :a :p :a } } WHERE { :a :p ?o }");
  expect(quads()).toEqual(['a p "x"', 'a q "x"']);
});

test("WHERE sees inferences, those from earlier operations too, but only assertions can be deleted", async () => {
  const { update, quads } = await storeWith(":p rdfs:subPropertyOf :q", { reasoning: "auto" });
  await update("INSERT DATA { :a :p :b }; DELETE { ?s :q ?o } INSERT { ?o :r ?s } WHERE { ?s :q ?o }");
  expect(quads().slice(0, 2)).toEqual(["a p b", "b r a"]);
});

test("an update over incomplete answers says so", async () => {
  const { update } = await storeWith(":A rdfs:subClassOf [ owl:unionOf (:B :C) ] . :a a :A", { reasoning: "rl" });
  expect((await update("DELETE WHERE { ?x a :B }")).completeness.complete).toBe(false);
});

test("neither a deletion nor an update that is cut off grows the dictionary", async () => {
  const { database, update } = await storeWith(":a :p 1, 2, 3, 4, 5, 6, 7, 8, 9");
  const { size } = database.terms.dictionary;
  await update("DELETE DATA { :x :y :z }; DELETE { :x :y ?o } WHERE { BIND('new' AS ?o) }; CLEAR GRAPH :x");
  const runaway = "INSERT { :a :p ?id } WHERE { :a :p ?a, ?b, ?c, ?d, ?e, ?f BIND(STRUUID() AS ?id) }";
  await expect(update(runaway, { maxBytes: 100_000 })).rejects.toMatchObject({ name: "LimitError" });
  expect(database.terms.dictionary.size).toBe(size);
});

test("a request's dataset stands for USING, and cannot be combined with it", async () => {
  const { update, quads } = await storeWith(GRAPHS);
  const dataset = { defaultGraphs: ["<e:g>"], namedGraphs: [] };
  await expect(update("WITH :h DELETE { ?s ?p ?o } WHERE { ?s ?p ?o }", { dataset })).rejects.toThrow("USING and WITH");
  await update("DELETE WHERE { ?s ?p ?o }", { dataset });
  expect(quads()).toEqual(["a p d h"]);
});
