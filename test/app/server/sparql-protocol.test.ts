import { gzipSync } from "node:zlib";
import { Parser } from "n3";
import { describe, expect, test } from "vitest";
import { completenessHeaders } from "../../../src/app/server/completeness-headers.js";
import { StoreError } from "../../../src/store/sqlite/store-error.js";
import { EX } from "../../support/triples.js";
import { BEARER, PETS, serve } from "./servers.js";

const FORM = "application/x-www-form-urlencoded";
const DIRECT = "application/sparql-query";
const ANIMALS = "SELECT ?x { ?x a :Animal }";
const CONSTRUCT = "CONSTRUCT WHERE { ?x a :Animal }";
const LABELLED = 'SELECT ?x { ?x rdfs:label "Tomé" }';
const TOM = `x\r\n${EX}tom\r\n`;
const CSV = { accept: "text/csv" };
const GRAPHS = ":g1 { :a :p 1 } :g2 { :b :p 2 }";

describe("queries", () => {
  test("GET gives inferred answers as JSON, ignoring unknown and blank parameters", async () => {
    const { send, pathOf } = await serve();
    const { status, headers, body } = await send("GET", `${pathOf(ANIMALS)}&x=%FF&timeout=0&default-graph-uri=`);
    expect(status).toBe(200);
    expect(headers["content-type"]).toBe("application/sparql-results+json; charset=utf-8");
    expect(headers["scops-completeness"]).toBe("complete");
    expect(JSON.parse(body).results.bindings).toEqual([{ x: { type: "uri", value: `${EX}tom` } }]);
  });

  test.each([
    [FORM, String(new URLSearchParams({ query: LABELLED }))],
    [`${FORM};charset=UTF-8`, `query=${LABELLED}`],
    [`${FORM}; charset=ISO-8859-1`, `query=${escape(LABELLED)}`],
    [DIRECT, LABELLED],
    ['Application/SPARQL-Query; Charset="utf-8"', `\uFEFF${LABELLED}`],
    [`${DIRECT}; charset=latin1`, Buffer.from(LABELLED, "latin1")],
    [`${DIRECT};`, gzipSync(LABELLED)],
  ])("POST as %s", async (type, body) => {
    const { send } = await serve();
    expect((await send("POST", "/sparql", { "content-type": type, ...CSV }, body)).body).toBe(TOM);
  });

  test.each([
    [ANIMALS, "*/*", {}, "application/sparql-results+json"],
    [ANIMALS, "text/*", {}, "text/csv"],
    [ANIMALS, "text/csv;q=0.3, application/sparql-results+xml;q=0.9", {}, "application/sparql-results+xml"],
    [ANIMALS, "application/sparql-results+json;q=0, */*", {}, "application/sparql-results+xml"],
    [
      ANIMALS,
      'text/csv;charset=utf-8; q=0.2, text/tab-separated-values;v="1,2"; q=0.3',
      {},
      "text/tab-separated-values",
    ],
    [ANIMALS, "application/json", {}, "application/json"],
    [ANIMALS, "text/html, image/gif, *; q=.2, */*; q=.2", {}, "application/sparql-results+json"],
    [ANIMALS, "text/html", { format: "csv" }, "text/csv"],
    [ANIMALS, "*/*", { output: "xml" }, "application/sparql-results+xml"],
    [ANIMALS, "*/*", { format: "application/sparql-results xml" }, "application/sparql-results+xml"],
    [CONSTRUCT, "*/*", {}, "text/turtle"],
    [CONSTRUCT, "*/*", { format: "xml" }, "application/rdf+xml"],
    [CONSTRUCT, "application/n-triples", { format: "json" }, "application/n-triples"],
  ])("%s with Accept %s and %j", async (sparql, accept, parameters, expected) => {
    const { headers, body } = await (await serve()).query(sparql, { accept }, parameters);
    expect(headers["content-type"]).toBe(`${expected}; charset=utf-8`);
    expect(body).toContain("tom");
  });

  test("the protocol's dataset overrides the query's", async () => {
    const { query } = await serve(GRAPHS);
    const from = await query("SELECT ?o FROM :g1 { ?s :p ?o }", CSV, { "default-graph-uri": `${EX}g2` });
    const named = await query("SELECT ?o { GRAPH ?g { ?s :p ?o } }", CSV, { "named-graph-uri": `${EX}g1` });
    expect([from.body, named.body]).toEqual(["o\r\n2\r\n", "o\r\n1\r\n"]);
  });

  test("HEAD has the headers of GET, and OPTIONS lists the methods", async () => {
    const { send, pathOf } = await serve();
    const head = await send("HEAD", pathOf(ANIMALS), CSV);
    expect(head).toMatchObject({ status: 200, body: "", headers: { "content-length": String(TOM.length) } });
    expect(await send("OPTIONS", "/sparql")).toMatchObject({
      status: 204,
      headers: { allow: "GET, POST, HEAD, OPTIONS" },
    });
  });

  test("an incomplete result says why", async () => {
    const { query } = await serve(`${PETS} :o a owl:Ontology ; owl:imports :missing .`);
    const { headers } = await query(ANIMALS);
    expect(headers["scops-completeness"]).toBe("incomplete");
    expect(JSON.parse(headers["scops-gaps"])).toMatchObject({
      gaps: [{ kind: "missing-import", count: 1 }],
      omitted: 0,
    });
  });

  test("the reasons are short and printable ASCII, whatever they quote", () => {
    const gap = { kind: "pattern", reason: "é\r\nSet-Cookie: a", items: ["猫".repeat(5000)] };
    const header = completenessHeaders({ complete: false, gaps: Array(100).fill(gap) })["Scops-Gaps"];
    const { gaps, omitted } = JSON.parse(header);
    expect(header).toMatch(/^[ -~]{1,2048}$/);
    expect([gaps[0].reason, gaps.length + omitted]).toEqual([gap.reason, 100]);
  });
});

