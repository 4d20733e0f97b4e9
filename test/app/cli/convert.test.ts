import { gunzipSync } from "node:zlib";
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { convert } from "../../../src/app/index.js";
import { canonicalGraph } from "../../support/canonical-graph.js";
import { workspace } from "../../support/cli.js";

const functional = (body, name = "") => `Prefix(:=<http://example.org/>)\nOntology(${name}\n${body}\n)\n`;
const bodyOf = (document) => document.split("\nOntology(")[1].split("\n").slice(1, -2);

test("plain triples become assertions or annotations by their properties' types", () => {
  const { scops } = workspace({
    "in.ttl": `:note a owl:AnnotationProperty . :A rdfs:subClassOf :B ; :title "A" .
      :x a :A, owl:NamedIndividual ; :knows :y ; :age 3 ; :note :y ; :mixed :y, "y" ; owl:sameAs :z .`,
  });
  const { stdout, stderr } = scops(["convert", "in.ttl"]);
  expect(bodyOf(stdout).sort()).toEqual([
    'AnnotationAssertion(:mixed :x "y")',
    "AnnotationAssertion(:mixed :x :y)",
    "AnnotationAssertion(:note :x :y)",
    'AnnotationAssertion(:title :A "A")',
    "ClassAssertion(:A :x)",
    'DataPropertyAssertion(:age :x "3"^^xsd:integer)',
    "Declaration(AnnotationProperty(:note))",
    "Declaration(NamedIndividual(:x))",
    "ObjectPropertyAssertion(:knows :x :y)",
    "SameIndividual(:x :z)",
    "SubClassOf(:A :B)",
  ]);
  expect(stderr).toMatch(/^complete/);
});

test.each([
  [":A rdfs:subClassOf [ owl:onProperty :p ] .", ":A rdfs:subClassOf"],
  [':A rdfs:subClassOf [ owl:complementOf :B ; rdfs:label "not B" ] .', '"not B"'],
  [":p rdfs:range rdfs:Resource .", ":p rdfs:range rdfs:Resource"],
  ["[] owl:unionOf (:A :B) .", "owl:unionOf"],
  [":g { :x a :A }", "<http://example.org/g>"],
])("what functional syntax cannot say of %s is reported", (triples, item) => {
  const { scops } = workspace({ "in.trig": triples });
  const { status, stderr } = scops(["convert", "in.trig", "--require-complete"]);
  expect(status).toBe(4);
  expect(stderr.slice(stderr.indexOf("incomplete"))).toContain(item);
});

test("the type of an inverse property's node is no loss", () => {
  const { scops } = workspace({ "in.ttl": ":p rdfs:subPropertyOf [ a owl:ObjectProperty ; owl:inverseOf :q ] ." });
  expect(scops(["convert", "in.ttl"]).stderr).toMatch(/^complete/);
});

test("RDF keeps every triple and graph, also those that are not OWL", () => {
  const { scops, read, path } = workspace({
    "in.ttl": ":A rdfs:subClassOf [ owl:onProperty :p ] ; :steps (:c :a [ :b 01 ]) .",
    "in.trig": ":x a :A . :g { :y a :B }",
  });
  scops(["convert", "in.ttl", "-o", "out.owl"]);
  scops(["convert", "out.owl", "-o", "out.ttl.gz"]);
  expect(canonicalGraph(String(gunzipSync(readFileSync(path("out.ttl.gz")))))).toEqual(canonicalGraph(read("in.ttl")));
  expect(scops(["convert", "in.trig", "--format", "nquads"]).stdout).toMatch(/\/A> \.\n.*\/B> <.*\/g> \.\n$/);
});

test("a list in the data comes back from functional syntax in order", () => {
  const { scops } = workspace({ "in.ttl": ":x :steps (:c :a :b) ." });
  const { stdout } = scops(["convert", "-", "--format", "turtle"], scops(["convert", "in.ttl"]).stdout);
  expect(stdout.split("\n\n").slice(1)).toEqual([":x :steps ( :c :a :b ) .\n"]);
});

test("n-ary axioms stay whole, and each document's anonymous individuals stay its own", () => {
  const { scops } = workspace({
    "a.ofn": functional("EquivalentClasses(:C :A :B) ClassAssertion(:A _:x)"),
    "b.ofn": functional("ClassAssertion(:A _:x)"),
  });
  const [equivalence, first, second] = bodyOf(scops(["convert", "a.ofn", "b.ofn"]).stdout);
  expect(equivalence).toBe("EquivalentClasses(:C :A :B)");
  expect(first).not.toBe(second);
});

test("an import lends its declarations, and is merged in only on request", () => {
  const { scops } = workspace({
    "main.ttl": ":main a owl:Ontology ; owl:imports :part . :age a owl:FunctionalProperty .",
    "part.ofn": functional("Declaration(DataProperty(:age))", ":part"),
  });
  const merged = ["Declaration(DataProperty(:age))", "FunctionalDataProperty(:age)"];
  expect(bodyOf(scops(["convert", "main.ttl"]).stdout)).toEqual(["Import(<http://example.org/part>)", merged[1]]);
  for (const args of [
    ["main.ttl", "--merge-imports"],
    ["part.ofn", "main.ttl"],
  ]) {
    const { stdout } = scops(["convert", ...args]);
    expect(stdout).toContain("Ontology(<http://example.org/main>\n");
    expect(bodyOf(stdout)).toEqual(merged);
  }
});

test("an imported ontology that has only its header is merged in", () => {
  const { scops } = workspace({
    "main.ttl": ":main a owl:Ontology ; owl:imports :part .",
    "part.ttl": ":part a owl:Ontology .",
  });
  expect(bodyOf(scops(["convert", "."]).stdout)).toEqual([]);
});

test("a syntax that cannot be written is bad usage", () => {
  const { status, stderr } = workspace({ "in.ttl": "" }).scops(["convert", "in.ttl", "-o", "out.omn"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("--format")]);
});

test("the library converts too", async () => {
  const conversion = await convert(workspace({ "in.ttl": ":x a :A ." }).path("in.ttl"), "functional");
  expect(bodyOf(await text(conversion))).toEqual(["ClassAssertion(:A :x)"]);
  expect(conversion.completeness).toEqual({ complete: true, gaps: [] });
});

test.each([["minimise"], ["convert", "--format", "turtle"], ["transform", "--to", "rl"]])(
  "%s does not replace an input whose graph names it would lose",
  (...command) => {
    const { scops, read } = workspace({ "in.trig": ":g { :A rdfs:subClassOf :B }" });
    const before = read("in.trig");
    const { status, stderr } = scops([...command, ".", "-o", "./in.trig"]);
    expect([status, read("in.trig")]).toEqual([1, before]);
    expect(stderr).toContain("it is an input, and a part of the inputs would be lost: named graphs are merged");
  },
);

test("an input is replaced if nothing is lost", () => {
  const { scops, read } = workspace({ "in.trig": ":A rdfs:subClassOf :B, :C . :B rdfs:subClassOf :C ." });
  expect(scops(["minimise", "in.trig", "-o", "in.trig"]).status).toBe(0);
  expect(read("in.trig")).toContain(":A rdfs:subClassOf :B .");
});
