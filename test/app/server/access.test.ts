import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { EX } from "../../support/triples.js";
import { BEARER, PETS, serve, TOKEN } from "./servers.js";

const INSERT = "INSERT DATA { :kit a :Cat }";
const APP = "https://app.example";
const basic = (credentials) => ({ authorization: `Basic ${Buffer.from(credentials).toString("base64")}` });

test("a server without a token takes no write", async () => {
  const { update, send } = await serve(PETS, { token: undefined });
  expect(await update(INSERT)).toMatchObject({ status: 403, body: expect.stringContaining("read-only") });
  expect((await send("DELETE", "/store?default", { authorization: "Bearer undefined" })).status).toBe(403);
});

test.each([
  [200, BEARER],
  [200, { authorization: `bearer  ${TOKEN}` }],
  [200, basic(`anyone:${TOKEN}`)],
  [401, {}],
  [401, { authorization: "Bearer" }],
  [401, { authorization: `Bearer ${TOKEN}x` }],
  [401, basic(`${TOKEN}:`)],
])("%i for a write with %j", async (expected, credentials) => {
  const { send, ask, log } = await serve();
  const form = { "content-type": "application/x-www-form-urlencoded", ...credentials };
  const { status, headers } = await send("POST", `/sparql?token=${TOKEN}`, form, `update=${INSERT}`);
  expect([status, await ask(":kit a :Cat")]).toEqual([expected, expected === 200]);
  if (status === 401) expect(headers["www-authenticate"]).toMatch(/Basic.*Bearer/);
  expect(log.join()).not.toContain(TOKEN);
});

test.each([
  [200, "localhost:8080"],
  [200, "[::1]:3030"],
  [200, "Proxy.Example"],
  [403, "rebound.example"],
  [403, "localhost.rebound.example"],
  [403, "127.0.0.1.rebound.example"],
  [400, "rebound.example@localhost"],
])("%i for the Host %s", async (status, host) => {
  const { query } = await serve(PETS, { hostNames: ["proxy.example"] });
  expect((await query("ASK {}", { host })).status).toBe(status);
});

test("only the server's own pages may use it by default", async () => {
  const { query, update, url } = await serve();
  const foreign = await query("ASK {}", { origin: APP });
  expect([foreign.status, foreign.headers["access-control-allow-origin"]]).toEqual([403, undefined]);
  expect((await update(INSERT, { ...basic(`:${TOKEN}`), origin: "null" })).status).toBe(403);
  expect((await query("ASK {}", { "sec-fetch-site": "cross-site", "sec-fetch-mode": "no-cors" })).status).toBe(403);
  expect((await query("ASK {}", { origin: url })).status).toBe(200);
});

test("an allowed origin passes the preflight, and can read completeness and errors", async () => {
  const { query, send } = await serve(PETS, { origins: [APP] });
  const preflight = await send("OPTIONS", "/store", { origin: APP, "access-control-request-method": "PUT" });
  expect(preflight.headers).toMatchObject({
    "access-control-allow-origin": APP,
    "access-control-allow-methods": expect.stringContaining("PUT"),
    "access-control-allow-headers": expect.stringContaining("Authorization"),
  });
  expect((await query("ASK {", { origin: APP })).headers).toMatchObject({
    "access-control-allow-origin": APP,
    "access-control-expose-headers": expect.stringContaining("Scops-Completeness, Scops-Gaps"),
  });
  expect((await query("ASK {}", { origin: `${APP}.other.example` })).status).toBe(403);
});

test("a foreign page cannot write with a password that the browser remembers", async () => {
  const { update } = await serve(PETS, { origins: ["*"] });
  expect((await update(INSERT, { ...basic(`:${TOKEN}`), origin: APP })).status).toBe(401);
  expect((await update(INSERT, { ...BEARER, origin: APP })).status).toBe(200);
});

test("LOAD fetches only what the operator allows", async () => {
  const fetched = [];
  const documents = createServer((request, response) => {
    fetched.push(request.url);
    response.writeHead(200, { "content-type": "text/turtle" }).end(`<${EX}kit> a <${EX}Cat> .`);
  });
  await once(documents.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void documents.close());
  const base = `http://127.0.0.1:${documents.address().port}`;

  expect((await (await serve()).update(`LOAD <${base}/open/a>`)).status).toBe(403);
  const { update, ask } = await serve(PETS, { remote: { allowLoad: [`${base}/open/`] } });
  expect((await update(`LOAD <${base}/closed/a>`)).status).toBe(403);
  await update(`LOAD <${base}/open/a>`);
  expect([await ask(":kit a :Animal"), fetched]).toEqual([true, ["/open/a"]]);
});

test("SERVICE calls only what the operator allows", async () => {
  const other = await serve();
  const sparql = `SELECT ?x { SERVICE <${other.url}/sparql> { ?x a :Animal } }`;
  expect([(await (await serve("")).query(sparql)).status, other.log]).toEqual([403, []]);
  const { query } = await serve("", { remote: { allowService: [`${other.url}/sparql`] } });
  expect((await query(sparql, { accept: "text/csv" })).body).toBe(`x\r\n${EX}tom\r\n`);
});
