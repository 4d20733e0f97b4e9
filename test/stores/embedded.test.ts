import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { KnowledgeBase } from "../../src/app/index.js";
import { anyQuery, data } from "../sparql/random-query.js";
import { PREFIXES } from "../support/triples.js";
import { behaviour } from "./behaviour.js";
import { EMBEDDED, loadedStore } from "./subjects.js";

describe.each(EMBEDDED)("%s", (_, subject) => behaviour(subject));
describe("an Oxigraph that Scops loads", () => behaviour(loadedStore(() => "oxigraph")));

const ONTOLOGY = `:p rdfs:subPropertyOf :q ; rdfs:domain [ a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom :A ] .`;

async function outcomeOf(kb, query: string) {
  const result = await kb.query(`${PREFIXES}\n${query}`);
  const text = await result.toText(result.kind === "quads" ? "ntriples" : "tsv");
  return { lines: text.replace(/_:\S+/g, "_").split("\n").sort(), complete: result.completeness.complete };
}

test("generated queries have the same results over a store as in memory", async () => {
  const settings = fc.record({
    reasoning: fc.constantFrom("none", "repair"),
    defaultGraph: fc.constantFrom("union", "own"),
  });
  const queries = fc.array(anyQuery, { minLength: 10, maxLength: 10 });
  const property = fc.asyncProperty(data, settings, queries, async (trig, options, texts) => {
    const both = await Promise.all(
      [undefined, "sqlite::memory:"].map((store) => KnowledgeBase.open({ ...options, store })),
    );
    try {
      for (const kb of both) await kb.loadText(`${PREFIXES}\n${ONTOLOGY}\n${trig}`);
      for (const text of texts) expect(await outcomeOf(both[1], text), text).toEqual(await outcomeOf(both[0], text));
    } finally {
      for (const kb of both) await kb.close();
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 12 });
});
