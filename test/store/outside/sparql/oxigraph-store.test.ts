import fc from "fast-check";
import { namedNode } from "oxigraph";
import { describe, expect, it } from "vitest";
import { literal } from "../../../../src/rdf/term.js";
import { XSD } from "../../../../src/rdf/vocabulary.js";
import { newOxigraphStore, oxigraphStore } from "../../../../src/store/outside/sparql/oxigraph-store.js";
import { isAbsoluteIri } from "../../../../src/store/outside/sparql/valid-iri.js";
import {
  atom,
  batchOf,
  describeStoreContract,
  ex,
  filled,
  inRun,
  lines,
  project,
  rowsOf,
  triplesOf,
} from "../contract.js";
import { graphSizes, oxigraphWith } from "./mock-server.js";
import { describeSparqlContract } from "./sparql-contract.js";

const [a, b, p] = [..."abp"].map(ex);

describeStoreContract("An application's Oxigraph", async (quads) => oxigraphStore(oxigraphWith(quads)));
describeStoreContract("A new Oxigraph", async (quads) => filled(await newOxigraphStore(), quads));
describeSparqlContract("An application's Oxigraph", (quads) => {
  const store = oxigraphWith(quads);
  return { open: (options) => oxigraphStore(store, options), graphs: () => graphSizes(store) };
});

describe("an application's Oxigraph", () => {
  it("takes no loads", async () => {
    await expect(filled(oxigraphStore(oxigraphWith([])), [[a, p, b]])).rejects.toThrow("adds nothing");
  });

  it("is read as it is at the time, with graphs that blank nodes name", async () => {
    const store = oxigraphWith([[a, p, a]]);
    const reader = oxigraphStore(store).reader();
    expect(await triplesOf(reader, "asserted")).toHaveLength(1);
    store.load(`${a} ${p} ${b} _:g .`, { format: "application/n-quads" });
    expect(await triplesOf(reader, "asserted")).toHaveLength(2);
  });
});

describe("a new Oxigraph", () => {
  it("keeps every term as it was given", async () => {
    const numbers = [literal("01", XSD.integer), literal("1", XSD.integer), literal("1", XSD.int)];
    const terms = [...numbers, "_:n", "<relative>", "<urn:scops:graph:inferred>", '"x"@abcdefghijk', '"x"^^<%>'];
    const store = await filled(
      await newOxigraphStore(),
      terms.map((term, at) => [ex(at), p, term, terms[5]]),
    );
    expect(await triplesOf(store.reader(), "all")).toEqual(lines(terms.map((term, at) => [ex(at), p, term])));
    for (const [at, term] of terms.entries()) {
      expect(await rowsOf(store.reader(), [project(["?s"], [atom("?s", p, term)])])).toEqual([ex(at)]);
    }
  });

  it("has one blank node for a label in all loads, and undoes the loads of a failed run", async () => {
    const store = await filled(await filled(await newOxigraphStore(), [[a, p, "_:n"]]), [["_:n", p, b]]);
    const failing = async (run) => (await run.load(batchOf([[b, p, a]])), Promise.reject(new Error("on purpose")));
    await expect(inRun(store, failing)).rejects.toThrow("on purpose");
    const paths = project(["?x", "?y", "?z"], [atom("?x", p, "?y"), atom("?y", p, "?z")]);
    expect(await rowsOf(store.reader(), [paths])).toEqual([`${a} _:n ${b}`]);
    expect(await store.note()).toBe("done");
  });
});

it("calls just those IRIs valid that Oxigraph takes", () => {
  const part = fc.constantFrom(
    "http:",
    "//",
    "/",
    "a",
    "8",
    ":",
    "@",
    "%",
    "%2f",
    "#",
    "?",
    "[::1]",
    "[",
    "é",
    "\ue000",
  );
  const isTaken = (text) => {
    try {
      return namedNode(text).value === text;
    } catch {
      return false;
    }
  };
  const texts = fc.tuple(fc.constantFrom("", "x:", "x://"), fc.string({ unit: part, maxLength: 6 }));
  fc.assert(
    fc.property(texts, ([start, rest]) => isAbsoluteIri(start + rest) === isTaken(start + rest)),
    { seed: 1, numRuns: 1000 },
  );
});
