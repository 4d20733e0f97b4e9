import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { Database } from "../../../src/app/database.js";
import { loadIntoStore } from "../../../src/app/outside/load-into-store.js";
import { Prefixes } from "../../../src/rdf/prefixes.js";
import { listSources } from "../../../src/rdf/read/inputs.js";
import { openSqliteStore } from "../../../src/store/outside/sql/sqlite-store.js";
import { range } from "../../../src/support/collections.js";
import { Warnings } from "../../../src/support/warnings.js";
import { ex, inRun, triplesOf } from "../../store/outside/contract.js";

const PREFIXES = "@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n";

let folder, store;
beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), "scops-load-"));
  store = await openSqliteStore(":memory:");
});
afterEach(async () => {
  await store.close();
  rmSync(folder, { recursive: true });
});

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return listSources([join(folder, name)]);
}

const load = (sources, options = {}) =>
  inRun(store, (run) => loadIntoStore(run, sources, { warnings: new Warnings(), reach: {}, ...options }));

describe("loadIntoStore", () => {
  it("gives each load its own blank nodes, and notes the prefixes", async () => {
    const sources = await file("data.ttl", `${PREFIXES} :a :p :b, _:n . _:n :p [] .`);
    const prefixes = new Prefixes();
    await load(sources, { prefixes });
    await load([...sources, ...sources]);
    expect(await triplesOf(store.reader(), "default")).toHaveLength(1 + 3 * 2);
    expect(prefixes.abbreviate(ex("a"))).toBe(":a");
  });

  it("follows imports once, warns of those that fail, and holds what a store file would", async () => {
    await file("good.ttl", `${PREFIXES} :good a owl:Ontology . :A :p [] .`);
    await file("bad.ttl", `${PREFIXES} :bad a owl:Ontology . :B :p :c . oops`);
    const held = await file("held.ttl", `${PREFIXES} :held a owl:Ontology .`);
    const main = await file(
      "main.ttl",
      `${PREFIXES} :main a owl:Ontology ; owl:imports <good.ttl>, <bad.ttl>, :held .`,
    );
    const database = await Database.open({ reasoning: "none" });
    const warnings = new Warnings();
    for (const [sources, graph] of [[held, ex("g")], [main], [main]]) {
      await load(sources, { warnings, graph });
      await database.load(sources, { reach: {}, graph });
    }
    expect(await triplesOf(store.reader(), "asserted")).toHaveLength(database.knowledge.dataset.tripleCount);
    expect(await triplesOf(store.reader(), { graph: ex("g") })).toHaveLength(2);
    expect(warnings.list()).toEqual(database.warnings);
    expect(warnings.list()).toHaveLength(1);
  });

  const objects = range(100).map((index) => `"${String(index).padEnd(100_000, "x")}"`);
  it.each([
    ["data.nt.gz", () => gzipSync(objects.map((object) => `${ex("s")} ${ex("p")} ${object} .\n`).join(""))],
    ["data.ttl", () => `${PREFIXES} :first :q :r . :s :p ${objects.join(",\n")} .`],
  ])("sends %s in batches, each with its own terms", async (name, content) => {
    const sources = await file(name, content());
    const batches = [];
    const run = { counts: async () => [], load: async (batch) => void batches.push(batch) };
    await loadIntoStore(run, sources, { warnings: new Warnings() });
    const triples = batches.flatMap(({ terms, cells }) =>
      range(cells.length / 4).map((row) => range(3).map((at) => terms[cells[4 * row + at]].slice(0, 30))),
    );
    expect(batches).toHaveLength(2);
    expect(triples.slice(-100)).toEqual(objects.map((object) => [ex("s"), ex("p"), object.slice(0, 30)]));
  });

  it("adds nothing of a load that has a fault", async () => {
    await expect(load(await file("bad.ttl", `${PREFIXES} :a :p :b .\n oops`))).rejects.toThrow("bad.ttl:3");
    expect(await triplesOf(store.reader(), "all")).toEqual([]);
  });
});
