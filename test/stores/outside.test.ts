/** What only outside stores do, in the library, on the command line and at the endpoint. */
import { existsSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { InconsistencyError, KnowledgeBase, LimitError } from "../../src/app/index.js";
import { Database } from "../../src/app/database.js";
import { textSource } from "../../src/rdf/read/inputs.js";
import { range } from "../../src/support/collections.js";
import { withoutPasswords } from "../../src/support/text.js";
import { PETS, serve } from "../app/server/servers.js";
import { workspace } from "../support/cli.js";
import { runQuery } from "../support/run-query.js";
import { EX, PREFIXES } from "../support/triples.js";
import { quadsOf, rowsOf } from "./behaviour.js";
import { opened, oxigraphWith } from "./subjects.js";

const TOM = `<${EX}tom> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <${EX}Cat> .\n`;

const ONTOLOGY = `${PREFIXES}
  :eats a owl:ObjectProperty .
  :Cat owl:disjointWith :Dog ; rdfs:subClassOf :Animal,
    [ a owl:Restriction ; owl:onProperty :eats ; owl:minCardinality "1"^^xsd:nonNegativeInteger ] .
  :felix a :Cat .`;

describe("what is fetched", () => {
  /** `ask` gives a query's rows and gaps, and the rows of each request that it made. */
  async function watched(turtle: string, traits = {}) {
    const database = await Database.open({ store: "sqlite::memory:" });
    onTestFinished(() => database.close());
    await database.load([textSource(`${PREFIXES}\n${turtle}`)]);
    const { store } = database.outside;
    Object.assign(store, { traits: { ...store.traits, ...traits } });
    const reader = store.reader();
    const select = reader.select.bind(reader);
    vi.spyOn(store, "reader").mockReturnValue(reader);
    return async (query: string, options = {}) => {
      const requests: number[] = [];
      reader.select = async function* (selection) {
        const at = requests.push(0) - 1;
        for await (const rows of select(selection)) {
          requests[at] += rows.length;
          yield rows;
        }
      };
      const terms = database.terms.dictionary.size;
      const { results, completeness } = await runQuery(database, query, options);
      const rows = [...(results.rows ?? results.triples ?? [])].filter(Boolean).length;
      expect(database.terms.dictionary.size).toBe(terms);
      return { rows, requests, gaps: completeness.gaps.map(({ kind }) => kind) };
    };
  }

  test("is only what the query needs", async () => {
    const ask = await watched(
      range(200)
        .map((at) => `:n${at} a :Node ; :next :n${at + 1} ; :rank ${at} .`)
        .join(" "),
    );
    const fetched = async (query: string) => (await ask(query)).requests;
    expect(await fetched("SELECT * { :n1 :next ?x . ?x a :Node ; :next ?y . ?y :rank ?r }")).toEqual([1]);
    expect(await fetched("SELECT * { ?x a :Node ; :rank ?r } LIMIT 5")).toEqual([5]);
    expect(await fetched("ASK { ?x :next ?y }")).toEqual([1]);
    expect(await fetched("SELECT * { ?x a :Node OPTIONAL { ?x :rank ?r } } LIMIT 3")).toEqual([3, 3]);
    expect(await fetched("SELECT * { :n198 :next+ ?x }")).toEqual([1, 1, 0]);
    expect(await fetched("DESCRIBE :n7")).toEqual([3]);
    expect(await fetched("SELECT * { ?x :rank 7.0 }")).toEqual([200, 1]);
    expect(await fetched("SELECT * { ?x :rank 8 }")).toEqual([1]);
    await expect(ask("SELECT * { ?s ?p ?o }", { maxBytes: 10_000 })).rejects.toThrow(LimitError);
  });

  test("has a gap if blank nodes from several requests may have to be compared", async () => {
    const ask = await watched(":a :p [ :q :b ] .", { keepsBlankNodes: false, keepsLabels: false });
    expect(await ask("SELECT * { :a :p ?n . ?n :q ?y }")).toMatchObject({ rows: 1, gaps: [] });
    expect(await ask("DESCRIBE :a")).toMatchObject({ rows: 2, gaps: [] });
    expect(await ask("SELECT * { :a :p ?n OPTIONAL { ?n :q ?y } }")).toMatchObject({ rows: 1, gaps: ["store"] });
  });
});

describe("the library", () => {
  test("reasons with an ontology from a file, and leaves the application's triples alone", async () => {
    const store = oxigraphWith(TOM);
    const kb = await opened({ store }, ONTOLOGY);
    expect(await rowsOf(kb, "SELECT ?x { ?x a :Animal ; :eats [] }")).toEqual(["felix", "tom"]);
    expect(await quadsOf(kb.export({ inferredOnly: true }))).toEqual(["felix type Animal", "tom type Animal"]);
    expect(store.query("SELECT * { ?s ?p ?o }")).toHaveLength(1);

    store.update(`${PREFIXES} DELETE DATA { :tom a :Cat } ; INSERT DATA { :kit a :Cat . :mog a :Cat }`);
    expect(await kb.refresh()).toMatchObject({ inserted: 1, completeness: { complete: true } });
    expect(await rowsOf(kb, "SELECT ?x { ?x a :Animal }")).toEqual(["felix", "kit", "mog"]);

    store.update(`${PREFIXES} INSERT DATA { :kit a :Dog }`);
    await expect(kb.refresh()).rejects.toThrow(InconsistencyError);
    await expect(kb.ask("ASK {}")).rejects.toThrow(InconsistencyError);
  });

  test("does not answer from the inferences of someone else's run", async () => {
    const store = oxigraphWith(TOM);
    const kb = await opened({ store }, ONTOLOGY);
    await opened({ store });
    await expect(kb.ask("ASK { :tom a :Animal }")).rejects.toThrow("another run has replaced the inferences");
    await kb.refresh();
    expect((await kb.ask("ASK { :tom a :Animal }")).answer).toBe(true);
  });

  test("sees what another has loaded, and nothing of a load that fails", async () => {
    const store = `sqlite:${workspace().path("kb.sqlite")}`;
    const writer = await opened({ store }, ONTOLOGY);
    const reader = await opened({ store });
    expect(await writer.loadText(TOM)).toMatchObject({ inserted: 1 });
    await expect(writer.loadText(`${PREFIXES} :rex a :Cat, :Dog .`)).rejects.toThrow(InconsistencyError);
    for (const kb of [writer, reader]) expect(await rowsOf(kb, "SELECT ?x { ?x a :Animal }")).toEqual(["felix", "tom"]);
  });

  test("keeps the mode of the last load, whatever a query asks for", async () => {
    const store = `sqlite:${workspace().path("kb.sqlite")}`;
    const animals = async (options) => rowsOf(await opened({ store, ...options }), "SELECT ?x { ?x a :Animal }");
    const writer = await opened({ store, reasoning: "none" }, ONTOLOGY);
    expect(await animals({ reasoning: "auto" })).toEqual(["felix"]);
    expect(await animals({})).toEqual([]);
    expect(await quadsOf((await opened({ store })).export({ inferredOnly: true }))).toEqual([]);
    await writer.close();

    await opened({ store, reasoning: "auto" }, TOM);
    expect(await animals({ reasoning: "none" })).toEqual([]);
    expect(await animals({})).toEqual(["felix", "tom"]);
  });

  test("sees inputs beside a store without reasoning too, and then reasons by default", async () => {
    const store = oxigraphWith(TOM);
    const plain = await opened({ store, reasoning: "none" }, ONTOLOGY);
    expect(await rowsOf(plain, "SELECT ?x { ?x a :Cat }")).toEqual(["felix", "tom"]);
    expect(await rowsOf(await opened({ store, reasoning: "none" }), "SELECT ?x { ?x a :Cat }")).toEqual(["tom"]);
    expect(await rowsOf(await opened({ store }, ONTOLOGY), "SELECT ?x { ?x a :Animal }")).toEqual(["felix", "tom"]);
  });

  test("says when the default graph may lack an input's triple that a named graph has", async () => {
    const kb = await opened({ store: oxigraphWith(TOM.replace(" .", ` <${EX}g> .`)), defaultGraph: "own" }, TOM);
    const { completeness } = await kb.select("SELECT * { ?s ?p ?o }");
    expect(completeness.gaps.map(({ kind }) => kind)).toEqual(["store"]);
  });

  test("exports no later run's triples under an earlier run's status", async () => {
    const kb = await opened({ store: "sqlite::memory:" }, ONTOLOGY);
    const exported = await kb.export();
    await kb.loadText(TOM);
    await expect(exported.toArray()).rejects.toThrow("another run has replaced the inferences");
  });

  test("finds an application's IRIs that no request may spell", async () => {
    const [invalid, reserved] = [`<${EX}100%>`, "<urn:scops:7c1e94d0b35f:x>"];
    const others = range(50).map((at) => `<${EX}n${at}> <${EX}p> <${EX}n> .`);
    const triples = [
      `<${EX}a> <${EX}p> ${invalid} ${invalid} .`,
      `${invalid} <${EX}p> ${reserved} .`,
      `${reserved} <${EX}p> <${EX}b> .`,
    ];
    const kb = await opened({ store: oxigraphWith([...triples, ...others].join("\n")) });
    expect(await rowsOf(kb, `SELECT ?x { ?x :p ${invalid} }`)).toEqual(["a"]);
    expect(await rowsOf(kb, "SELECT ?x { :a :p+ ?x }")).toEqual(["100%", "b", "urn:scops:7c1e94d0b35f:x"]);
    expect(await rowsOf(kb, `SELECT ?x { GRAPH ${invalid} { ?x ?p ?o } }`)).toEqual(["a"]);
    const { completeness } = await kb.loadText(`${PREFIXES} ${invalid} a :Cat .`);
    expect(completeness.gaps).toMatchObject([{ kind: "store", items: [invalid] }]);
  });

  test("refuses what needs the facts in memory", async () => {
    const kb = await opened({ store: "sqlite::memory:" }, ONTOLOGY);
    const calls = [() => kb.check(), () => kb.classify(), () => kb.profile(), () => kb.rewrite()];
    calls.push(
      () => kb.entails(TOM),
      () => kb.explain(":felix a :Animal"),
      () => kb.ask("ASK {}", { possible: true }),
    );
    calls.push(
      () => kb.add([]),
      () => kb.delete([]),
      () => kb.update("CLEAR ALL"),
    );
    for (const call of calls) await expect(call(), String(call)).rejects.toThrow(/outside store/);
  });

  test.each([
    [{ store: "mysql://me:secret@host/db" }, "the store must be"],
    [{ store: new URL("postgres://me:secret@host/db") }, "store must be a string or an Oxigraph Store"],
    [{ store: "oxigraph", file: "kb.scops" }, "not both"],
    [{ store: "oxigraph", graphs: [EX] }, "graphs can be chosen only"],
    [{ updateUrl: EX }, "need a store"],
  ])("refuses the options %o", async (options, message) => {
    const error = await KnowledgeBase.open(options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain(message);
    expect(error.message).not.toContain("secret");
  });
});

describe("the command line", () => {
  test("loads a store, and then needs no inputs", () => {
    const { scops, read, path } = workspace({ "pets.ttl": PETS });
    const store = ["--store", "sqlite:kb.sqlite"];
    const query = ["query", ...store, "-e", "SELECT ?x { ?x a :Animal }", "--report", "report.json"];
    expect(scops(query)).toMatchObject({ status: 1, stderr: expect.stringContaining("sqlite:kb.sqlite is empty") });
    expect(existsSync(path("kb.sqlite"))).toBe(false);

    expect(scops(["load", ...store, "pets.ttl"]).stderr).toContain("complete: the store holds 4 asserted triples");
    expect(scops(query).stdout).toBe(`?x\n<${EX}tom>\n`);
    expect(JSON.parse(read("report.json"))).toMatchObject({ store: "sqlite:kb.sqlite", counts: { triples: 4 } });
    expect(scops(["materialise", ...store, "--inferred-only"]).stdout).toBe(TOM.replace("Cat", "Animal"));
  });

  test("quotes no password", () => {
    const { status, stderr } = workspace().scops(["query", "--stoer=postgres://me:secret@host/db"]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("postgres://me:***@host/db")]);
    expect(withoutPasswords("at http://me:p@ss/w:rd@host/ and x?password=abc&y")).toBe(
      "at http://me:***@host/ and x?password=***&y",
    );
  });
});

test("the endpoint answers queries, and refuses the rest", async () => {
  const server = await serve(PETS, {}, { store: "sqlite::memory:" });
  const { headers, body } = await server.query("SELECT ?x { ?x a :Animal }", { accept: "text/csv" });
  expect([headers["scops-completeness"], body]).toEqual(["complete", `x\r\n${EX}tom\r\n`]);
  expect((await server.send("GET", "/sparql")).status).toBe(200);

  const form = { "content-type": "application/x-www-form-urlencoded" };
  const workbench = (view: string, fields = {}) =>
    server.send("POST", `/workbench/${view}`, form, String(new URLSearchParams(fields)));
  expect(JSON.parse((await workbench("summary")).body).triples).toBe(4);
  expect((await workbench("samples")).body).toContain("Instances of :Animal");
  expect(JSON.parse((await workbench("query", { query: "SELECT * { ?x a :Animal }" })).body).total).toBe(1);

  const refused = [server.update("CLEAR ALL"), server.send("GET", "/store?default"), workbench("profile")];
  for (const response of await Promise.all(refused)) {
    expect(response).toMatchObject({ status: 400, body: expect.stringContaining("outside store") });
  }
});
