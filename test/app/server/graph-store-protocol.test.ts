import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { EX } from "../../support/triples.js";
import { BEARER, PETS, serve } from "./servers.js";

const GRAPH = `/store?graph=${encodeURIComponent(`${EX}g`)}`;
const TURTLE = { "content-type": "text/turtle", ...BEARER };
const LINES = { accept: "application/n-triples" };
const triple = (value) => `<${EX}s> <${EX}p> "${value}" .\n`;

test("a graph is created, added to, replaced and deleted", async () => {
  const { send } = await serve();
  const content = async () => (await send("GET", GRAPH, LINES)).body;
  expect((await send("HEAD", GRAPH)).status).toBe(404);
  expect((await send("PUT", GRAPH, TURTLE, triple(1))).status).toBe(201);
  expect((await send("POST", GRAPH, TURTLE, triple(2))).status).toBe(204);
  expect(await content()).toBe(triple(1) + triple(2));
  expect((await send("PUT", GRAPH, TURTLE, triple(3))).status).toBe(204);
  expect(await content()).toBe(triple(3));
  expect((await send("DELETE", GRAPH, BEARER)).status).toBe(204);
  expect((await send("DELETE", GRAPH, BEARER)).status).toBe(404);
});

test("uploads feed reasoning, and a graph shows only what was asserted", async () => {
  const { send, ask } = await serve();
  await send("PUT", GRAPH, TURTLE, "<kit> a <Cat> .");
  expect(await ask(":kit a :Animal")).toBe(true);
  expect((await send("GET", GRAPH, LINES)).body).toMatch(/^<\S+kit> <\S+type> <\S+Cat> \.\n$/);
  expect((await send("GET", "/store?default", LINES)).body).not.toMatch(/kit|tom.*Animal/);
});

test("replacing and deleting the default graph leave named graphs alone", async () => {
  const { send } = await serve(`:s :p "1" . :g { :s :p "1" }`);
  await send("PUT", "/store?default", TURTLE, triple(2));
  expect((await send("GET", "/store?default", LINES)).body).toBe(triple(2));
  await send("DELETE", "/store?default", BEARER);
  expect(await send("GET", "/store?default", LINES)).toMatchObject({ status: 200, body: "" });
  expect((await send("GET", GRAPH, LINES)).body).toBe(triple(1));
});

test("the store as a whole gives and takes quads, and makes a new graph of triples", async () => {
  const { send } = await serve("");
  const quads = `${triple(1)}<${EX}s> <${EX}p> "2" <${EX}g> .\n`;
  await send("POST", "/store", { "content-type": "application/n-quads", ...BEARER }, quads);
  expect((await send("GET", "/store")).body).toBe(quads);
  const { headers } = await send("POST", "/store", TURTLE, triple(3));
  expect((await send("GET", new URL(headers.location).pathname, LINES)).body).toBe(triple(3));
});

test.each([
  [{ "content-type": "text/turtle; charset=iso-8859-1" }, Buffer.from(triple("é"), "latin1")],
  [{ "content-type": "application/n-triples", "content-encoding": "gzip" }, gzipSync(triple("é"))],
  [
    {},
    `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="${EX}"><r:Description r:about="s" xmlns:e="${EX}" e:p="é"/></r:RDF>`,
  ],
])("a body is read with %j", async (headers, body) => {
  const { send } = await serve();
  await send("PUT", GRAPH, { ...headers, ...BEARER }, body);
  expect((await send("GET", GRAPH, LINES)).body).toBe(triple("é"));
});

test("each file of a form is read", async () => {
  const { url, send } = await serve();
  const body = new FormData();
  body.append("file", new Blob([triple(1)], { type: "text/turtle" }), "one.ttl");
  body.append("file", new Blob([gzipSync(triple(2))]), "two.nt.gz");
  await fetch(url + GRAPH, { method: "POST", headers: BEARER, body });
  expect((await send("GET", GRAPH, LINES)).body).toBe(triple(1) + triple(2));
});

test.each([
  [400, "PUT", GRAPH, TURTLE, `${triple(2)} <broken`],
  [400, "PUT", GRAPH, { ...TURTLE, "content-type": "application/trig" }, `<other> { ${triple(2)} }`],
  [400, "PUT", "/store?default", { ...TURTLE, "content-type": "application/trig" }, `<other> { ${triple(2)} }`],
  [400, "PUT", GRAPH, { ...TURTLE, "content-type": "multipart/form-data; boundary=x" }, "nonsense"],
  [400, "PUT", "/store?grap=typo", TURTLE, triple(2)],
  [400, "POST", "/store?graph=", TURTLE, triple(2)],
  [400, "DELETE", "/store", BEARER, undefined],
  [400, "DELETE", `${GRAPH}&default`, BEARER, undefined],
  [401, "PUT", GRAPH, { "content-type": "text/turtle" }, triple(2)],
  [401, "POST", GRAPH, { "content-type": "text/turtle" }, triple(2)],
  [401, "DELETE", GRAPH, {}, undefined],
  [405, "PATCH", GRAPH, TURTLE, triple(2)],
  [406, "GET", GRAPH, { accept: "text/csv" }, undefined],
  [409, "PUT", GRAPH, TURTLE, "<tom> a <Dog> ."],
  [415, "PUT", GRAPH, { ...TURTLE, "content-type": "image/png" }, triple(2)],
])("%i for %s %s changes nothing (%#)", async (status, method, path, headers, body) => {
  const { send } = await serve(`${PETS} :g { :s :p "1" }`);
  const before = (await send("GET", "/store")).body;
  expect((await send(method, path, headers, body)).status).toBe(status);
  expect((await send("GET", "/store")).body).toBe(before);
});
