import { expect, test } from "vitest";
import { Prefixes } from "../../src/rdf/prefixes.js";

const prefixes = new Prefixes();
prefixes.add({ "": "http://e.org/", go: "http://e.org/GO_", owl: "a:other", _x: "a:", "y.": "a:", z: "relative/" });
prefixes.add({ go: "a:other" });

test("keeps the first binding of each legal name", () => {
  expect(prefixes.entries().map(([name]) => name)).toEqual(["rdf", "rdfs", "owl", "xsd", "", "go"]);
  expect(prefixes.entries().at(-1)).toEqual(["go", "http://e.org/GO_"]);
});

test.each([
  ["<http://www.w3.org/2002/07/owl#Thing>", "owl:Thing"],
  ["<http://e.org/Zoë.a-b>", ":Zoë.a-b"],
  ["<http://e.org/GO_01>", "go:01"],
  ["<http://e.org/GO_-1>", ":GO_-1"],
  ['"<1>"^^<http://www.w3.org/2001/XMLSchema#int>', '"<1>"^^xsd:int'],
])("abbreviates %s", (term, name) => {
  expect(prefixes.abbreviate(term)).toBe(name);
});

test.each([
  ...["", "a.", "-a", "a:b", "a/b", "a%20b", "a(b)", "a..b"].map((local) => `<http://e.org/${local}>`),
  '"<http://e.org/a>"',
  '"a"@en',
  "_:b",
])("leaves %s alone", (term) => {
  expect(prefixes.abbreviate(term)).toBe(term);
});