describe("updates", () => {
  test("both forms of POST change what follows", async () => {
    const { send, update, query } = await serve();
    expect((await update("INSERT DATA { :kit a :Cat }")).body).toBe("1 triple inserted, 0 triples deleted\n");
    await send("POST", "/sparql", { "content-type": FORM, ...BEARER }, "update=DELETE+DATA+{+:tom+a+:Cat+}");
    expect((await query(ANIMALS, CSV)).body).toBe(`x\r\n${EX}kit\r\n`);
  });

  test("using-graph-uri gives WHERE its dataset", async () => {
    const { send, query } = await serve(GRAPHS);
    const headers = { "content-type": "application/sparql-update", ...BEARER };
    await send("POST", `/sparql?using-graph-uri=${EX}g2`, headers, "INSERT { ?s :q ?o } WHERE { ?s :p ?o }");
    expect((await query("SELECT ?o { ?s :q ?o }", CSV)).body).toBe("o\r\n2\r\n");
  });

  test("an inconsistent one is a conflict that says why, and changes nothing", async () => {
    const { update, ask } = await serve();
    const { status, body } = await update("INSERT DATA { :rex a :Dog . :tom a :Dog }");
    expect(status).toBe(409);
    expect(body).toMatch(/clash about :tom[^]*DisjointClasses/);
    expect(await ask(":rex a :Dog")).toBe(false);
  });
});

test.each([
  [400, "GET", "/sparql?query=SELECT%20%3Cscript%3E", {}, undefined],
  [400, "GET", "/sparql?query=ASK{}&query=ASK{}", {}, undefined],
  [400, "GET", "/sparql?query=ASK{}%23%FF", {}, undefined],
  [400, "GET", "/sparql?query=ASK{}&default-graph-uri=relative", {}, undefined],
  [400, "GET", "/%E0%A4%A", {}, undefined],
  [400, "POST", "/sparql", { "content-type": FORM }, "other=1"],
  [400, "POST", "/sparql", { "content-type": DIRECT }, "CLEAR ALL"],
  [400, "POST", "/sparql?update=CLEAR+ALL", { "content-type": DIRECT }, "ASK {}"],
  [404, "POST", "/elsewhere", { "content-type": "application/json" }, "{"],
  [405, "GET", "/sparql?update=CLEAR+ALL", BEARER, undefined],
  [405, "PUT", "/sparql", {}, "ASK {}"],
  [406, "GET", "/sparql?query=ASK{}", { accept: "image/png" }, undefined],
  [415, "POST", "/sparql", {}, "ASK {}"],
  [415, "POST", "/sparql", { "content-type": "nonsense" }, "ASK {}"],
  [415, "POST", "/sparql", { "content-type": `${DIRECT}; charset=utf-16` }, "ASK {}"],
  [415, "POST", "/sparql", { "content-type": DIRECT, "content-encoding": "br" }, "ASK {}"],
  [431, "GET", "/sparql", { padding: "x".repeat(66_000) }, undefined],
])("%i in plain text for %s %s (%#)", async (expected, method, path, requestHeaders, requestBody) => {
  const { status, headers, body } = await (await serve()).send(method, path, requestHeaders, requestBody);
  expect(status).toBe(expected);
  expect(headers).toMatchObject({ "content-type": "text/plain; charset=utf-8", "x-content-type-options": "nosniff" });
  expect(body).not.toMatch(/\.[jt]s\b/);
});

test.each([new Error("/srv/secret: is\nbroken"), new StoreError("/srv/secret", "is\nbroken")])(
  "only the log describes an internal $name",
  async (error) => {
    const { database, update, log } = await serve();
    database.transact = () => Promise.reject(error);
    expect(await update("CLEAR ALL")).toMatchObject({ status: 500, body: expect.not.stringContaining("secret") });
    expect(log).toEqual([expect.stringMatching(/ POST \/sparql \d+ms 500 \(\/srv\/secret: is\\u000abroken\)$/)]);
  },
);

test("a bare GET describes the service as it is set up", async () => {
  const objectsOf = async ({ send }) =>
    new Parser().parse((await send("GET", "/sparql")).body).map(({ object }) => object.value.replace(/.*#/, ""));
  const writable = await serve();
  const expected = ["Service", `${writable.url}/sparql`, "SPARQL11Update", "UnionDefaultGraph"];
  expect(await objectsOf(writable)).toEqual(expect.arrayContaining(expected));
  expect(await objectsOf(await serve(PETS, { token: undefined }))).not.toContain("SPARQL11Update");
});

test("the health route answers", async () => {
  const { send } = await serve();
  expect(await send("GET", "/health")).toMatchObject({ status: 200, body: "ok\n" });
});
