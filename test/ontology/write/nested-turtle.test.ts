import fc from "fast-check";
import { Parser } from "n3";
import { expect, test } from "vitest";
import { writeNestedTurtle } from "../../../src/ontology/write/nested-turtle.js";
import { Prefixes } from "../../../src/rdf/prefixes.js";
import { literal } from "../../../src/rdf/term.js";
import { RDF, XSD } from "../../../src/rdf/vocabulary.js";
import { range } from "../../../src/support/collections.js";
import { canonicalGraph } from "../../support/canonical-graph.js";

const prefixes = new Prefixes();
prefixes.add({ "": "urn:x:" });
const write = (triples) => [...writeNestedTurtle(() => triples, prefixes)].join("");
const [a, p] = ["<urn:x:a>", "<urn:x:p>"];

test("nests blank nodes and lists, and labels what is shared", () => {
  const triples = [
    [a, p, "_:list"],
    [a, p, "_:shared"],
    [a, RDF.type, "_:node"],
    ["_:list", RDF.first, literal("1", XSD.integer)],
    ["_:list", RDF.rest, RDF.nil],
    ["_:node", p, "_:shared"],
    ["_:shared", p, literal("1", XSD.boolean)],
  ];
  expect(write(triples).split("\n\n").slice(1)).toEqual([
    ":a a [ :p _:shared ] ;\n  :p ( 1 ), _:shared .",
    '_:shared :p "1"^^xsd:boolean .\n',
  ]);
});

test("any graph of blank nodes survives, with its cycles and ill-formed lists", () => {
  const node = fc.constantFrom(a, RDF.nil, "_:b", "_:c", "_:d", "_:e");
  const triple = fc.tuple(node, fc.constantFrom(p, RDF.first, RDF.rest), node);
  const graph = fc.uniqueArray(triple, { selector: String, maxLength: 9 }).map((triples) => triples.sort());
  const check = (triples) => {
    const lines = triples.map((terms) => `${terms.join(" ")} .\n`).join("");
    expect(canonicalGraph(write(triples))).toEqual(canonicalGraph(lines));
  };
  fc.assert(fc.property(graph, check), { seed: 1, numRuns: 1000 });
});

test("a long chain of blank nodes needs no deep recursion", () => {
  const cells = range(20_000).flatMap((at) => [
    [`_:c${at}`, RDF.first, a],
    [`_:c${at}`, RDF.rest, `_:c${at + 1}`],
  ]);
  expect(new Parser().parse(write(cells))).toHaveLength(cells.length);
});
