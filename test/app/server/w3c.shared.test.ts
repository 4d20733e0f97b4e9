import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Parser, Store } from "n3";
import { describe, expect, test } from "vitest";
import { sharedPath } from "../../support/shared.js";
import { BEARER, serve } from "./servers.js";

const MF = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
const HT = "http://www.w3.org/2011/http#";
const CNT = "http://www.w3.org/2011/content#";
const UT = "http://www.w3.org/2009/sparql/tests/test-update#";
const LABEL = "http://www.w3.org/2000/01/rdf-schema#label";

const STATUSES = { OK: "200", Created: "201", NoContent: "204", NotFound: "404" };
const FORMATS = {
  boolean: /sparql-results/,
  tabular: /sparql-results|csv|tab-separated/,
  RDF: /turtle|rdf\+xml|n-triples/,
};

/** The manifest in http-rdf-update/ gives its requests as prose; graph-store-protocol/ has them as data. */
describe.each([
  ["protocol/manifest.ttl", 34],
  ["graph-store-protocol/manifest-direct.ttl", 5],
  ["graph-store-protocol/manifest-indirect.ttl", 9],
])("%s", (file, count) => {
  const cases = readManifest(sharedPath("suites/w3c-sparql/sparql11", file));
  test("has all its cases", () => expect(cases.length).toBe(count));

  test.for(cases)("$name", async ({ host, graphs, requests }) => {
    const { send } = await serve("", { hostNames: [host] }, { reasoning: "none", defaultGraph: "own" });
    for (const { name, url } of graphs) await send("PUT", `/store?graph=${name}`, BEARER, readFileSync(new URL(url)));
    let localise = (text) => text;
    for (const { method, path, headers, body, expected } of requests) {
      const target = localise(path.replace(/^\/gsp/, "/store"));
      const response = await send(method, target, { host, ...headers, ...BEARER }, body);
      expect(String(response.status), response.body).toMatch(new RegExp(`^(${expected.statuses.join("|")})$`));
      expect(response.headers).toMatchObject(expected.headers);
      if (expected.format) expect(response.headers["content-type"]).toMatch(FORMATS[expected.format]);
      if (expected.boolean) expect(String(JSON.parse(response.body).boolean)).toBe(expected.boolean);
      if (expected.graph) expect(shapeOf(response.body)).toEqual(shapeOf(expected.graph));
      if (expected.location) localise = (text) => text.replace(expected.location, response.headers.location);
    }
  });
});

/** The triples, each blank node named by its edges. In graphs as shallow as these, that decides isomorphism. */
function shapeOf(turtle) {
  const quads = new Parser().parse(turtle);
  const plain = (term) => (term.termType === "BlankNode" ? "_" : term.id);
  const line = (quad, name) => [quad.subject, quad.predicate, quad.object].map(name).join(" ");
  const edgesOf = (node) => quads.filter(({ subject, object }) => subject.equals(node) || object.equals(node));
  const named = (term) =>
    plain(term) === "_"
      ? `[${edgesOf(term)
          .map((quad) => line(quad, plain))
          .sort()}]`
      : term.id;
  return quads.map((quad) => line(quad, named)).sort();
}

function readManifest(path) {
  const baseIRI = pathToFileURL(path).href;
  const store = new Store(new Parser({ baseIRI }).parse(readFileSync(path, "utf8")));
  const lists = store.extractLists();
  const all = (node, property) => (node === undefined ? [] : store.getObjects(node, property, null));
  const one = (node, property) => all(node, property)[0];
  const value = (node, property) => one(node, property)?.value;
  const list = (node, property) => lists[value(node, property)] ?? [];

  const headersOf = (message) =>
    Object.fromEntries(
      list(message, `${HT}headers`).map((header) => [
        value(header, `${HT}fieldName`),
        value(header, `${HT}fieldValue`),
      ]),
    );
  const bodyOf = (message) => {
    const body = one(message, `${HT}body`);
    const encoding = value(body, `${CNT}characterEncoding`) === "UTF-16" ? "utf16le" : "utf8";
    return body && Buffer.from(value(body, `${CNT}chars`), encoding);
  };
  const statusPattern = ({ value }) => STATUSES[value.split("#")[1]] ?? value.slice(-3).replaceAll("x", ".");
  const expectationOf = (response) => ({
    statuses: all(response, `${MF}expectedStatus`).map(statusPattern),
    headers: headersOf(response),
    format: value(response, `${MF}expectedFormat`),
    boolean: value(response, `${MF}expectedBoolean`),
    location: value(response, `${MF}expectedLocation`),
    graph: bodyOf(response)?.toString(),
  });

  // One manifest leaves a case out of its list of entries.
  return store.getSubjects(`${MF}action`, null, null).map((entry) => ({
    name: entry.value.split("#")[1],
    host: value(one(entry, `${MF}action`), `${HT}connectionAuthority`),
    graphs: all(entry, `${UT}graphData`).map((data) => ({ name: value(data, LABEL), url: value(data, `${UT}graph`) })),
    requests: list(one(entry, `${MF}action`), `${HT}requests`).map((request) => ({
      method: value(request, `${HT}methodName`),
      path: value(request, `${HT}absolutePath`),
      headers: headersOf(request),
      body: bodyOf(request),
      expected: expectationOf(one(request, `${HT}resp`)),
    })),
  }));
}
