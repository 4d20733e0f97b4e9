import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { KnowledgeBase } from "../../src/app/index.js";
import { workspace } from "../support/cli.js";
import { EX, PREFIXES } from "../support/triples.js";

const B = "http://b.invalid/b";
const CATS = ":Cat rdfs:subClassOf :Pet .";
const importing = (name: string) => `<urn:a> a owl:Ontology ; owl:imports <${name}> . :tom a :Cat .`;
const ontology = (name: string, rest = CATS) => `<${name}> a owl:Ontology . ${rest}`;
const catalog = (entries: string) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
const FOUND = { isPet: true, missing: [] };
const missing = (name = B) => ({ isPet: false, missing: [`<${name}>`] });

async function stateOf(kb) {
  const { answer } = await kb.ask(`ASK { <${EX}tom> a <${EX}Pet> }`);
  return { isPet: answer, missing: kb.completeness.gaps.flatMap(({ items }) => items) };
}

async function load(files, options = {}) {
  const { path } = workspace({ "a.ttl": importing(B), ...files });
  const kb = await KnowledgeBase.open();
  await kb.load(path("a.ttl"), { ...options, catalogs: options.catalogs?.map(path) });
  return kb;
}

const warningsOf = (kb) => kb.warnings.flatMap(({ examples }) => examples).join("\n");

async function serve(routes) {
  const requests = [];
  const server = createServer(({ url, headers }, response) => {
    requests.push({ url, accept: headers.accept });
    const route = routes[url];
    if (route?.location) response.writeHead(303, route).end();
    else response.writeHead(route === undefined ? 404 : 200).end(route);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${server.address().port}`, requests };
}

describe("local imports", () => {
  test.each([
    `<uri name="${B}" uri="my%20dir/x.ttl"/>`,
    `<group xml:base=""><uri name="${B}#" uri="my dir/x.ttl"/></group>`,
    `<group xml:base="my%20dir/"><uri name="duplicate:${B}" uri="x.ttl"/></group>`,
    `<uri name="${B}" uri="gone.ttl"/><rewriteURI uriStartString="${B}" rewritePrefix="my%20dir/x.ttl"/>`,
    `<nextCatalog catalog="catalog-v001.xml"/><nextCatalog catalog="my%20dir/next.xml"/>`,
  ])("the catalog entry %s", async (entries) => {
    const next = catalog(`<uri name="${B}" uri="x.ttl"/>`);
    const kb = await load({ "catalog-v001.xml": catalog(entries), "my dir/x.ttl": CATS, "my dir/next.xml": next });
    expect(await stateOf(kb)).toEqual(FOUND);
    expect(kb.warnings).toEqual([]);
  });

  test("a named catalog serves the imports of imports, and must be readable", async () => {
    const files = {
      "c/c.xml": catalog(`<rewriteURI uriStartString="http://b.invalid/" rewritePrefix="../lib/"/>`),
      "lib/b": `${PREFIXES} <${B}> a owl:Ontology ; owl:imports <urn:a>, <http://b.invalid/c.ttl> .`,
      "lib/c.ttl": ontology("urn:other"),
      "bad.xml": "<catalog>\n<uri></catalog>",
    };
    expect(await stateOf(await load(files, { catalogs: ["c/c.xml"] }))).toEqual(FOUND);
    await expect(load(files, { catalogs: ["bad.xml"] })).rejects.toThrow(/bad.xml:2:/);
  });

  test.each([
    { "b.ttl": ontology(B) },
    { "b.ttl": CATS },
    { "b.ttl": ontology("https://b.invalid/b.owl") },
    { "b.ttl": ontology("urn:other", ""), "z.ttl": `<urn:z> a owl:Ontology ; owl:versionIRI <${B}> . ${CATS}` },
    { "z.ttl": ontology(B, `${":x :y :z .\n".repeat(10_000)} ${CATS}`) },
    { "z.ofn": `Ontology(<${B}> ${`Declaration(Class(<urn:c>))\n`.repeat(5000)} SubClassOf(<${EX}Cat> <${EX}Pet>))` },
    { "z.omn": `Ontology: <${B}> ${`Class: <urn:c>\n`.repeat(9000)} Class: <${EX}Cat> SubClassOf: <${EX}Pet>` },
    {
      "z.owx": `<Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI="${B}">${`<Declaration><Class IRI="urn:c"/></Declaration>`.repeat(3000)}<SubClassOf><Class IRI="${EX}Cat"/><Class IRI="${EX}Pet"/></SubClassOf></Ontology>`,
    },
    {
      "z.jsonld": JSON.stringify([
        { "@id": B, "@type": "http://www.w3.org/2002/07/owl#Ontology" },
        ...Array(9000).fill({ "@id": "urn:c" }),
        { "@id": `${EX}Cat`, "http://www.w3.org/2000/01/rdf-schema#subClassOf": { "@id": `${EX}Pet` } },
      ]),
    },
  ])("sibling %#", async (files) => {
    expect(await stateOf(await load(files))).toEqual(FOUND);
  });

  test("other siblings leave nothing behind", async () => {
    const kb = await load({ "bad.ttl": "<<<", "c.ttl": ontology("urn:c", ":rex a :Cat ."), "z.ttl": ontology(B) });
    expect((await kb.ask("ASK { :rex ?p ?o }")).answer).toBe(false);
    expect(kb.warnings).toEqual([]);
  });

  test.each([
    { "b.ttl": ontology("urn:other") },
    { "a.ttl": `${importing(B)} <${B}> a owl:Ontology .` },
    { "a.ttl": `${importing(B)} <${B}> a owl:Ontology ; rdfs:comment "imported" .` },
    { "c.ttl": `<urn:c> a owl:Ontology ; owl:imports <${B}> . ${ontology(B)}` },
  ])("what only looks like the import %#", async (files) => {
    expect(await stateOf(await load(files))).toEqual(missing());
  });

  test("an import with a fault adds nothing, and the cause is named", async () => {
    const kb = await load({ "b.ttl": ontology(B, `${CATS} :x :y .`) });
    expect(await stateOf(kb)).toEqual(missing());
    expect(warningsOf(kb)).toMatch(/b\.invalid\/b>: .*b\.ttl:\d+/);
  });

  test("a file: IRI is followed, and a file is read once", async () => {
    const { path } = workspace({ "a.ttl": importing("lib/x.ttl"), "lib/x.ttl": `${CATS} [] :p :o .` });
    for (const inputs of [["a.ttl"], ["a.ttl", "lib"]]) {
      const kb = await KnowledgeBase.open();
      await kb.load(inputs.map(path));
      expect(await stateOf(kb)).toEqual(FOUND);
      expect(await (await kb.select("SELECT * { ?s :p :o }")).toArray()).toHaveLength(1);
    }
  });

  test.each([[["a.ttl", "lib/x.ttl"]], [["lib/x.ttl", "a.ttl"]], [["alias/a.ttl"]]])(
    "a store remembers %j",
    async (loads) => {
      const files = {
        "a.ttl": importing(B),
        "lib/x.ttl": ontology(B),
        "alias/a.ttl": importing(B),
        "alias/b.ttl": CATS,
      };
      const { path } = workspace(files);
      for (const input of loads) {
        const kb = await KnowledgeBase.open({ file: path("kb.db") });
        await kb.load(path(input));
        await kb.close();
      }
      expect(await stateOf(await KnowledgeBase.open({ file: path("kb.db"), readOnly: true }))).toEqual(FOUND);
    },
  );

  test("text and LOAD read nothing else", async () => {
    const { path, write, folder } = workspace({ "b.ttl": ontology(B) });
    const target = pathToFileURL(path("b.ttl")).href;
    write("a.ttl", importing(target));
    const kb = await KnowledgeBase.open({ allowLoad: [pathToFileURL(folder).href] });
    await kb.loadText(`${PREFIXES} ${importing(target)}`);
    await kb.update(`LOAD <${pathToFileURL(path("a.ttl")).href}>`);
    expect(await stateOf(kb)).toEqual(missing(target));
  });
});

