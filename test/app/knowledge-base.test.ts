import { EventEmitter } from "node:events";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { Parser, StreamParser } from "n3";
import rdf from "rdf-ext";
import { describe, expect, it, onTestFinished } from "vitest";
import { InconsistencyError, InputError, KnowledgeBase } from "../../src/app/index.js";
import { workspace } from "../support/cli.js";

const ex = rdf.namespace("http://example.org/");
const TYPE = rdf.namedNode("http://www.w3.org/1999/02/22-rdf-syntax-ns#type");
const INTEGER = rdf.namedNode("http://www.w3.org/2001/XMLSchema#integer");
const PREFIXES = `PREFIX : <http://example.org/> PREFIX owl: <http://www.w3.org/2002/07/owl#>
  PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>`;
const ONTOLOGY = ":Owl rdfs:subClassOf :Bird . :Bird owl:disjointWith :Fish .";

const isA = (name, className, graph?) => rdf.quad(ex[name], TYPE, ex[className], graph);
const short = (term) => term.value.replace(/.*[/#]/, "");
const spell = ({ subject, predicate, object, graph }) =>
  [subject, predicate, object, graph].map(short).join(" ").trim();
const spelt = async (result) => (await (await result).toArray()).map(spell).sort();
const birds = async (kb) =>
  (await (await kb.select("SELECT ?x { ?x a :Bird }")).toArray()).map(({ x }) => short(x)).sort();

describe.each(["memory", "a file"])("a knowledge base in %s", (place) => {
  async function open(text = "", options = {}) {
    const file = place === "memory" ? undefined : workspace().path("kb.db");
    const kb = await KnowledgeBase.open({ file, ...options });
    onTestFinished(() => kb.close());
    await kb.loadText(`${PREFIXES} ${ONTOLOGY} ${text}`);
    return kb;
  }

  it("loads paths, file URLs and text, into the graph that is asked for", async () => {
    const line = (name) => `${isA(name, "Owl").toCanonical()}\n`;
    const { path } = workspace({ "a.nt": line("a"), "b c.nt": line("b") });
    const kb = await open();
    const change = await kb.load([path("a.nt"), pathToFileURL(path("b c.nt"))], { graph: ex.g });
    expect(change).toEqual({ inserted: 2, deleted: 0, completeness: { complete: true, gaps: [] } });
    await kb.loadText("<c> a <Owl> .", { syntax: "turtle", baseIri: ex("").value, graph: ex.h.value });
    expect(await spelt(kb.match(null, TYPE, ex.Owl))).toEqual(["a type Owl g", "b type Owl g", "c type Owl h"]);
    await expect(kb.loadText("<a> <b>", { syntax: "turtle" })).rejects.toThrow(InputError);
  });

  function bareStream(quads) {
    const stream = Object.assign(new EventEmitter(), { read: () => null });
    queueMicrotask(() => {
      for (const quad of quads) stream.emit("data", quad);
      stream.emit("end");
    });
    return stream;
  }

  it.each([
    ["one quad", ([quad]) => quad],
    ["an array", (quads) => quads],
    ["a dataset", (quads) => rdf.dataset(quads)],
    ["a Node stream", (quads) => Readable.from(quads)],
    ["a parser", (quads) => new StreamParser().import(Readable.from(quads.map((quad) => `${quad}\n`)))],
    ["a bare RDF/JS stream", bareStream],
  ])("adds and deletes %s", async (_, wrap) => {
    const kb = await open();
    expect(await kb.add(wrap([isA("a", "Owl")]))).toMatchObject({ inserted: 1, deleted: 0 });
    expect(await kb.add(wrap([isA("a", "Owl")]))).toMatchObject({ inserted: 0, deleted: 0 });
    expect(await birds(kb)).toEqual(["a"]);
    expect(await kb.delete(wrap([isA("a", "Bird")]))).toMatchObject({ inserted: 0, deleted: 0 });
    expect(await kb.delete(wrap([isA("a", "Owl")]))).toMatchObject({ inserted: 0, deleted: 1 });
    expect(await birds(kb)).toEqual([]);
  });

  it.each([
    ["union", 2],
    ["own", 1],
  ])("deletes from the %s default graph", async (defaultGraph, deleted) => {
    const kb = await open(":a a :Owl . :g { :a a :Owl }", { defaultGraph });
    expect(await kb.delete(isA("a", "Owl", ex.unknown))).toMatchObject({ deleted: 0 });
    expect(await kb.delete(isA("a", "Owl"))).toMatchObject({ deleted });
  });

  it("changes nothing if a change is inconsistent, malformed, broken off or aborted", async () => {
    const kb = await open(":a a :Owl .");
    await expect(kb.add([isA("b", "Owl"), isA("a", "Fish")])).rejects.toThrow(InconsistencyError);
    await expect(kb.update("INSERT DATA { :b a :Owl, :Fish }")).rejects.toThrow(InconsistencyError);
    await expect(kb.loadText(`${PREFIXES} :b a :Owl, :Fish .`)).rejects.toThrow(InconsistencyError);
    await expect(kb.add([isA("b", "Owl"), "text"])).rejects.toThrow("each item must be an RDF/JS quad");
    await expect(kb.add(new Readable().destroy(new Error("broken")))).rejects.toThrow("broken");

    const controller = new AbortController();
    async function* stalling() {
      yield isA("b", "Owl");
      controller.abort(new Error("enough"));
      await new Promise(() => {});
    }
    await expect(kb.add(stalling(), { signal: controller.signal })).rejects.toThrow("enough");
    await kb.add(isA("c", "Owl"));
    expect(await birds(kb)).toEqual(["a", "c"]);
  });

  it("keeps the order of calls, finishes them on closing, and then refuses more", async () => {
    const { path } = workspace({ "a.nt": `${isA("a", "Owl")}\n` });
    const kb = await open(":b a :Owl .");
    const earlier = await kb.match(null, TYPE, ex.Bird);
    const changes = [kb.load(path("a.nt")), kb.delete([isA("a", "Owl"), isA("b", "Owl")])];
    await kb.close();
    expect(await Promise.all(changes)).toMatchObject([{ inserted: 1 }, { deleted: 2 }]);
    expect(await spelt(earlier)).toEqual(["b type Bird"]);
    for (const call of [kb.ask("ASK {}"), kb.add([]), kb.update(""), kb.match(), kb.export(), kb.loadText("")]) {
      await expect(call).rejects.toThrow("the knowledge base is closed");
    }
  });

  it("answers each form of query, as terms and as text", async () => {
    const kb = await open(':a a :Owl ; :name "Ugla"@IS .');
    const select = await kb.query("SELECT ?__proto__ ?constructor { :a :name ?__proto__ }");
    expect(select).toMatchObject({ kind: "solutions", variables: ["__proto__", "constructor"] });
    const [row] = await select.toArray();
    expect(rdf.literal("Ugla", "is").equals(row["__proto__"])).toBe(true);
    expect(row.constructor).toBeUndefined();
    await expect(select.toArray()).rejects.toThrow("only once");

    expect(await (await kb.select("SELECT ?x { ?x a :Bird }")).toText("tsv")).toBe("?x\n<http://example.org/a>\n");
    expect(await kb.ask("ASK { :a a :Bird }")).toMatchObject({ kind: "boolean", answer: true });
    expect(await (await kb.query("ASK { :a a :Fish }")).toArray()).toEqual([false]);
    expect(JSON.parse(await (await kb.ask("ASK { :a a :Fish }")).toText("json")).boolean).toBe(false);
    expect(await spelt(kb.construct("CONSTRUCT WHERE { ?x a :Bird }"))).toEqual(["a type Bird"]);
    await expect(kb.select("ASK {}")).rejects.toThrow("expected SELECT, but the query is ASK");
  });

  it("ends a runaway query when its signal fires", async () => {
    const kb = await open(Array.from({ length: 200 }, (_, at) => `:a :p ${at} .`).join(" "));
    const query = "SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o }";
    const reading = kb.select(query, { signal: AbortSignal.timeout(50) }).then((result) => result.toArray());
    await expect(reading).rejects.toMatchObject({ name: "TimeoutError" });
  });

  it("reports gaps with changes, with results and as a whole", async () => {
    const kb = await open();
    const { completeness } = await kb.loadText(`${PREFIXES} <urn:o> a owl:Ontology ; owl:imports <urn:absent> .`);
    expect(completeness).toMatchObject({ complete: false, gaps: [{ kind: "missing-import" }] });
    for (const source of [kb, await kb.ask("ASK {}"), await kb.match(), await kb.export()]) {
      expect(source.completeness).toEqual(completeness);
    }
  });

  it("matches by graph, and literals as terms", async () => {
    const kb = await open(":a :n 1, 01 . :b :n 01 . :g { :c a :Owl ; :n 1 }");
    expect(await spelt(kb.match(ex.c, TYPE))).toEqual(["c type Bird", "c type Owl g"]);
    expect(await spelt(kb.match(ex.c, TYPE, null, rdf.defaultGraph()))).toEqual(["c type Bird", "c type Owl"]);
    expect(await spelt(kb.match(null, null, null, ex.g))).toEqual(["c n 1 g", "c type Owl g"]);
    expect(await spelt(kb.match(null, null, rdf.literal("1", INTEGER)))).toEqual(["a n 1", "c n 1 g"]);
    expect(await spelt(kb.match(null, ex.n, rdf.literal("01", INTEGER)))).toEqual(["a n 01", "b n 01"]);
    expect(await spelt(kb.match(rdf.literal("1", INTEGER)))).toEqual([]);
    expect(await spelt(kb.match(rdf.blankNode("unknown")))).toEqual([]);
    expect(await spelt(kb.match())).toEqual(await spelt(kb.export()));
  });

  it("exports quads, a dataset or text", async () => {
    const kb = await open(":g { :a a :Owl }");
    expect(await spelt(kb.export({ inferredOnly: true }))).toEqual(["a type Bird"]);
    const dataset = await (await kb.export()).toDataset();
    expect(dataset.has(isA("a", "Owl", ex.g))).toBe(true);
    expect(dataset.equals(rdf.dataset(new Parser().parse(await (await kb.export()).toText("trig"))))).toBe(true);
    expect(new Parser().parse(await (await kb.export()).toText("turtle")).map(spell)).toContain("a type Owl");
  });

  it("takes back the blank nodes that it gave", async () => {
    const kb = await open("_:x a :Owl . _:y a :Owl . _:g { :a :p :b }");
    const [{ x }] = await (await kb.select("SELECT ?x { ?x a :Owl }")).toArray();
    await kb.add(rdf.quad(x, ex.p, ex.c));
    expect((await kb.ask("ASK { ?x a :Owl ; :p :c }")).answer).toBe(true);
    expect(await (await kb.match(x)).toArray()).toHaveLength(3);
    expect(await kb.delete(await kb.match(x))).toMatchObject({ deleted: 2 });
    const [{ graph }] = await (await kb.match(ex.a)).toArray();
    expect(await (await kb.match(null, null, null, graph)).toArray()).toEqual([rdf.quad(ex.a, ex.p, ex.b, graph)]);
  });

  it("keeps the caller's labels apart from all others, and its output well-formed", async () => {
    const kb = await open("_:x a :Owl .");
    const [, stored] = /_:(\S+)/.exec(await (await kb.export()).toText("ntriples"));
    const [foreign] = await (await (await open("_:x a :Owl .")).match(null, TYPE, ex.Owl)).toArray();
    const labels = [stored, foreign.subject.value, 'a b"> .\n', "é.", "x"];
    for (const label of labels) await kb.add(rdf.quad(rdf.blankNode(label), TYPE, ex.Fish));
    const fish = await (await kb.match(null, TYPE, ex.Fish)).toArray();
    expect(fish.map(({ subject }) => subject.value).sort()).toEqual(labels.toSorted());

    await kb.add(rdf.quad(ex("a> <b"), ex.p, rdf.literal('"\n\\')));
    const exported = new Parser({ format: "N-Triples" }).parse(await (await kb.export()).toText("ntriples"));
    expect(exported.map(spell)).toContain('a%3E%20%3Cb p "\n\\');
    expect(await kb.delete(fish)).toMatchObject({ deleted: labels.length });
  });

  it("keeps apart the blank nodes that two queries make", async () => {
    const kb = await open();
    await kb.add(await kb.construct("CONSTRUCT { [] a :Owl } {}"));
    await kb.add(await kb.construct("CONSTRUCT { [] a :Owl } {}"));
    expect(await birds(kb)).toHaveLength(2);
  });

  it("runs LOAD only where it is allowed", async () => {
    const { folder, path } = workspace({ "a.nt": `${isA("a", "Owl")}\n` });
    const request = `LOAD <${pathToFileURL(path("a.nt"))}>`;
    await expect((await open()).update(request)).rejects.toThrow(/allow/);
    const kb = await open("", { allowLoad: [`${pathToFileURL(folder)}/`] });
    expect(await kb.update(request)).toMatchObject({ inserted: 1 });
  });
});

describe("a reopened knowledge base", () => {
  it("has the facts, and does not take a label for an earlier caller's node", async () => {
    const file = pathToFileURL(workspace().path("kb.db"));
    for (const className of ["Owl", "Fish"]) {
      const kb = await KnowledgeBase.open({ file });
      await kb.loadText(`${PREFIXES} ${ONTOLOGY}`);
      await kb.add(rdf.quad(rdf.blankNode("b1"), TYPE, ex[className]));
      await kb.close();
    }
    const kb = await KnowledgeBase.open({ file, readOnly: true });
    expect(await birds(kb)).toHaveLength(1);
    await expect(kb.add(isA("a", "Owl"))).rejects.toThrow(/read/);
    await kb.close();
  });
});

describe("a caller's mistake", () => {
  const withObject = (object) => (kb) => kb.add(rdf.quad(ex.a, ex.p, object));

  it.each([
    [() => KnowledgeBase.open({ reasoning: "owl" }), 'reasoning must be one of "none"'],
    [() => KnowledgeBase.open({ readonly: true }), "but got 'readonly'"],
    [() => KnowledgeBase.open({ readOnly: true }), "readOnly needs a file"],
    [() => KnowledgeBase.open("kb.db"), "the options must be an object"],
    [() => KnowledgeBase.open(new URL("file:///kb.db")), "the options must be an object"],
    [() => KnowledgeBase.open({ allowLoad: "file:///" }), "allowLoad must be an array"],
    [async () => new KnowledgeBase(), "KnowledgeBase.open()"],
    [(kb) => kb.load(), "each input must be a path or a file: URL"],
    [(kb) => kb.loadText(Buffer.from("")), "the text must be a string"],
    [(kb) => kb.loadText("", { syntax: "ttl" }), "syntax must be one of"],
    [(kb) => kb.loadText("", { graph: "g" }), "graph must be an absolute IRI"],
    [(kb) => kb.query(), "the query must be a string"],
    [(kb) => kb.query("ASK {}", { signal: new AbortController() }), "signal must be an AbortSignal"],
    [async (kb) => (await kb.query("ASK {}")).toText("turtle"), 'the format must be one of "json"'],
    [(kb) => kb.match("http://example.org/a"), "the subject must be an RDF/JS NamedNode"],
    [(kb) => kb.add(":a :p :b"), "the quads must be"],
    [(kb) => kb.add(rdf.quad(rdf.literal("a"), ex.p, ex.b)), "the subject must be"],
    [withObject(rdf.variable("x")), "the object must be"],
    [withObject(rdf.namedNode("relative")), "must be an absolute IRI"],
    [withObject(rdf.literal(1)), "must be a string"],
    [withObject(rdf.literal("\ud800")), "without lone surrogates"],
    [withObject(rdf.literal("a", "en .")), "expected a language tag"],
    [withObject(rdf.literal("a", "")), "must be a language tag"],
  ])("gets a clear error (%#)", async (call, message) => {
    await expect(call(await KnowledgeBase.open())).rejects.toThrow(message);
  });
});
