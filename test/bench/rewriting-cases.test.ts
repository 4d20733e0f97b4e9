import { expect, test } from "vitest";
import { datalogQueriesFor, sparqlOf } from "../../bench/harness/rewriting-cases.js";

test("reads an ontology's queries in datalog notation", () => {
  const text = "// two words\n// M\n//Q(?0) <- C(?0)\n//---\n// N/NX\r\n//Q(?0) <- Big-Cat(?0), eats(?0,?1)\r\n";
  const iris = new Map(Object.entries({ "Big-Cat": "<x:C>", eats: "<x:e>" }));
  expect(datalogQueriesFor("NX", text).map((query) => sparqlOf(query, iris))).toEqual([
    "SELECT ?0 { ?0 a <x:C> . ?0 <x:e> ?1 }",
  ]);
});