describe("the network", () => {
  test("is used only when asked for", async () => {
    const { origin, requests } = await serve({ "/b": { location: "/doc" }, "/doc": `${PREFIXES} ${CATS}` });
    const files = { "a.ttl": importing(`${origin}/b`) };
    expect(await stateOf(await load(files))).toEqual(missing(`${origin}/b`));
    expect(requests).toEqual([]);
    expect(await stateOf(await load(files, { fetchImports: true }))).toEqual(FOUND);
    expect(requests[0].accept).toContain("application/rdf+xml");
  });

  test("a fetched document cannot import a local file, and a failure is named", async () => {
    const local = pathToFileURL(workspace({ "x.ttl": CATS }).path("x.ttl")).href;
    const { origin } = await serve({ "/b": `${PREFIXES} <> a owl:Ontology ; owl:imports <${local}>, <gone> .` });
    const kb = await load({ "a.ttl": importing(`${origin}/b`) }, { fetchImports: true });
    expect(await stateOf(kb)).toEqual({ isPet: false, missing: [`<${local}>`, `<${origin}/gone>`] });
    expect(warningsOf(kb)).toMatch(/cannot refer to a local file[^]*status 404/);
  });

  test("a JSON-LD context comes from a catalog, or is fetched on request", async () => {
    const context = JSON.stringify({ "@context": { "@vocab": EX } });
    const { origin, requests } = await serve({ "/context": context });
    const { path } = workspace({
      "a.jsonld": JSON.stringify({ "@context": `${origin}/context`, "@id": `${EX}tom`, "@type": "Pet" }),
      "c.xml": catalog(`<uri name="${origin}/context" uri="context.json"/>`),
      "context.json": context,
    });
    const loaded = async (options) => {
      const kb = await KnowledgeBase.open();
      await kb.load(path("a.jsonld"), options);
      return stateOf(kb);
    };
    await expect(loaded({})).rejects.toThrow(/--fetch-imports/);
    expect(await loaded({ catalogs: [path("c.xml")] })).toEqual(FOUND);
    expect(requests).toEqual([]);
    expect(await loaded({ fetchImports: true })).toEqual(FOUND);
  });
});

test.each([
  ["urn:cats", undefined, "DROP GRAPH <urn:cats>"],
  [undefined, "urn:tom", "CLEAR DEFAULT"],
])("an import from an earlier load into %s is missing again once its graph is gone", async (first, second, drop) => {
  const kb = await KnowledgeBase.open({ defaultGraph: "own" });
  await kb.loadText(`${PREFIXES} ${ontology(B)}`, { graph: first });
  await kb.loadText(`${PREFIXES} ${importing(B)}`, { graph: second });
  await kb.update(`INSERT DATA { GRAPH <urn:other> { <${B}> a owl:Ontology } }`);
  expect(await stateOf(kb)).toEqual(FOUND);
  await kb.update(drop);
  expect(await stateOf(kb)).toEqual(missing());
});
