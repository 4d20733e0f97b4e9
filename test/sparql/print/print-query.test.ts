import fc from "fast-check";
import { expect, test } from "vitest";
import { printQuery } from "../../../src/sparql/print/print-query.js";
import { parseQuery } from "../../../src/sparql/syntax.js";
import { databaseOf } from "../../support/reasoning.js";
import { PREFIXES } from "../../support/triples.js";
import { sortedResults } from "../evaluation/sorted-results.js";
import { agreedQuery, data } from "../random-query.js";

function expectSameResults(database, body) {
  const text = `${PREFIXES}\n${body}`;
  const printed = printQuery(parseQuery(text, { name: "test.rq" }), database.terms.prefixes);
  expect(sortedResults(database, printed), `${body}\n${printed}`).toEqual(sortedResults(database, text));
}

test("a printed query has the results of the original", { timeout: 60_000 }, async () => {
  const property = fc.asyncProperty(data, fc.array(agreedQuery, { maxLength: 10 }), async (trig, queries) => {
    const database = await databaseOf(trig, "none");
    for (const body of queries) expectSameResults(database, body);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([
  `SELECT ?s (GROUP_CONCAT(DISTINCT STR(?o); SEPARATOR="\\"") AS ?all) { ?s :p ?o } GROUP BY ?s HAVING (COUNT(*) > 1)`,
  "SELECT ?_0 { ?_0 :q/:p ?o FILTER (?o NOT IN (1, -2) && -?o < 0) } ORDER BY DESC(?o) OFFSET 0 LIMIT 1",
  "BASE <http://a.example/> SELECT (IRI('x') AS ?i) { :b !(:p|^:q) [] }",
  "DESCRIBE ?s { ?s :p 1 }",
])("keeps the meaning of %s", async (body) => {
  expectSameResults(await databaseOf(":a :p 1, 2 . :b :q :a .", "none"), body);
});
