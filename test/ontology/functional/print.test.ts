import { expect, test } from "vitest";
import { printAxiom, printClassExpression, printDataRange } from "../../../src/ontology/functional/print.js";
import { OWL } from "../../../src/rdf/vocabulary.js";

test("terms are printed in full unless abbreviated", () => {
  const axiom = { kind: "HasKey", class: "<a:C>", objectProperties: [], dataProperties: ["<a:d>"] };
  expect(printAxiom(axiom)).toBe("HasKey(<a:C> () (<a:d>))");
  expect(printAxiom(axiom, (term) => term.slice(1, -1))).toBe("HasKey(a:C () (a:d))");
});

test("only the default filler is left out", () => {
  const atMostOne = (filler) => ({ kind: "ObjectMaxCardinality", cardinality: 1, property: "<a:p>", filler });
  expect(printClassExpression(atMostOne(OWL.Thing))).toBe("ObjectMaxCardinality(1 <a:p>)");
  expect(printClassExpression(atMostOne("<a:C>"))).toBe("ObjectMaxCardinality(1 <a:p> <a:C>)");
});

test("a literal keeps its escapes, and so its line", () => {
  expect(printDataRange({ kind: "DataOneOf", literals: ['"a\\" \\"b\\n"'] })).toBe('DataOneOf("a\\" \\"b\\n")');
});
