/** What both SQL stores do beyond the contract of all outside stores. */
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { range } from "../../../../src/support/collections.js";
import { atom, batchOf, ex, filled, inRun, lines, project, rowsOf, rule, triplesOf } from "../contract.js";

const [a, b, p, q, g] = [..."abpqg"].map(ex);

/** A search through billions of combinations, for a few distinct rows. */
const ENDLESS = {
  quads: range(300).map((index) => [ex(index), p, a]),
  union: [
    project(
      ["?w"],
      [..."wxyz"].map((name) => atom(`?${name}`, p, "?a")),
      [..."wxy"].map((name) => ({ kind: "different", operands: [`?${name}`, "?z"] })),
    ),
  ],
};

export function describeSqlContract(name, openEmpty) {
  describe(`${name} as an SQL store`, () => {
    let store;
    beforeEach(async () => (store = await openEmpty()));
    afterEach(() => store.close());

    it("is empty before the first run", async () => {
      expect(await store.note()).toBeUndefined();
      expect(await triplesOf(store.reader(), "all")).toEqual([]);
      expect(await store.reader().counts("all")).toEqual([]);
    });

    it("keeps long literals, NUL characters, spellings, and terms with the same hash apart", async () => {
      const long = range(40_000).join();
      const integer = (text) => `"${text}"^^<http://www.w3.org/2001/XMLSchema#integer>`;
      const sameHash = ['"plumless"', '"buckeroo"'];
      const texts = [`"${long}"`, `"${long}!"`, '"a\0b"', '"a\0c"', '"a"', integer("1"), integer("01"), ...sameHash];
      for (const text of texts) await filled(store, [[a, p, text]]);
      expect(await rowsOf(store.reader(), [project(["?o"], [atom(a, p, "?o")])])).toEqual(texts.toSorted());
      for (const text of texts) expect(await rowsOf(store.reader(), [project([], [atom(a, p, text)])])).toEqual([""]);
    });

    it("adds later loads as a set, also over what was inferred", async () => {
      await inRun(store, async (run) => {
        await run.load(batchOf([[a, p, b, g]]));
        await run.derive([rule(["?x", q, "?y"], [atom("?x", p, "?y")])]);
        await run.advance();
      });
      const more = [p, q].map((predicate) => [a, predicate, b]);
      await filled(store, [...more, ...more, [a, p, b, g]]);
      expect(await triplesOf(store.reader(), "all")).toEqual(lines(more));
      expect(await triplesOf(store.reader(), "default")).toEqual(lines(more));
      expect(await triplesOf(store.reader(), { graph: g })).toEqual(lines([[a, p, b]]));
    });

    it("joins 150 atoms, unites 600 branches and tests against 40,000 terms", async () => {
      await filled(
        store,
        range(151).map((index) => [ex(index), p, ex(index + 1)]),
      );
      const path = range(150).map((index) => atom(`?v${index}`, p, `?v${index + 1}`));
      const ends = [`${ex(0)} ${ex(150)}`, `${ex(1)} ${ex(151)}`];
      expect(await rowsOf(store.reader(), [project(["?v0", "?v150"], path)])).toEqual(ends);
      const branches = range(600).map((index) => project([ex(index)], [atom(ex(0), p, "?o")]));
      expect(await rowsOf(store.reader(), branches, { distinct: true })).toEqual(range(600).map(ex).sort());
      const test = { kind: "noneOf", variable: "?s", terms: range(40_000).map((index) => ex(index + 1)) };
      expect(await rowsOf(store.reader(), [project(["?s"], [atom("?s", p, "?o")], [test])])).toEqual([ex(0)]);
    });

    it("shows readers the last run, and refuses a second writer, while a run is under way", async () => {
      await filled(store, [[a, p, b]]);
      await store.run(async (run) => {
        for await (const rows of run.select({ union: [project(["?x"], [atom("?x", p, "?y")])], distinct: false })) {
          await run.infer(rows.map(([x]) => [x, q, x]));
        }
        await run.advance();
        expect(await triplesOf(store.reader(), "inferred")).toEqual([]);
        expect(await store.note()).toBe("done");
        await expect(filled(store, [])).rejects.toThrow("another run is writing to this store");
        return "second";
      });
      expect(await triplesOf(store.reader(), "inferred")).toEqual([`${a} ${q} ${a}`]);
    });

    it("gives up a long search when its signal fires", async () => {
      await filled(store, ENDLESS.quads);
      const search = rowsOf(store.reader(AbortSignal.timeout(100)), ENDLESS.union, { distinct: true });
      await expect(search).rejects.toThrow("timeout");
      expect(await triplesOf(store.reader(), "all")).toHaveLength(300);
    });

    it("fails a reader that is under way when it is closed", async () => {
      await filled(store, ENDLESS.quads);
      const union = [project(["?x", "?y"], [atom("?x", p, a), atom("?y", p, a)])];
      const batches = store.reader().select({ union, distinct: false })[Symbol.asyncIterator]();
      await batches.next();
      await store.close();
      await expect(batches.next()).rejects.toThrow("closed");
      await expect(store.note()).rejects.toThrow("closed");
    });
  });
}
