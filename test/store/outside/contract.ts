/** What every `OutsideStore` must do. The expected values are worked out from the small data here. */
import { afterEach, describe, expect, it } from "vitest";
import { RDF } from "../../../src/rdf/vocabulary.js";
import { NO_GRAPH, type OutsideStore } from "../../../src/store/outside/outside-store.js";
import { range, unique } from "../../../src/support/collections.js";

export const ex = (name) => `<http://example.org/${name}>`;
export const atom = (subject, predicate, object, part = "all") => ({ triple: [subject, predicate, object], part });
export const project = (columns, atoms, tests = []) => ({ columns, atoms, tests });
export const rule = (head, atoms, tests = []) => ({ head, body: { atoms, tests } });

const [a, b, c, d, p, q, A, B, g, h] = [..."abcdpqABgh"].map(ex);

/** A quad is three terms, or four with a named graph. */
export function batchOf(quads) {
  const terms = unique(quads.flat());
  const positions = new Map(terms.map((term, at) => [term, at]));
  const cells = quads.flatMap((quad) => range(4).map((at) => positions.get(quad[at]) ?? NO_GRAPH));
  return { terms, cells: Int32Array.from(cells) };
}

/** Runs `work`, and leaves the note "done". */
export function inRun(store, work, signal?) {
  return store.run(async (run) => (await work(run), "done"), signal);
}

export async function filled(store, quads) {
  await inRun(store, (run) => run.load(batchOf(quads)));
  return store;
}

/** The rows, each as one line, in order. */
export async function rowsOf(reader, union, options = {}) {
  const rows = [];
  for await (const batch of reader.select({ union, distinct: false, ...options })) rows.push(...batch);
  return lines(rows);
}

export const lines = (rows) => rows.map((row) => row.join(" ")).sort();

export const triplesOf = (reader, part) =>
  rowsOf(reader, [project(["?s", "?p", "?o"], [atom("?s", "?p", "?o", part)])]);

const countLines = (counts) => lines(counts.map((count) => [count.predicate, count.class ?? "-", count.count]));

/** Makes q the transitive closure of p, and gives the number of triples that each round added. */
export async function closeTransitively(run) {
  const sizes = [];
  await run.derive([rule(["?x", q, "?y"], [atom("?x", p, "?y")])]);
  for (let counts = await run.advance(); counts.length > 0; counts = await run.advance()) {
    sizes.push(counts[0].count);
    await run.derive([rule(["?x", q, "?z"], [atom("?x", q, "?y", "delta"), atom("?y", p, "?z")])]);
  }
  return sizes;
}

const CHAIN = [
  [a, p, b],
  [b, p, c],
  [c, p, d],
];

