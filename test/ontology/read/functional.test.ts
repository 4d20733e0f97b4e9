import { expect, test } from "vitest";
import { printAxiom } from "../../../src/ontology/functional/print.js";
import { read } from "../../rdf/read/read.js";
import { readOwl } from "./documents.js";

const inOntology = (body) => `Prefix(:=<a:>) Ontology(\n${body})`;
const parse = (body) => readOwl(inOntology(body), "functional");
const nested = (depth) => `SubClassOf(:A ${"ObjectSomeValuesFrom(:r ".repeat(depth)}:B${")".repeat(depth)})`;

test.each([
  ["SubClassOf # why (\r( :A\u00a0owl:Thing )", "SubClassOf(<a:A> <http://www.w3.org/2002/07/owl#Thing>)"],
  ["SubClassOf(<#A> <../B>)", "SubClassOf(<http://e.org/dir/doc#A> <http://e.org/B>)"],
  [String.raw`SubClassOf(:a\(1\) :b#c)`, "SubClassOf(<a:a(1)> <a:b#c>)"],
  ["SameIndividuals(:a _:x)", "SameIndividual(<a:a> _:d1_x)"],
  [
    "SubClassOf(:A ObjectExistsSelf(InverseObjectProperty(:r)))",
    "SubClassOf(<a:A> ObjectHasSelf(ObjectInverseOf(<a:r>)))",
  ],
  ["SymmetricObjectProperty(ObjectInverseOf(ObjectInverseOf(:r)))", "SymmetricObjectProperty(<a:r>)"],
])("reads %s", async (body, printed) => {
  expect((await parse(body)).axioms.map((axiom) => printAxiom(axiom))).toEqual([printed]);
});

test.each([
  ['"a@b@EN"^^rdf:PlainLiteral', '"a@b"@en'],
  ['"a@"^^rdf:PlainLiteral', '"a"'],
  ['"me@e.org"^^rdf:PlainLiteral', '"me@e.org"'],
  ['"a" ^^ xsd:string', '"a"'],
  ['"a"@en_GB', '"a"@en-gb'],
  [String.raw`"\d\"\\"`, String.raw`"\\d\"\\"`],
])("reads the literal %s", async (written, value) => {
  expect((await parse(`DataPropertyAssertion(:d :a ${written})`)).axioms).toMatchObject([{ value }]);
});

test("gives the header, with imports that come late", async () => {
  const { headers, prefixes } = await parse(":o :v Import(:i) Declaration(Class(:A)) Import(:j)");
  const names = { iri: "<a:o>", versionIri: "<a:v>", annotations: [] };
  expect(headers).toEqual([
    { ...names, imports: ["<a:i>"] },
    { ...names, imports: ["<a:j>"] },
  ]);
  expect(prefixes).toEqual({ "": "a:" });
});

test("gives assertions as triples", async () => {
  expect((await read(inOntology("ObjectPropertyAssertion(:r :a _:b)"))).quads).toContain("<a:a> <a:r> _:d1_b");
});

test.each([
  ["SubClassOf(:A)", "2:1: expected a class expression before the end of SubClassOf"],
  ["SubClassOf(:A :B :C)", "2:18: expected the end of SubClassOf, but got <a:C>"],
  ["SubclassOf(:A :B)", "2:1: expected an axiom, but got SubclassOf"],
  ["toString(:A)", "2:1: expected an axiom, but got toString"],
  ["SubClassOf(:A x:B)", '2:15: expected a declared prefix, but got "x:"'],
  ['Annotation(:p "a\r\nb") :A', "3:5: expected an axiom, but got <a:A>"],
  ['Annotation(:p "a', "2:15: expected a closing quote"],
  ["SubClassOf(:A <b", '2:15: expected ">"'],
  ["SubClassOf(:A ObjectUnionOf(:B", '2:32: expected an argument or the ")" that ends SubClassOf of line 2'],
  ["SubClassOf(:A ObjectMinCardinality(99999999999999999 :r))", "2:36: expected a cardinality from 0 to"],
  [")", "2:2: expected the end of the file"],
])("refuses %s", async (body, message) => {
  await expect(parse(body)).rejects.toThrow(`doc:${message}`);
});

test("takes 1,000 levels of nesting, and refuses far more", async () => {
  const { quads } = await read(inOntology(nested(1000)));
  expect(quads.filter((quad) => quad.includes("#someValuesFrom"))).toHaveLength(1000);
  await expect(parse(nested(50_000))).rejects.toThrow("nested deeper than the limit of 1,000");
});
