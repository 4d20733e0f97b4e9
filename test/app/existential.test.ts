import { describe, expect, it } from "vitest";
import { KnowledgeBase } from "../../src/app/index.js";
import { workspace } from "../support/cli.js";
import { PREFIXES } from "../support/triples.js";
import { spawnServer } from "./server/servers.js";

/** Ann's child has no name, Bob has two children, and Eve none. */
const FAMILY = `:Parent rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :child ; owl:someValuesFrom :Kid ] .
  :ann a :Parent, :Adult . :bob a :Parent, :Adult ; :child :cy, :di . :eve a :Adult ; :knows :ann .`;

async function open(existential?) {
  const kb = await KnowledgeBase.open({ existential });
  await kb.loadText(`${PREFIXES}\n${FAMILY}`, { syntax: "turtle" });
  return kb;
}

async function answer(kb, query) {
  const result = await kb.select(query);
  const names = (await result.toArray()).map(({ x }) => x.value.replace(/.*[/#]/, ""));
  return [names.sort().join(" "), result.completeness.complete];
}

describe("an existential variable", () => {
  it.each([
    ["SELECT ?x { ?x :child Y }", "ann bob bob"],
    ["SELECT ?x { ?x a :Adult FILTER EXISTS { ?x :child Y } }", "ann bob"],
    ["SELECT ?x { ?x a :Adult FILTER NOT EXISTS { ?x :child Y } }", "eve"],
    ["SELECT ?x { ?x a :Adult MINUS { ?x :child Y } }", "eve"],
    ["SELECT ?x { :eve :knows ?z OPTIONAL { ?z :child Y . ?x :child Y } }", "ann"],
    ["SELECT ?x { { SELECT (COUNT(?z) AS ?x) { ?z :child Y } } }", "3"],
    ["SELECT ?x { ?x :knows+ ?z . ?z :child Y }", "eve"],
    ["SELECT ?x { ?x :child Y . :bob :child [] }", "ann bob bob bob bob"],
    ["SELECT ?x { ?x :child Y . :bob :child [] FILTER (?x != :bob) }", "ann"],
  ])("is matched in %s", async (query, rows) => {
    expect(await answer(await open(), query.replaceAll("Y", "_:y"))).toEqual([rows, true]);
    expect(await answer(await open("unselected"), query.replaceAll("Y", "?y"))).toEqual([rows, true]);
  });

  it.each([
    ["SELECT ?x { ?x (:child|:other) [] }", "ann bob bob", true],
    ["SELECT ?x { ?x :child+ [] }", "bob bob", false],
    ["SELECT ?x { ?x :child _:y . _:y :knows* _:z }", "bob bob", false],
  ])("at the end of a path is matched, or reported: %s", async (query, rows, complete) => {
    expect(await answer(await open(), query)).toEqual([rows, complete]);
  });
});

describe("--existential unselected", () => {
  it.each([
    ["SELECT * { ?x :child ?y }", "bob bob"],
    ["SELECT ?x { ?x :child ?y FILTER (BOUND(?y)) }", "bob bob"],
    ["SELECT ?x { ?x :child ?y } ORDER BY ?y", "bob bob"],
    ["SELECT ?x { { ?x :child ?y } { ?x :child ?y } }", "bob bob"],
    ["SELECT (COUNT(DISTINCT *) AS ?x) { ?z :child ?y }", "2"],
  ])("leaves alone the variables of %s", async (query, rows) => {
    expect(await answer(await open("unselected"), query)).toEqual([rows, true]);
  });

  it("leaves alone the variables of templates", async () => {
    const kb = await open("unselected");
    expect(await (await kb.construct("CONSTRUCT { ?y :of ?x } { ?x :child ?y }")).toArray()).toHaveLength(2);
    await kb.update("INSERT { ?x :has ?y } WHERE { ?x :child ?y }; INSERT { ?x a :Busy } WHERE { ?x :child ?y }");
    expect(await answer(kb, "SELECT ?x { ?x :has [] }")).toEqual(["bob bob", true]);
    expect(await answer(kb, "SELECT ?x { ?x a :Busy }")).toEqual(["ann bob", true]);
  });

  it("is an option of query, update and serve", async () => {
    const { scops, folder } = workspace({ "family.ttl": FAMILY });
    const option = ["--existential", "unselected"];
    const ask = "ASK { :ann :child ?y }";
    expect(scops(["query", "family.ttl", "-e", ask]).stdout).toContain("false");
    expect(scops(["query", "family.ttl", "-e", ask, ...option]).stdout).toContain("true");

    scops(["load", "--db", "kb", "family.ttl"]);
    const update = "INSERT { ?x a :Busy } WHERE { ?x :child ?y }";
    expect(scops(["update", "--db", "kb", "-e", update, ...option]).stderr).toContain("2 triples inserted");

    const { url } = await spawnServer(["family.ttl", ...option], { cwd: folder });
    const response = await fetch(`${new URL(url).origin}/sparql?query=${encodeURIComponent(ask)}`);
    expect((await response.json()).boolean).toBe(true);
  });
});

describe("scops rewrite", () => {
  const ONTOLOGY = `${FAMILY} :child rdfs:domain :Carer .
    [ owl:intersectionOf (:Adult [ owl:onProperty :knows ; owl:someValuesFrom :Parent ]) ] rdfs:subClassOf :Friend .`;

  it("prints the rules, and explains their helpers", () => {
    const { stdout, stderr } = workspace({ "o.ttl": ONTOLOGY }).scops(["rewrite", "o.ttl"]);
    expect(stdout).toContain("\n:Carer(?x) :- :Parent(?x) .\n");
    expect(stdout).toContain("\n# !knows_Parent: stands for a class expression, in SubClassOf(");
    expect(stderr).toMatch(/^complete: \d+ rules$/m);
  });

  it("prints a query that needs no existential reasoning", () => {
    const { scops } = workspace({ "o.ttl": ONTOLOGY });
    scops(["rewrite", "o.ttl", "-e", "SELECT ?x { ?x :child ?y }", "--existential", "unselected", "-o", "q.rq"]);
    const { stdout } = scops(["query", "o.ttl", "--reasoning", "none", "-q", "q.rq"]);
    expect(stdout.match(/\w+(?=>)/g).sort()).toEqual(["ann", "bob", "bob"]);
  });

  it("refuses two queries", () => {
    expect(workspace({ "o.ttl": FAMILY }).scops(["rewrite", "o.ttl", "-e", "ASK {}", "-e", "ASK {}"]).status).toBe(2);
  });
});
