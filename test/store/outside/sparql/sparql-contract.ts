/** What holds in every SPARQL store that is the user's, beyond the contract of all outside stores. */
import { describe, expect, it } from "vitest";
import { literal } from "../../../../src/rdf/term.js";
import { RDF, XSD } from "../../../../src/rdf/vocabulary.js";
import { range } from "../../../../src/support/collections.js";
import { atom, closeTransitively, ex, inRun, lines, project, rowsOf, rule, triplesOf } from "../contract.js";

const [a, b, c, p, q, g, h] = [..."abcpqgh"].map(ex);
const INFERRED = "<urn:scops:graph:inferred>";
const HELPER = "<urn:scops:graph:helper>";
const DATA = [
  [a, p, b, g],
  [b, p, c, h],
];

const subjectsWith = (store, object) => rowsOf(store.reader(), [project(["?s"], [atom("?s", p, object)])]);

/**
 * `setUp` fills a store. It gives `open(options)`, for any number of drivers over it, and `graphs()`, which asks the
 * store itself for the size of each named graph.
 */
export function describeSparqlContract(name: string, setUp) {
  describe(`${name} as a SPARQL store`, () => {
    it("writes visible inferences to one graph, the rest to another, and nothing else", async () => {
      const { open, graphs } = await setUp(DATA);
      const store = await open();
      await inRun(store, async (run) => {
        await run.infer([[a, q, "!witness <x> é"]]);
        await closeTransitively(run);
      });
      const afterRun = { [g]: 1, [h]: 1, [INFERRED]: 3, [HELPER]: 2 };
      expect(await graphs()).toEqual(afterRun);
      const failing = async (run) => (await closeTransitively(run), Promise.reject(new Error("on purpose")));
      await expect(store.run(failing)).rejects.toThrow("on purpose");
      expect(await graphs()).toEqual(afterRun);

      const later = await open();
      expect(await triplesOf(later.reader(), "asserted")).toEqual([`${a} ${p} ${b}`, `${b} ${p} ${c}`]);
      expect(await triplesOf(later.reader(), { graph: INFERRED })).toEqual([]);
      expect(await triplesOf(later.reader(), "inferred")).toContain(`${a} ${q} !witness <x> é`);
      await inRun(later, async (run) => expect(await triplesOf(run, "all")).toHaveLength(2));
      expect(await graphs()).toEqual({ [g]: 1, [h]: 1, [HELPER]: 1 });
    });

    it("drops what an unfinished run has left, and fails that run if it goes on", async () => {
      const { open, graphs } = await setUp(DATA);
      const [first, second] = [await open(), await open()];
      const overtaken = inRun(first, async (run) => {
        await run.infer([[c, q, a]]);
        await run.advance();
        await inRun(second, closeTransitively);
        expect(await graphs()).toEqual({ [g]: 1, [h]: 1, [INFERRED]: 3, [HELPER]: 1 });
      });
      await expect(overtaken).rejects.toThrow("another run has started");
      expect(await triplesOf(first.reader(), "inferred")).toEqual([
        `${a} ${q} ${b}`,
        `${a} ${q} ${c}`,
        `${b} ${q} ${c}`,
      ]);
    });

    it("reads only the graphs that are asked for", async () => {
      const { open } = await setUp([...DATA, [c, p, a]]);
      const store = await open({ graphs: [g.slice(1, -1)] });
      await inRun(store, closeTransitively);
      expect(await triplesOf(store.reader(), "all")).toEqual([`${a} ${p} ${b}`, `${a} ${q} ${b}`]);
      expect(await triplesOf(store.reader(), { graph: h })).toEqual([]);
      await expect(async () => open({ graphs: ["no IRI"] })).rejects.toThrow("is not an absolute IRI");
      await expect(async () => open({ graphs: [INFERRED.slice(1, -1)] })).rejects.toThrow("one that Scops writes");
    });

    it("matches a variable that occurs twice in a triple, also in a join", async () => {
      const store = await (await setUp([...DATA, [a, q, b, g], [c, q, c, h]])).open();
      const loops = project(["?x", "?y"], [atom("?x", q, "?x"), atom("?y", p, "?z")]);
      expect(await rowsOf(store.reader(), [loops])).toEqual([`${c} ${a}`, `${c} ${b}`]);
    });

    it("takes no subject for a literal", async () => {
      const store = await (await setUp(DATA)).open();
      const isLiteral = { kind: "sort", variable: "?y", sort: "literal" };
      const paths = project([], [atom("?x", p, "?y"), atom("?y", p, "?z")], [isLiteral]);
      expect(await rowsOf(store.reader(), [paths], { distinct: true })).toEqual([]);
    });

    it("reads many graphs", async () => {
      const quads = range(20).map((at) => [ex(at), p, a, ex(`g${at}`)]);
      const store = await (await setUp(quads)).open();
      await inRun(store, closeTransitively);
      expect(await triplesOf(store.reader(), "asserted")).toEqual(lines(quads.map((quad) => quad.slice(0, 3))));
      expect(await triplesOf(store.reader(), "all")).toHaveLength(40);
      expect(await triplesOf(store.reader(), { graph: "?g" })).toHaveLength(20);
    });

    it("keeps a backslash before a u, and other text that looks like a request", async () => {
      const texts = ["\\u0022 } } ; DROP ALL #", "\\\\u005C", "\\U00000022", "'''\u0001\r", "%s ^{x}^"].map((text) =>
        literal(text),
      );
      const { open } = await setUp([[a, q, a]]);
      const store = await open();
      await inRun(store, async (run) => (await run.infer(texts.map((text) => [a, p, text])), run.advance()));
      expect(await triplesOf(store.reader(), "inferred")).toEqual(lines(texts.map((text) => [a, p, text])));
      for (const text of texts) expect(await subjectsWith(store, text)).toEqual([a]);
    });

    it("does not take an IRI for a hidden term, nor fail on one that is not valid", async () => {
      const store = await (await setUp(DATA)).open();
      const odd = ["<urn:scops:7c1e94d0b35f:unnamed:hidden:x>", "<http://example.org/100%>", "<http://a/#b#c>"];
      await inRun(store, async (run) => (await run.infer(odd.map((term) => [c, p, term])), run.advance()));
      expect(await triplesOf(store.reader(), "inferred")).toEqual(lines(odd.map((term) => [c, p, term])));
      expect(await subjectsWith(store, "!x")).toEqual([]);
    });

    it("matches a literal that the store has respelt, and no other value", async () => {
      const values = [literal("01", XSD.integer), literal("1", XSD.boolean), literal("0.1234567891", XSD.double)];
      const quads = [...values, '"1"'].map((value, at) => [ex(at), p, value]);
      const store = await (await setUp([...quads, [ex(4), p, `"1"^^${XSD.string}`]])).open();
      expect(store.traits.keepsSpellings).toBe(false);
      for (const [at, value] of values.entries()) {
        expect(await subjectsWith(store, value)).toEqual([ex(at)]);
        const tested = project(["?s"], [atom("?s", p, "?o")], [{ kind: "oneOf", variable: "?o", terms: [value] }]);
        expect(await rowsOf(store.reader(), [tested])).toEqual([ex(at)]);
      }
      expect(await subjectsWith(store, '"1"')).toEqual([ex(3), ex(4)]);
      expect(await rowsOf(store.reader(), [project(["?o"], [atom("?s", p, "?o")])], { distinct: true })).toEqual(
        ['"1"', literal("1", XSD.integer), literal("true", XSD.boolean), values[2]].sort(),
      );
    });

    it("derives facts about blank nodes, and groups by members that are no IRIs", async () => {
      const { open } = await setUp([
        ["_:x", p, '"one"'],
        ["_:y", p, '"one"'],
        [a, p, '"two"'],
      ]);
      const store = await open();
      await inRun(
        store,
        async (run) => (await run.derive([rule(["?s", RDF.type, c], [atom("?s", p, '"one"')])]), run.advance()),
      );
      const joined = project(["?o"], [atom("?s", RDF.type, c), atom("?s", p, "?o")]);
      expect(await rowsOf(store.reader(), [joined])).toEqual(['"one"', '"one"']);
      const groups = await store.reader().groups([project(["?s", "?o"], [atom("?s", p, "?o")])]);
      expect(lines(groups.map(({ members, size }) => [members, size]))).toEqual(['0,"one" 2', '0,"two" 1']);
    });
  });
}
