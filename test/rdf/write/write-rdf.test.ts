import fc from "fast-check";
import { parse } from "oxigraph";
import { expect, test } from "vitest";
import { Prefixes } from "../../../src/rdf/prefixes.js";
import { fromRdfJs } from "../../../src/rdf/rdfjs.js";
import { languageLiteral, literal } from "../../../src/rdf/term.js";
import { RDF, XSD } from "../../../src/rdf/vocabulary.js";
import { outputSyntaxOf, writeRdf } from "../../../src/rdf/write/write-rdf.js";
import { readText } from "../read/read.js";

const prefixes = new Prefixes();
prefixes.add({ "": "http://e.org/", q: "http://e.org/?a&", xml: "http://www.w3.org/XML/1998/namespace" });
const write = (quads, syntax) => [...writeRdf(quads, syntax, prefixes)].join("");

const of = fc.constantFrom;
const predicate = of(RDF.type, "<http://e.org/p>", "<http://e.org/1é.>", "<http://e.org/?a&b>", "<urn:x:y>");
const resource = fc.oneof(predicate, of("<http://e.org/>", "<http://e.org/1>", "<http://e.org/a'b>", "_:1", "_:b.c"));
const lexical = fc.string({ unit: of("a", " ", "\n", "\r", "\t", '"', "\\", "<", "&", "]]>", "😀", "\u2028") });
const object = fc.oneof(
  resource,
  lexical.map((text) => literal(text)),
  lexical.map((text) => languageLiteral(text, "en-GB")),
  fc.tuple(lexical, of(XSD.int, RDF.XMLLiteral, "<urn:x:t>")).map(([text, datatype]) => literal(text, datatype)),
);
const triple = fc.tuple(resource, predicate, object);
const quad = fc.oneof(triple, fc.tuple(resource, predicate, object, of("<http://e.org/g>", "_:1")));

test.each([
  ["ntriples", "nt", triple],
  ["nquads", "nq", quad],
  ["turtle", "ttl", triple],
  ["trig", "trig", quad],
  ["rdfxml", "rdf", triple],
])("%s is read back the same, by Scops and by Oxigraph", async (syntax, format, statement) => {
  const withoutScope = (line) => line.replace(/_:(?:d1_)?_?/g, "_:");
  const property = fc.asyncProperty(fc.array(statement, { maxLength: 30, size: "max" }), async (quads) => {
    const text = write(quads, syntax);
    const expected = quads.map((terms) => terms.join(" "));
    expect((await readText(text)).quads.map(withoutScope)).toEqual(expected);

    const independent = parse(text, { format }).map(({ subject, predicate, object, graph }) =>
      [subject, predicate, object, ...(graph.termType === "DefaultGraph" ? [] : [graph])].map(fromRdfJs).join(" "),
    );
    expect(independent.map(withoutScope)).toEqual(expected);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("groups graphs, subjects and predicates", () => {
  const [s, p, g] = ["s", "p", "g"].map((name) => `<http://e.org/${name}>`);
  const quads = [
    [s, RDF.type, s],
    [s, p, s],
    [s, p, p],
    [s, p, s, g],
    [p, p, s, g],
  ];
  expect(write(quads, "trig").replace(/^@prefix.*\n/gm, "")).toBe(
    "\n:s a :s ;\n  :p :s,\n    :p .\n\n:g {\n  :s :p :s .\n\n  :p :p :s .\n}\n",
  );
});

test("yields before the quads have ended", () => {
  function* endless() {
    for (;;) yield ["<a:s>", "<a:p>", "<a:o>"];
  }
  const [first] = writeRdf(endless(), "ntriples", prefixes);
  expect(first).toBe("<a:s> <a:p> <a:o> .\n".repeat(3277));
});

test.each([
  ["turtle", ["<a:s>", "<a:p>", "<a:o>", "<a:g>"], "Turtle cannot hold the named graph <a:g>"],
  ["rdfxml", ["<a:s>", "<http://e.org/1>", "<a:o>"], "does not end in an XML name"],
  ["rdfxml", ["<a:s>", "<http://www.w3.org/1999/02/22-rdf-syntax-ns#li>", "<a:o>"], "reserves"],
  ["rdfxml", ["<a:s>", "<a:p>", '"\x01"'], "U+0001"],
])("%s refuses %j", (syntax, terms, message) => {
  expect(() => write([terms], syntax)).toThrow(message);
});

test("an ending names the syntax", () => {
  const names = ["a.nt", "a.NQ.gz", "a.ttl", "a.trig", "a.owl", "a.ofn", "ttl"];
  expect(names.map(outputSyntaxOf)).toEqual(["ntriples", "nquads", "turtle", "trig", "rdfxml", undefined, undefined]);
});
