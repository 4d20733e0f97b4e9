import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { afterAll, afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { KnowledgeBase } from "../../../src/app/knowledge-base.js";
import { readQuads } from "../../../src/app/read-quads.js";
import { ReaderPool } from "../../../src/app/threads/reader-pool.js";
import { listSources } from "../../../src/rdf/read/inputs.js";
import { Dataset } from "../../../src/store/dataset.js";
import { Terms } from "../../../src/store/terms.js";
import { range } from "../../../src/support/collections.js";
import { Warnings } from "../../../src/support/warnings.js";
import { chunkedSource } from "../../rdf/read/read.js";

/** The pool gets back each result that has been merged. */
let merges;
beforeEach(() => void (merges = vi.spyOn(ReaderPool.prototype, "recycle")));

const folder = mkdtempSync(join(tmpdir(), "scops-threads-"));
const workers = [];
const noteWorker = (worker) => workers.push(worker);
process.on("worker", noteWorker);

afterEach(() => {
  expect(workers.splice(0).filter(({ threadId }) => threadId !== -1)).toEqual([]);
});
afterAll(() => {
  process.off("worker", noteWorker);
  rmSync(folder, { recursive: true });
});

const TUNING = { worthwhileWeight: 1, pieceWeight: 1024 };
/** As long as the head that is sniffed. */
const PADDING = `${" ".repeat(1 << 16)}\n`;
const RDF = 'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="http://e.org/"';

/** All that a load leaves behind. */
async function outcomeOf(sources, options) {
  const terms = new Terms();
  const warnings = new Warnings();
  let bytes = 0;
  const onProgress = (progress) => (bytes = progress.bytes);
  const reading = { tuning: TUNING, into: Dataset.EMPTY, reach: {}, onProgress, ...options };
  const found = await readQuads(sources, terms, warnings, reading).then(
    ({ defaultGraph, namedGraphs }) => ({
      rows: [...defaultGraph, ...namedGraphs].map(([predicate, { cells }]) => `${predicate}: ${cells.join(" ")}`),
      triples: [...defaultGraph.values(), ...namedGraphs.values()].reduce((sum, { size }) => sum + size, 0),
      bytes,
    }),
    (error) => ({ error: `${error.name} ${error.message}` }),
  );
  const spellings = range(terms.dictionary.size).map((index) => terms.dictionary.term(index + 1));
  return { ...found, spellings, warnings: warnings.list(), prefixes: [...terms.prefixes.entries()] };
}

/** The outcome with one thread, once the others have been seen to give the same, with work of their own. */
async function sameOutcome(sources, threadCounts = [2]) {
  const expected = await outcomeOf(sources, { threads: 1 });
  for (const threads of threadCounts) {
    merges.mockClear();
    expect(await outcomeOf(sources, { threads })).toEqual(expected);
    expect(merges).toHaveBeenCalled();
  }
  return expected;
}

/** The reader keeps the first chunk, which is the head that was sniffed, to itself. */
function stream(name, head, ...body) {
  const start = Buffer.from(head + PADDING);
  const content = Buffer.concat([start, ...body.map((part) => Buffer.from(part))]);
  return chunkedSource(content, name, [start.length, 700, 1 << 14]);
}

function files(contents) {
  const own = mkdtempSync(join(folder, "files-"));
  for (const [name, content] of Object.entries(contents)) writeFileSync(join(own, name), content);
  return listSources([own]);
}

function repeat(count, write) {
  return range(count).map(write).join("");
}

const lines = (count, end = "\n") => repeat(count, (n) => `_:n${n % 7} <http://e.org/p${n % 3}> "é${n}" .${end}`);
const statements = (count) => repeat(count, (n) => `:s${n} :p [ :q _:x${n % 5} ] ;\n  :r ( <o${n}> ) .\n`);
const FIRST_LINE = "<http://e.org/s> <http://e.org/p> <http://e.org/o> .\n";
const PREFIX = "@prefix : <http://e.org/> .\n";

describe("a document in pieces", () => {
  it("keeps blank nodes across pieces, and takes a byte-order mark, any line end and any spelling", async () => {
    const unusual = '_:ü <http://e.org/\\u0070> "\\u0041"@EN .';
    const long = `<http://e.org/s> <http://e.org/p> "${"€".repeat(2000)}" .\n`;
    const body = [lines(300, "\r\n"), `${unusual}\n`, lines(400, "\r"), long, lines(500), FIRST_LINE.trim()];
    const { triples, spellings } = await sameOutcome([stream("a.nt", `\uFEFF${FIRST_LINE}`, ...body)], [2, 4]);
    expect(triples).toBe(503);
    expect(spellings.filter((term) => term.startsWith("_:"))).toHaveLength(8);
  });

  it("reports the first fault, with its line", async () => {
    const source = stream("a.nt", FIRST_LINE, lines(900, "\r\n"), "<a> oops\n", lines(90), "also wrong\n", [0xff]);
    expect((await sameOutcome([source], [2, 4])).error).toMatch(/^InputError a.nt:903: unexpected "oops"/);
  });

  it.each([
    ["a.nt", FIRST_LINE, lines(900)],
    ["a.ttl", PREFIX, statements(450)],
  ])("places bad bytes in %s", async (name, head, body) => {
    const { error } = await sameOutcome([stream(name, head, body, [0x22, 0xe9, 0x22], body)]);
    expect(error).toContain(`${name}:903: the byte 0xE9`);
  });

  it("goes over to Turtle after a start like N-Triples", async () => {
    const { triples, prefixes } = await sameOutcome([stream("a.ttl", FIRST_LINE, lines(900), PREFIX, statements(900))]);
    expect(triples).toBe(1 + 900 + 5 * 900);
    expect(prefixes).toContainEqual(["", "http://e.org/"]);
  });

  it("does not go over to Turtle after a graph name, whichever thread met it", async () => {
    const quads = repeat(900, (n) => `_:s <http://e.org/p> "${n}" _:g .\n`);
    const named = await sameOutcome([stream("a.ttl", FIRST_LINE, quads, lines(100))]);
    expect(named.warnings[0].message).toContain("lines of four terms");
    expect((await sameOutcome([stream("a.ttl", FIRST_LINE, quads, PREFIX)])).error).toContain("a.ttl:903:");
  });

  it("is not misled by statements in long strings and graphs, or by new prefixes and bases", async () => {
    const parts = [
      `:s :p """\n${statements(200)}""" .\n`,
      `:g {\n${statements(200)}}\n`,
      `PREFIX : <http://f.org/>\n${statements(200)}`,
      `@base <sub/> .\n${statements(200)}`,
      `:s :p :o ; # not the end .\n${repeat(200, () => "# nor this .\n")} :q :o .\n`,
    ];
    const { triples, spellings } = await sameOutcome([stream("a.trig", PREFIX, ...parts, statements(200))], [2, 4]);
    expect(triples).toBe(1 + 4 * 5 * 200 + 2);
    expect(spellings).toEqual(expect.arrayContaining(["<http://f.org/s199>", "<http://e.org/dir/sub/o199>"]));
  });

  it("reads any mix of statements as one thread does", async () => {
    const part = fc.constantFrom(
      ...[
        statements(4),
        lines(5),
        lines(3, "\r\n"),
        "[] :p [] .\n",
        "# .\n",
        "\n",
        "BASE <x/>\n",
        `:g { ${lines(6)}}\n`,
      ],
      ...[`:s :p '''${lines(6)}''' .\n`, ":s :p 1.\n", ":s :p 1.5,\n 2 .\n", ":s :p :o\\.\n.\n", PREFIX],
    );
    const documents = fc.sample(fc.array(part, { minLength: 60, maxLength: 60 }), { seed: 1, numRuns: 10 });
    const sources = documents.map((parts, index) => stream(`${index}.trig`, PREFIX, ...parts));
    expect((await sameOutcome(sources)).error).toBeUndefined();
  });

  it.each([
    ["gzip", (text) => gzipSync(text)],
    ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ])("shares out %s", async (_, encode) => {
    const source = chunkedSource(encode(PADDING.repeat(17) + lines(3000)), "a.nt", [1 << 14]);
    expect((await sameOutcome([source])).triples).toBe(3000);
  });
});

describe("many files", () => {
  const xml = (body) => `<rdf:RDF ${RDF}>${body}</rdf:RDF>`;
  const odd = (n) => xml(repeat(n, () => '<e:A stray="1" rdf:nodeID="1 x"><e:p rdf:parseType="Resource"/></e:A>\n'));
  const OWL = "http://www.w3.org/2002/07/owl#";
  const tuning = { ...TUNING, worthwhileWeight: 1 << 16 };

  async function sameForFiles(contents) {
    const sources = await files(contents);
    const expected = await outcomeOf(sources, { threads: 1 });
    for (const threads of [2, 4]) expect(await outcomeOf(sources, { threads, tuning })).toEqual(expected);
    return expected;
  }

  it("gives the same labels, warnings, prefixes and imports in every syntax", async () => {
    const { warnings, error } = await sameForFiles({
      "a.rdf": odd(1),
      "b.ttl": `${PREFIX}${statements(3)} :o a <${OWL}Ontology> ; <${OWL}imports> :missing, :here .`,
      "c.rdf": odd(5),
      "d.jsonld": '{"http://e.org/p": {"@id": "_:x"}}',
      "e.owl": "Ontology(<http://e.org/f> ClassAssertion(<http://e.org/A> _:x))",
      "f.nt.gz": gzipSync(lines(20)),
      "g.ttl": "",
      "h.ttl": `@prefix : <http://f.org/> . <http://e.org/here> a <${OWL}Ontology> . ${statements(3)}`,
      "i.nq": "_:s <http://e.org/p> _:o _:g .",
    });
    expect(error).toBeUndefined();
    expect(merges).toHaveBeenCalled();
    expect(warnings.map(({ count }) => count)).toEqual([6, 6, 1]);
  });

  it("reports the fault of the first file that has one", async () => {
    const { error } = await sameForFiles({ "a.rdf": odd(2), "b.nt": lines(9), "c.ttl": "\n:a :b :c .", "d.rdf": "<e" });
    expect(error).toMatch(/c\.ttl:2:1: undefined prefix/);
  });
});

describe("workers", () => {
  const large = () => [stream("a.nt", FIRST_LINE, lines(900))];

  function script(code) {
    const path = join(mkdtempSync(join(folder, "script-")), "worker.cjs");
    writeFileSync(path, `const { parentPort } = require("node:worker_threads");\n${code}`);
    return path;
  }

  it("are not started for a small input", async () => {
    const sources = await files({ "a.nt": lines(900), "b.ttl": PREFIX + statements(900) });
    expect((await outcomeOf(sources, { threads: 4, tuning: undefined })).triples).toBe(900 + 5 * 900);
    expect(workers).toEqual([]);
  });

  it.each([join(folder, "missing.js"), "not a path"])("leave all to the main thread without %s", async (path) => {
    const outcome = await outcomeOf(large(), { threads: 3, tuning: { ...TUNING, script: path } });
    expect(outcome).toEqual(await outcomeOf(large(), { threads: 1 }));
  });

  it("fail the load if one dies", async () => {
    const dying = script(
      'parentPort.postMessage({ kind: "started" }); parentPort.on("message", () => process.exit(7));',
    );
    const { error } = await outcomeOf(large(), { threads: 2, tuning: { ...TUNING, script: dying } });
    expect(error).toBe("ScopsError a thread that was reading the input has died (exit status 7): try with one thread");
  });

  it("end with an abort, also while the main thread waits for one", async () => {
    const silent = script('parentPort.on("message", () => parentPort.postMessage({ kind: "started" }));');
    const controller = new AbortController();
    process.once("worker", (worker) => worker.once("message", () => controller.abort(new Error("enough"))));
    const options = { threads: 2, signal: controller.signal, tuning: { ...TUNING, script: silent } };
    expect((await outcomeOf(large(), options)).error).toBe("Error enough");
  });

  it.each([0, 1.5, 65, "2"])("cannot be %j in number", async (threads) => {
    await expect(KnowledgeBase.open({ threads })).rejects.toThrow("threads must be a whole number from 1 to 64");
  });
});