/** `open` gives a new store whose user has these quads. The suite closes it. */
export function describeStoreContract(name: string, open: (quads: string[][]) => Promise<OutsideStore>) {
  describe(`${name} as an outside store`, () => {
    const opened = [];
    afterEach(() => Promise.all(opened.splice(0).map((store) => store.close())));
    async function storeWith(quads) {
      opened.push(await open(quads));
      return opened.at(-1);
    }
    const readerWith = async (quads) => (await storeWith(quads)).reader();

    it("joins, and keeps or drops duplicates", async () => {
      const reader = await readerWith([...CHAIN, [a, p, c], [d, q, d]]);
      const paths = project(["?x", "?z"], [atom("?x", p, "?y"), atom("?y", p, "?z")]);
      expect(await rowsOf(reader, [paths])).toEqual([`${a} ${c}`, `${a} ${d}`, `${b} ${d}`]);
      const starts = { ...paths, columns: ["?x"] };
      expect(await rowsOf(reader, [starts, starts])).toEqual([a, a, a, a, b, b]);
      expect(await rowsOf(reader, [starts, starts], { distinct: true })).toEqual([a, b]);
      expect(await rowsOf(reader, [starts], { distinct: true, limit: 2 })).toEqual([a, b]);
      expect(await rowsOf(reader, [starts], { limit: 1 })).toHaveLength(1);
      expect(await rowsOf(reader, [starts], { limit: 0 })).toEqual([]);
      expect(await rowsOf(reader, [project(["?x"], [atom("?x", "?p", "?x")])])).toEqual([d]);
      expect(await rowsOf(reader, [project(["?x", "?p"], [atom("?x", "?p", d)])])).toEqual([`${c} ${p}`, `${d} ${q}`]);
      const product = project(["?x"], [atom("?x", p, "?y"), atom("?y", q, "?y"), atom("?u", "?v", "?w")]);
      expect(await rowsOf(reader, [product])).toEqual([c, c, c, c, c]);
    });

    it("takes no branches, no atoms, no columns and unknown constants", async () => {
      const reader = await readerWith(CHAIN);
      expect(await rowsOf(reader, [])).toEqual([]);
      expect(await rowsOf(reader, [project([], [])])).toEqual([""]);
      expect(await rowsOf(reader, [project([], [atom("?x", p, "?y")])])).toEqual(["", "", ""]);
      expect(await rowsOf(reader, [project([], [atom("?x", p, "?y")])], { distinct: true })).toEqual([""]);
      expect(await rowsOf(reader, [project(["?x"], [atom("?x", p, "!unknown")])])).toEqual([]);
      const constants = [project([A, "?x"], [atom("?x", p, b)]), project(["!h", B], [])];
      expect(await rowsOf(reader, constants, { distinct: true })).toEqual([`!h ${B}`, `${A} ${a}`]);
      const differ = (operands) => rowsOf(reader, [project([], [], [{ kind: "different", operands }])]);
      expect([await differ([A, B]), await differ([A, A])]).toEqual([[""], []]);
    });

    it("tests terms", async () => {
      const store = await storeWith([b, '"text"', "_:n"].map((object) => [a, p, object]));
      await inRun(store, async (run) => (await run.infer([[a, p, "!h"]]), run.advance()));
      const passing = async (test) => {
        const objects = project(["?o"], [atom("?s", p, "?o")], [{ variable: "?o", ...test }]);
        return (await rowsOf(store.reader(), [objects])).map((term) => term[0]).join("");
      };
      expect(await passing({ kind: "sort", sort: "iri" })).toBe("<");
      expect(await passing({ kind: "sort", sort: "literal" })).toBe('"');
      expect(await passing({ kind: "sort", sort: "resource" })).toBe("!<_");
      expect(await passing({ kind: "sort", sort: "visible" })).toBe('"<_');
      expect(await passing({ kind: "oneOf", terms: [b, "!h", A] })).toBe("!<");
      expect(await passing({ kind: "oneOf", terms: [] })).toBe("");
      expect(await passing({ kind: "noneOf", terms: ['"text"', A] })).toBe("!<_");
      expect(await passing({ kind: "noneOf", terms: [] })).toBe('!"<_');
      expect(await passing({ kind: "different", operands: ["?o", b] })).toBe('!"_');
    });

    it("tells the user's graphs apart, and has a triple of several once in their union", async () => {
      const reader = await readerWith([CHAIN[0], [...CHAIN[0], g], [...CHAIN[1], g], [...CHAIN[1], h]]);
      expect(await triplesOf(reader, "asserted")).toEqual(lines(CHAIN.slice(0, 2)));
      expect(await triplesOf(reader, "default")).toEqual(lines([CHAIN[0]]));
      expect(await triplesOf(reader, { graph: h })).toEqual(lines([CHAIN[1]]));
      expect(await rowsOf(reader, [project(["?g"], [atom(b, p, "?o", { graph: "?g" })])])).toEqual([g, h]);
      const together = [atom("?x", p, "?y", { graph: "?g" }), atom("?y", p, "?z", { graph: "?g" })];
      expect(await rowsOf(reader, [project(["?g"], together)])).toEqual([g]);
      expect(countLines(await reader.counts("asserted"))).toEqual([`${p} - 2`]);
    });

    it("keeps text as text", async () => {
      const texts = ['"\'); DROP TABLE terms; --"', '"} \\" \\\\ \\n \\t $1 ?x"', '"é 𝄞"@fr', '""', ex("it's")];
      const reader = await readerWith(texts.map((text) => [a, p, text]));
      expect(await rowsOf(reader, [project(["?o"], [atom(a, p, "?o")])])).toEqual(texts.toSorted());
      for (const text of texts) expect(await rowsOf(reader, [project(["?s"], [atom("?s", p, text)])])).toEqual([a]);
    });

    it("evaluates rules round by round", async () => {
      const store = await storeWith([...CHAIN, [a, q, b]]);
      await inRun(store, async (run) => {
        await run.derive([rule(["?x", q, "?y"], [atom("?x", p, "?y")])]);
        await run.infer([CHAIN[0], [b, q, c], [a, RDF.type, A], [a, RDF.type, A]]);
        expect(await triplesOf(run, "all")).toHaveLength(4);
        expect(countLines(await run.advance())).toEqual([`${q} - 2`, `${RDF.type} ${A} 1`]);
        expect(await triplesOf(run, "delta")).toEqual([`${a} ${RDF.type} ${A}`, `${b} ${q} ${c}`, `${c} ${q} ${d}`]);
        await run.derive([rule(["?x", q, "?z"], [atom("?x", q, "?y"), atom("?y", q, "?z", "delta")])]);
        await run.advance();
        expect(await triplesOf(run, "delta")).toEqual([`${a} ${q} ${c}`, `${b} ${q} ${d}`]);
        expect(await run.advance()).toEqual([]);
        expect(await triplesOf(run, "delta")).toEqual([]);
      });
      expect(await triplesOf(store.reader(), "inferred")).toHaveLength(5);
      expect(countLines(await store.reader().counts("all"))).toEqual([`${p} - 3`, `${q} - 5`, `${RDF.type} ${A} 1`]);
      expect(countLines(await store.reader().counts("asserted"))).toEqual([`${p} - 3`, `${q} - 1`]);
    });

    it("derives hidden terms and facts without a body, but no triple about a literal", async () => {
      const store = await storeWith([CHAIN[0], [a, p, '"text"']]);
      await inRun(store, async (run) => {
        await run.derive([rule(["?y", "!inverse", "?x"], [atom("?x", p, "?y")]), rule(["!one", RDF.type, "!C"], [])]);
        await run.advance();
      });
      expect(await triplesOf(store.reader(), "inferred")).toEqual([`!one ${RDF.type} !C`, `${b} !inverse ${a}`]);
    });

    it("replaces the inferences and the note with each run, unless it fails or is aborted", async () => {
      const store = await storeWith(CHAIN);
      await store.run(async (run) => `rounds '${(await closeTransitively(run)).join()}' "é"\n\\`);
      const failing = async (run) => {
        expect(await triplesOf(run, "inferred")).toEqual([]);
        await run.infer([[d, q, a]]);
        await run.advance();
        throw new Error("on purpose");
      };
      await expect(store.run(failing)).rejects.toThrow("on purpose");
      const controller = new AbortController();
      const aborted = (run) => (controller.abort(new Error("enough")), closeTransitively(run));
      await expect(inRun(store, aborted, controller.signal)).rejects.toThrow("enough");
      await expect(triplesOf(store.reader(controller.signal), "all")).rejects.toThrow("enough");
      expect(await store.note()).toBe(`rounds '3,2,1' "é"\n\\`);
      expect(await triplesOf(store.reader(), "inferred")).toHaveLength(6);

      await inRun(store, async (run) => (await run.infer([[d, q, a]]), run.advance()));
      expect(await store.note()).toBe("done");
      expect(await triplesOf(store.reader(), "all")).toEqual(lines([...CHAIN, [d, q, a]]));
    });

    it("groups terms by their members", async () => {
      const types = [a, b, c].map((term) => [term, RDF.type, A]);
      const reader = await readerWith([...types, [c, RDF.type, B], [a, p, c], [a, p, d], [b, p, d]]);
      const union = [project(["?x", "?c"], [atom("?x", RDF.type, "?c")]), project(["?x", p], [atom("?x", p, "?y")])];
      const groups = (await reader.groups(union)).toSorted((one, other) => one.size - other.size);
      expect(groups.map(({ members, size }) => [lines(members), size])).toEqual([
        [[`0 ${A}`, `0 ${B}`], 1],
        [[`0 ${A}`, `1 ${p}`], 2],
      ]);
      expect(groups[0].example).toBe(c);
      expect([a, b]).toContain(groups[1].example);
      expect(await reader.groups([])).toEqual([]);
    });

    it("gives all of a long result, to several readers at once", async () => {
      const quads = range(110).map((index) => [ex(index), p, a]);
      const store = await storeWith(quads);
      const pairs = [project(["?x", "?y"], [atom("?x", p, "?z"), atom("?y", p, "?z")])];
      const results = await Promise.all([false, true].map((distinct) => rowsOf(store.reader(), pairs, { distinct })));
      const expected = lines(quads.flatMap(([one]) => quads.map(([other]) => [one, other])));
      expect(results.map((rows) => rows.join())).toEqual([expected.join(), expected.join()]);
    });
  });
}
