import fc from "fast-check";
import { expect, test } from "vitest";
import { parseQuery } from "../../../src/sparql/syntax.js";
import { databaseOf } from "../../support/reasoning.js";
import { PREFIXES } from "../../support/triples.js";
import { anyQuery, data } from "../random-query.js";
import { byDefinition } from "./by-definition.js";
import { graphsOf, sortedResults } from "./sorted-results.js";

test("generated queries have the results that the algebra's definitions give", { timeout: 60_000 }, async () => {
  const property = fc.asyncProperty(
    data,
    fc.array(anyQuery, { minLength: 1, maxLength: 10 }),
    async (trig, queries) => {
      const database = await databaseOf(trig, "none");
      for (const body of queries) {
        const text = `${PREFIXES}\n${body}`;
        const expected = byDefinition(parseQuery(text, { name: "test.rq" }), graphsOf(database));
        expect(sortedResults(database, text), body).toEqual(expected);
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 120 });
});
