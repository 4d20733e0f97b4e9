import { once } from "node:events";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { QuerySlots } from "../../../src/app/server/query-slots.js";
import { BEARER, ENDLESS_COUNT, ENDLESS_ROWS, eventually, NUMBERS, PETS, serve } from "./servers.js";

const DIRECT = { "content-type": "application/sparql-query" };
const UPDATE = { "content-type": "application/sparql-update", ...BEARER };
const padded = (bytes) => "ASK {}".padEnd(bytes);

test("a body is limited, be it declared, chunked or gzipped", async () => {
  const { send } = await serve(PETS, { maxBodyBytes: 1000 });
  const statusOf = async (body, headers = {}) =>
    (await send("POST", "/sparql", { ...DIRECT, ...headers }, body)).status;
  expect(await statusOf(padded(1000))).toBe(200);
  expect(await statusOf(padded(1001))).toBe(413);
  expect(await statusOf(padded(1001), { "transfer-encoding": "chunked" })).toBe(413);
  expect(await statusOf(gzipSync(padded(1001)))).toBe(413);
});

test("only the token's holder may send more than a mebibyte", async () => {
  const { url } = await serve();
  const body = `query=ASK{}&padding=${"x".repeat(2 ** 21)}`;
  const headers = { "content-type": "application/x-www-form-urlencoded" };
  expect((await fetch(`${url}/sparql`, { method: "POST", headers, body })).status).toBe(413);
  expect((await fetch(`${url}/sparql`, { method: "POST", headers: { ...headers, ...BEARER }, body })).status).toBe(200);
});

test("a cross product is cut off at the time limit", async () => {
  const { query } = await serve(NUMBERS, { timeoutSeconds: 0.3 });
  expect(await query(ENDLESS_COUNT)).toMatchObject({ status: 503, body: expect.stringContaining("--timeout") });
});

test("a runaway update is rolled back, and the next one runs", async () => {
  const { update, ask } = await serve(NUMBERS, { timeoutSeconds: 2 });
  const runaway = `INSERT DATA { :a :p 1 } ; INSERT { :a :p ?n } WHERE { ${ENDLESS_COUNT} }`;
  expect((await update(runaway)).status).toBe(503);
  expect((await update("INSERT DATA { :b :p 1 }")).status).toBe(200);
  expect(await ask(":a :p ?any")).toBe(false);
});

test("a query that needs too much memory is refused", async () => {
  const { query } = await serve(NUMBERS, { maxQueryBytes: 2 ** 20 });
  expect(await query(`${ENDLESS_ROWS} ORDER BY ?y`)).toMatchObject({
    status: 422,
    body: expect.stringMatching(/memory/),
  });
});

test("a regular expression that would backtrack for ever gets its answer", async () => {
  const { ask } = await serve();
  expect(await ask(`FILTER REGEX("${"a".repeat(200)}!", "^(a+)+$")`)).toBe(false);
});

test("others are served beside a runaway query, which ends when its client goes", async () => {
  const { begin, pathOf, ask, update, log } = await serve(NUMBERS);
  const runaway = begin("GET", pathOf(ENDLESS_COUNT)).on("error", () => undefined);
  await once(runaway.end(), "finish");
  await update("INSERT DATA { :a :p 1 }");
  expect(await ask(":a :p 1")).toBe(true);
  runaway.destroy();
  await eventually(() => expect(log.at(-1)).toMatch(/499 \(the client has gone\)$/));
});

test("a client that stops reading loses its place to the next query", async () => {
  const { begin, pathOf, ask, log } = await serve(NUMBERS, { stallSeconds: 0.3, maxQueries: 1 });
  const stalled = begin("GET", pathOf(ENDLESS_ROWS)).on("error", () => undefined);
  const [response] = await once(stalled.end(), "response");
  expect(await ask(":n1 :value 1")).toBe(true);
  expect(log[0]).toMatch(/broken \(the client has stopped reading\)$/);
  await expect(text(response)).rejects.toMatchObject({ code: "ECONNRESET" });
});

test("a failure after the first bytes breaks the connection", async () => {
  const { begin, pathOf, stop } = await serve(NUMBERS);
  const outgoing = begin("GET", pathOf(ENDLESS_ROWS), { accept: "text/csv" }).on("error", () => undefined);
  const [response] = await once(outgoing.end(), "response");
  const broken = expect(text(response)).rejects.toMatchObject({ code: "ECONNRESET" });
  await stop();
  expect(response.statusCode).toBe(200);
  await broken;
});

test("HEAD does not compute a long result", async () => {
  const { send, pathOf } = await serve(NUMBERS);
  expect((await send("HEAD", pathOf(ENDLESS_ROWS))).status).toBe(200);
});

test("a query keeps its snapshot while everything is deleted", async () => {
  const { begin, pathOf, update, ask, log } = await serve(NUMBERS);
  const pairs = begin("GET", pathOf("SELECT ?a ?b { ?a :value ?v . ?b :value ?w }"), { accept: "text/csv" });
  const [response] = await once(pairs.end(), "response");
  await update("CLEAR ALL");
  expect([await ask("?a :value ?v"), log[0]]).toEqual([false, expect.stringContaining("POST")]);
  expect((await text(response)).split("\n").length).toBe(1_000_002);
});

test("a slow upload holds up no other write, and is not waited for for ever", async () => {
  const { begin, responseTo, update } = await serve(PETS, { timeoutSeconds: 2 });
  const slow = begin("PUT", "/store?default", { "content-type": "text/turtle", expect: "100-continue", ...BEARER });
  await once(slow, "continue");
  slow.write("<a> <b> ");
  const refusal = responseTo(slow);
  expect((await update("INSERT DATA { :kit a :Cat }")).status).toBe(200);
  expect((await refusal).status).toBe(408);
});

test("an upload that breaks off changes nothing", async () => {
  const { begin, ask, log } = await serve();
  const upload = begin("POST", "/sparql", { ...UPDATE, expect: "100-continue" }).on("error", () => undefined);
  await once(upload, "continue");
  upload.write("CLEAR ALL", () => upload.destroy());
  await eventually(() => expect(log).toEqual([expect.stringContaining("the client has gone")]));
  expect(await ask(":tom a :Cat")).toBe(true);
});

test("what is not HTTP is refused", async () => {
  expect(await (await serve()).raw("HELLO\r\n\r\n")).toMatch(/^HTTP\/1.1 400 [^]*not well-formed HTTP\n$/);
});

test("waiting queries run in order, except those that give up", async () => {
  const slots = new QuerySlots(1);
  const ran = [];
  const controllers = [0, 1, 2, 3].map(() => new AbortController());
  const runs = controllers.map(({ signal }, n) => slots.run(signal, async () => void ran.push(n)));
  controllers[2].abort();
  await Promise.allSettled(runs);
  await slots.run(controllers[0].signal, async () => void ran.push(4));
  expect(ran).toEqual([0, 1, 3, 4]);
});
