import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { SparqlEndpointFetcher } from "fetch-sparql-endpoint";
import { expect, test } from "vitest";
import { workspace } from "../../support/cli.js";
import { EX, PREFIXES } from "../../support/triples.js";
import { BEARER, ENDLESS_ROWS, NUMBERS, serve, TOKEN } from "./servers.js";

const DIRECT_CONNECTION = { env: { ...process.env, no_proxy: "*" }, maxBuffer: 1 << 30 };
const run = async (command, args) => (await promisify(execFile)(command, args, DIRECT_CONNECTION)).stdout;
const curl = (...args) => run("curl", ["--silent", "--show-error", "--fail", ...args]);

const ANIMALS = `${PREFIXES} SELECT ?x { ?x a :Animal } ORDER BY ?x`;

test("curl reads and writes", async () => {
  const { url } = await serve();
  const { path } = workspace({ "a.ttl": ":a a :Cat .", "b.ttl": ":b a :Cat ." });
  const bearer = ["-H", `Authorization: Bearer ${TOKEN}`];
  await curl(...bearer, "-T", path("a.ttl"), `${url}/store?graph=${EX}g`);
  await curl(...bearer, "-F", `file=@${path("b.ttl")}`, `${url}/store?default`);
  await curl("--anyauth", "-u", `:${TOKEN}`, "--data-urlencode", "update=DELETE DATA { :tom a :Cat }", `${url}/sparql`);
  for (const method of [[], ["--get"], ["--http1.0"]]) {
    const csv = await curl(
      ...method,
      "-H",
      "Accept: text/csv",
      "--data-urlencode",
      `query=${ANIMALS}`,
      `${url}/sparql`,
    );
    expect(csv).toBe(`x\r\n${EX}a\r\n${EX}b\r\n`);
  }
});

test.each(["--http1.1", "--http1.0"])("curl %s notices a result that is cut off", async (version) => {
  const { url, pathOf } = await serve(NUMBERS, { timeoutSeconds: 2 });
  const reading = curl(version, "--output", "/dev/null", url + pathOf(ENDLESS_ROWS));
  await expect(reading).rejects.toThrow(/curl: \((56|18)\)/);
});

const SPARQL_WRAPPER = `
import json, sys
from SPARQLWrapper import SPARQLWrapper, CSV, GET, JSON, POST, POSTDIRECTLY, TURTLE, URLENCODED, XML
url, token, select = sys.argv[1:]

def send(text, method=GET, encoding=URLENCODED, form=JSON):
    client = SPARQLWrapper(url, returnFormat=form)
    client.setCredentials("anyone", token)
    client.setMethod(method)
    client.setRequestMethod(encoding)
    client.setQuery(text)
    return client.query()

send("INSERT DATA { :a a :Cat }", POST)
send("DELETE DATA { :tom a :Cat }", POST, POSTDIRECTLY)
ways = [(GET, URLENCODED), (POST, URLENCODED), (POST, POSTDIRECTLY)]
construct = "CONSTRUCT WHERE { ?x a :Animal }"
print(json.dumps({
    "json": [row["x"]["value"] for way in ways for row in send(select, *way).convert()["results"]["bindings"]],
    "xml": [node.firstChild.data for node in send(select, form=XML).convert().getElementsByTagName("uri")],
    "csv": send(select, form=CSV).convert().decode(),
    "ask": send('ASK { ?x rdfs:label "Tom\\u00e9" }').convert()["boolean"],
    "rdfxml": [str(subject) for subject in send(construct, form=XML).convert().subjects()],
    "turtle": send(construct, form=TURTLE).convert().decode(),
}))`;

test("SPARQLWrapper reads and writes", async () => {
  const { url } = await serve();
  const args = [
    "-W",
    "error::RuntimeWarning",
    "-c",
    SPARQL_WRAPPER,
    `${url}/sparql`,
    TOKEN,
    "SELECT ?x { ?x a :Animal }",
  ];
  const a = `${EX}a`;
  expect(JSON.parse(await run("/usr/bin/python3", args))).toEqual({
    json: [a, a, a],
    xml: [a],
    csv: `x\r\n${a}\r\n`,
    ask: true,
    rdfxml: [a],
    turtle: expect.stringContaining(":a a :Animal"),
  });
});

test.each([{ method: "GET" }, { method: "POST" }, { directPost: true }])(
  "fetch-sparql-endpoint reads and writes with %j",
  async (options) => {
    const endpoint = `${(await serve()).url}/sparql`;
    const fetcher = new SparqlEndpointFetcher({ ...options, defaultHeaders: new Headers(BEARER) });
    await fetcher.fetchUpdate(endpoint, `${PREFIXES} INSERT DATA { :kit a :Cat }`);
    const rows = await (await fetcher.fetchBindings(endpoint, ANIMALS)).toArray();
    expect(rows.map(({ x }) => x.value)).toEqual([`${EX}kit`, `${EX}tom`]);
    expect(await fetcher.fetchAsk(endpoint, `${PREFIXES} ASK { :kit a :Dog }`)).toBe(false);
    const labels = await fetcher.fetchTriples(endpoint, `${PREFIXES} CONSTRUCT WHERE { ?x rdfs:label ?label }`);
    expect((await labels.toArray()).map(({ object }) => object.value)).toEqual(["Tomé"]);
  },
);
