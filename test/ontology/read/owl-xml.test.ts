import { expect, test } from "vitest";
import { readOwl } from "./documents.js";

const parse = (body, attributes = "") =>
  readOwl(
    ` <?xml version="1.0"?><!DOCTYPE Ontology [<!ENTITY rdf "http://www.w3.org/1999/02/22-rdf-syntax-ns#">]>
<Ontology ${attributes}><Prefix name="" IRI="a:"/><Prefix name="p" IRI="b:"/>\n${body}</Ontology>`,
    "owlxml",
  );

test.each([
  ['abbreviatedIRI="p:A"', "", "b:A"],
  ['abbreviatedIRI=":A"', "", "a:A"],
  ['abbreviatedIRI="A"', "", "a:A"],
  ['URI="&rdf;A"', "", "http://www.w3.org/1999/02/22-rdf-syntax-ns#A"],
  ['IRI="#A"', "", "http://e.org/dir/doc#A"],
  ['IRI="#A"', 'xml:base="http://f.org/o"', "http://f.org/o#A"],
  ['IRI="A"', 'xml:base="http://f.org/o#"', "http://f.org/o#A"],
  ['IRI="/A"', 'xml:base="http://f.org/o"', "http://f.org/o/A"],
  ['IRI="A" xml:base="sub/"', 'xml:base="http://f.org/o"', "http://f.org/sub/A"],
])("resolves %s under %s", async (name, base, expected) => {
  const { axioms } = await parse(`<Declaration><Class ${name}/></Declaration>`, base);
  expect(axioms).toEqual([{ kind: "Declaration", type: "Class", entity: `<${expected}>` }]);
});

test.each([
  ['<Literal datatypeIRI="&rdf;PlainLiteral">a@b</Literal>', '"a@b"'],
  ['<Literal datatypeIRI="&rdf;PlainLiteral" xml:lang="EN">a</Literal>', '"a"@en'],
  ["<Literal> a<!-- c --><![CDATA[<]]></Literal>", '" a<"'],
  ["<AbbreviatedIRI> p:x </AbbreviatedIRI>", "<b:x>"],
  ['<AnonymousIndividual nodeID="_:x"/>', "_:d1_x"],
])("reads the header, with the annotation %s", async (written, value) => {
  const { headers } = await parse(
    `<Import> a:i </Import><Annotation><AnnotationProperty IRI="a:p"/>${written}</Annotation>`,
    'ontologyIRI="a:o" versionIRI="a:v"',
  );
  expect(headers).toEqual([
    { iri: "<a:o>", versionIri: "<a:v>", imports: ["<a:i>"], annotations: [{ property: "<a:p>", value }] },
  ]);
});

test.each([
  ['<SubClassOf> <Datatype IRI="a:A"/></SubClassOf>', "3:14: expected a class expression, but got Datatype"],
  ["<Declaration><Class/></Declaration>", "3:14: expected an IRI before the end of Class"],
  ["<Literal><b/></Literal>", "3:10: expected the end of Literal, but got b"],
  ['<DataMinCardinality cardinality="-1"/>', '3:1: expected a cardinality, but got "-1"'],
  ["<Import>&x;</Import>", "3:11: the entity &x; is not declared"],
  ["<ObjectComplementOf>".repeat(5000), "nested deeper than the limit of 1,000"],
])("refuses bad document %#", async (body, message) => {
  await expect(parse(body)).rejects.toThrow(message);
});
