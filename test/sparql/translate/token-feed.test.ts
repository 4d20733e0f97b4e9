import { expect, test } from "vitest";
import { parseQuery } from "../../../src/sparql/syntax.js";

const parse = (text) => parseQuery(text, { name: "test.rq" });
const queryWith = (name, number) =>
  `SELECT ?${name} { ?${name} <urn:${name}> [ <urn:p> "${name}"@en, ${number} ] FILTER(?${name} -${number} > 1 || false) }
   ORDER BY DESC(?${name}) LIMIT ${number}`;

test("a query with the shape of an earlier one has its own terms", () => {
  const first = JSON.stringify(parse(queryWith("one", 771)));
  const second = JSON.stringify(parse(queryWith("two", 882)));
  expect(second).toBe(first.replaceAll(/(?<=[?:"])one\b/g, "two").replaceAll("771", "882"));
  expect(JSON.stringify(parse(queryWith("one", 771)))).toBe(first);
});

test("an error in a query with the shape of an earlier one has its own place", () => {
  parse("SELECT (1 AS ?x) { ?y ?p ?o }");
  expect(() => parse("\n\nSELECT (1 AS ?y) { ?y ?p ?o }")).toThrow(/^test.rq:3:/);
});
