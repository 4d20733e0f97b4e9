import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { openRemoteStore } from "../../../../src/store/outside/sparql/remote-store.js";
import { DATA_GRAPH, startVirtuoso } from "../../../support/virtuoso.js";
import { atom, closeTransitively, describeStoreContract, ex, inRun, project, rowsOf, triplesOf } from "../contract.js";
import { nQuads } from "./mock-server.js";
import { describeSparqlContract } from "./sparql-contract.js";

const [a, b, p, q] = [..."abpq"].map(ex);

let server;
beforeAll(async () => {
  server = await startVirtuoso();
});
afterAll(() => server?.stop());

async function fill(quads) {
  await server.clear();
  await server.load(nQuads(quads));
}

async function open(options?, url = server.url) {
  const store = await openRemoteStore(url, options);
  onTestFinished(() => store.close());
  return store;
}

async function graphs() {
  const query = "SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g";
  const response = await fetch(`${server.url}?${new URLSearchParams({ query, format: "json" })}`);
  const sizes = (await response.json()).results.bindings.map(({ g, n }) => [`<${g.value}>`, Number(n.value)]);
  return Object.fromEntries(sizes.filter(([name]) => /scops|example/.test(name)));
}

/** Virtuoso has no default graph. Where the contract asks for it, this reads the graph that got its triples. */
function withDataGraphAsDefault(store) {
  const redirected = ({ triple, part }) => ({ triple, part: part === "default" ? { graph: `<${DATA_GRAPH}>` } : part });
  const readerOf = store.reader.bind(store);
  store.reader = (signal) => {
    const reader = readerOf(signal);
    const select = reader.select.bind(reader);
    reader.select = ({ union, ...rest }) =>
      select({
        ...rest,
        union: union.map((projection) => ({ ...projection, atoms: projection.atoms.map(redirected) })),
      });
    return reader;
  };
  return store;
}

describeStoreContract("Virtuoso", async (quads) => (await fill(quads), withDataGraphAsDefault(await open())));
describeSparqlContract("Virtuoso", async (quads) => (await fill(quads), { open, graphs }));

describe("Virtuoso", () => {
  it("has no triples of its own taken for the user's", async () => {
    await fill([[a, p, b]]);
    const reader = (await open()).reader();
    expect([await triplesOf(reader, "all"), await triplesOf(reader, "default")]).toEqual([[`${a} ${p} ${b}`], []]);
  });

  it("can be asked about its blank nodes", async () => {
    await fill([
      ["_:x", p, a],
      ["_:y", p, b],
    ]);
    const store = await open();
    const [node] = await rowsOf(store.reader(), [project(["?s"], [atom("?s", p, a)])]);
    await inRun(store, async (run) => (await run.infer([[node, q, b]]), run.advance()));
    const isNode = { kind: "oneOf", variable: "?s", terms: [node] };
    expect(await rowsOf(store.reader(), [project(["?o"], [atom("?s", "?p", "?o")], [isNode])])).toEqual([a, b]);
  });

  it("takes a password by Digest", async () => {
    await fill([[a, p, b]]);
    const store = await open({}, server.authenticatedUrl);
    await inRun(store, closeTransitively);
    expect(await triplesOf(store.reader(), "inferred")).toEqual([`${a} ${q} ${b}`]);
    await expect(open({}, server.authenticatedUrl.replace("@", "x@"))).rejects.toThrow("refuses the credentials");
  });
});
