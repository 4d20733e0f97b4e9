import fc from "fast-check";
import { Store } from "oxigraph";
import { expect, test } from "vitest";
import { parseQuery } from "../../src/sparql/syntax.js";
import { databaseOf } from "../support/reasoning.js";
import { PREFIXES } from "../support/triples.js";
import { sortedResults } from "./evaluation/sorted-results.js";
import { agreedQuery, data } from "./random-query.js";

function theirs(store, text) {
  const results = store.query(text);
  if (typeof results === "boolean") return results;
  const { variables } = parseQuery(text, { name: "test.rq" });
  const termsOf = (item) =>
    variables?.map((name) => item.get(name.slice(1))) ?? [item.subject, item.predicate, item.object];
  return results.map((item) => termsOf(item).join(" ")).sort();
}

test("generated queries have the results that Oxigraph gives", { timeout: 60_000 }, async () => {
  const property = fc.asyncProperty(
    data,
    fc.array(agreedQuery, { minLength: 1, maxLength: 10 }),
    async (trig, queries) => {
      const database = await databaseOf(trig, "none");
      const store = new Store();
      store.load(`${PREFIXES}\n${trig}`, { format: "application/trig" });
      for (const body of queries) {
        const text = `${PREFIXES}\n${body}`;
        expect(sortedResults(database, text), body).toEqual(theirs(store, text));
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 100 });
});
