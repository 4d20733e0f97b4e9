import { readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { workspace } from "../../support/cli.js";
import { filesIn, store, storedIn } from "../../support/store.js";

const ONTOLOGY = ":Cat rdfs:subClassOf :Animal ; owl:disjointWith :Dog .";
const ANIMALS = ["-e", "SELECT ?x { ?x a :Animal } ORDER BY ?x"];
const namesIn = ({ stdout }) => [...stdout.matchAll(/org\/(\w+)>/g)].map(([, name]) => name);

test("a store is loaded, updated and queried, with further inputs kept in memory", () => {
  const { scops, read } = workspace({ "kb.ttl": `${ONTOLOGY} :tom a :Cat .`, "extra.ttl": ":zoe a :Cat ." });
  expect(scops(["load", "--db", "kb", "kb.ttl"]).stderr).toMatch(/^complete: kb holds 3 asserted triples/);
  const request = "INSERT DATA { :ann a :Cat . :bob a :Cat } ; DELETE DATA { :tom a :Cat }";
  expect(scops(["update", "--db", "kb", "--report", "r.json"], request).stderr).toMatch(
    /2 triples inserted, 1 deleted/,
  );
  expect(JSON.parse(read("r.json"))).toMatchObject({ complete: true, inserted: 2, deleted: 1 });
  expect(namesIn(scops(["query", "--db", "kb", "extra.ttl", ...ANIMALS]))).toEqual(["ann", "bob", "zoe"]);
  expect(namesIn(scops(["query", "--db", "kb", ...ANIMALS]))).toEqual(["ann", "bob"]);
});

test("--graph names the graph of a load, which --default-graph own leaves out", async () => {
  const { scops, path } = workspace({ "a.ttl": ":a :p :b ." });
  expect(scops(["load", "--db", "kb", "a.ttl", "--graph", "g"]).status).toBe(2);
  scops(["load", "--db", "kb", "a.ttl", "--graph", "http://example.org/g"]);
  expect(await storedIn(path("kb"))).toEqual([":a :p :b :g"]);
  expect(namesIn(scops(["query", "--db", "kb", "--default-graph", "own", "-e", "SELECT * { ?s :p ?o }"]))).toEqual([]);
});

test("several updates are one transaction, and a failure changes no byte", async () => {
  const { scops, path, folder } = workspace({ "clash.ttl": ":tom a :Dog ." });
  await store(path("kb"), `${ONTOLOGY} :tom a :Cat .`);
  const before = filesIn(folder);
  const after = (request: string) => scops(["update", "--db", "kb", "-e", "INSERT DATA { :a :p :b }", "-e", request]);
  expect(after("INSERT DATA { :tom a :Dog }")).toMatchObject({ status: 3, stderr: expect.stringMatching(/:tom/) });
  expect(after("INSERT")).toMatchObject({ status: 1, stderr: expect.stringMatching(/update2:1/) });
  expect(scops(["load", "--db", "kb", "clash.ttl"]).status).toBe(3);
  expect(scops(["query", "--db", "kb", ...ANIMALS, "-o", "./kb"]).stderr).toMatch(/it is the store/);
  expect(filesIn(folder)).toEqual(before);
});

test("neither an update nor a failed first load leaves a file", () => {
  const { scops, folder } = workspace({ "clash.ttl": `${ONTOLOGY} :tom a :Cat, :Dog .` });
  expect(scops(["update", "--db", "kb", "-e", "CLEAR ALL"]).stderr).toMatch(/no such store/);
  expect(scops(["load", "--db", "kb", "clash.ttl"]).status).toBe(3);
  expect(readdirSync(folder)).toEqual(["clash.ttl"]);
});

test("a clash that was stored without reasoning is reported, and can be mended", async () => {
  const { scops, path, read } = workspace();
  await store(path("kb"), `${ONTOLOGY} :tom a :Cat, :Dog .`, "none");
  const query = () => scops(["query", "--db", "kb", "--reasoning", "auto", "--report", "r.json", ...ANIMALS]);
  expect(query().status).toBe(3);
  expect(JSON.parse(read("r.json")).clashes[0].individuals).toEqual([":tom"]);
  scops(["update", "--db", "kb", "--reasoning", "none", "-e", "DELETE DATA { :tom a :Dog }"]);
  expect(namesIn(query())).toEqual(["tom"]);
});

test("LOAD needs --allow-load", async () => {
  const { scops, path, folder } = workspace({ "a.ttl": ":a :p :b ." });
  await store(path("kb"), "");
  const load = ["update", "--db", "kb", "-e", "LOAD <a.ttl>"];
  expect(scops(load).status).toBe(1);
  expect(scops([...load, "--allow-load", `${pathToFileURL(folder).href}/`]).status).toBe(0);
  expect(await storedIn(path("kb"))).toEqual([":a :p :b"]);
});
