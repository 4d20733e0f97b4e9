import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { printAxiom } from "../../../src/ontology/functional/print.js";
import { readAnyDocument } from "../../../src/ontology/read/read-any-document.js";
import { InputError } from "../../../src/support/errors.js";
import { Warnings } from "../../../src/support/warnings.js";
import { chunkedSource, ListSink } from "../../rdf/read/read.js";

const START = "Prefix: : <http://e.org/>\nOntology: <http://e.org/o>\n";

async function readAs(text, name = "doc.omn", warnings = new Warnings()) {
  const result = { headers: [], axioms: [] };
  const owl = { header: (header) => result.headers.push(header), axiom: (axiom) => result.axioms.push(axiom) };
  await readAnyDocument(chunkedSource(text, name), new ListSink(), { warnings, owl });
  return result;
}

const withoutDeclarations = ({ axioms }) => axioms.filter(({ kind }) => kind !== "Declaration");

/** Manchester syntax, and the same axioms in functional syntax. */
const CASES = [
  [
    "Class: A SubClassOf: B or C and not D, B that p some q only {a, _:b} EquivalentTo: inverse(p) Self",
    `SubClassOf(:A ObjectUnionOf(:B ObjectIntersectionOf(:C ObjectComplementOf(:D))))
     SubClassOf(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:p ObjectAllValuesFrom(:q ObjectOneOf(:a _:b)))))
     EquivalentClasses(:A ObjectHasSelf(ObjectInverseOf(:p)))`,
  ],
  [
    "Class: A SubClassOf: d max 1, p min 2 B, d some T, e only not T HasKey: p d DataProperty: d Datatype: T",
    `SubClassOf(:A DataMaxCardinality(1 :d)) SubClassOf(:A ObjectMinCardinality(2 :p :B))
     SubClassOf(:A DataSomeValuesFrom(:d :T)) SubClassOf(:A DataAllValuesFrom(:e DataComplementOf(:T)))
     HasKey(:A (:p) (:d))`,
  ],
  [
    "Class: A SubClassOf: d exactly 1 Individual: a Facts: d -1.5f, not d 2.0, p b EquivalentProperties: e, d",
    `SubClassOf(:A DataExactCardinality(1 :d)) DataPropertyAssertion(:d :a "-1.5"^^xsd:float)
     NegativeDataPropertyAssertion(:d :a "2.0"^^xsd:decimal) ObjectPropertyAssertion(:p :a :b)
     EquivalentDataProperties(:e :d)`,
  ],
  [
    String.raw`Datatype: T EquivalentTo: integer[<5,>=3] or string[pattern "\d\""]`,
    String.raw`DatatypeDefinition(:T DataUnionOf(
       DatatypeRestriction(xsd:integer xsd:maxExclusive "5"^^xsd:integer xsd:minInclusive "3"^^xsd:integer)
       DatatypeRestriction(xsd:string xsd:pattern "\\d\"")))`,
  ],
  [
    "ObjectProperty: p Characteristics: Transitive SubPropertyChain: r o inverse q InverseOf: q Domain:A",
    `TransitiveObjectProperty(:p) SubObjectPropertyOf(ObjectPropertyChain(:r ObjectInverseOf(:q)) :p)
     InverseObjectProperties(:p :q) ObjectPropertyDomain(:p :A)`,
  ],
  [
    `Class: A SubClassOf: Annotations: Annotations: n 1 n "x"@en, n b B, C DisjointUnionOf: B, C`,
    `SubClassOf(Annotation(Annotation(:n "1"^^xsd:integer) :n "x"@en) Annotation(:n :b) :A :B)
     SubClassOf(:A :C) DisjointUnion(:A :B :C)`,
  ],
  [
    `Class: A SubClassOf: 'big cat', 'Dog' Class: C1 Annotations: rdfs:label "big cat"`,
    `SubClassOf(:A :C1) SubClassOf(:A :Dog) AnnotationAssertion(rdfs:label :C1 "big cat")`,
  ],
  [
    "Class: p some A SubClassOf: string\nq min 1 SubClassOf C\nClass: string",
    "SubClassOf(ObjectSomeValuesFrom(:p :A) :string) SubClassOf(ObjectMinCardinality(1 :q) :C)",
  ],
  [
    "Rule: (p some A)(?<urn:x>), d(?<urn:x>, ?:y) ^ greaterThan(?:y, 1)->SameAs(?<urn:x>, a)",
    `DLSafeRule(Body(ClassAtom(ObjectSomeValuesFrom(:p :A) Variable(<urn:x>))
       DataPropertyAtom(:d Variable(<urn:x>) Variable(:y))
       BuiltInAtom(<http://www.w3.org/2003/11/swrlb#greaterThan> Variable(:y) "1"^^xsd:integer))
       Head(SameIndividualAtom(Variable(<urn:x>) :a)))`,
  ],
];

describe("Manchester syntax", () => {
  it.each(CASES)("reads %s", async (manchester, functional) => {
    const expected = await readAs(`Prefix(:=<http://e.org/>) Ontology(${functional})`, "doc.ofn");
    expect(withoutDeclarations(await readAs(START + manchester))).toEqual(expected.axioms);
  });

  it("reads the header, and puts simple names in the ontology's namespace if there is no other", async () => {
    const { headers, axioms } = await readAs('Ontology: <urn:o> <urn:v> Import: <urn:i> Annotations: n "x" Class: A');
    const annotations = [{ property: "<urn:o#n>", value: '"x"' }];
    expect(headers).toEqual([{ iri: "<urn:o>", versionIri: "<urn:v>", imports: ["<urn:i>"], annotations }]);
    expect(axioms.map((axiom) => printAxiom(axiom))).toEqual(["Declaration(Class(<urn:o#A>))"]);
  });

  it("mends language tags and IRIs with one warning each, and knows the prefix xml", async () => {
    const warnings = new Warnings();
    const read = await readAs(`${START}Class: <urn:a b>\r\n Annotations: xml:lang "x"@en_GB`, "doc.omn", warnings);
    expect(withoutDeclarations(read)).toMatchObject([
      { subject: "<urn:a%20b>", property: "<http://www.w3.org/XML/1998/namespacelang>", value: '"x"@en-gb' },
    ]);
    expect(warnings.list()).toMatchObject([
      { count: 1, examples: ['doc.omn:3:8: "urn:a b"'] },
      { count: 1, examples: ['doc.omn:4:28: "en_GB"'] },
    ]);
  });

  it("leaves the type of an undeclared name to the mapping from RDF", async () => {
    const sink = new ListSink();
    await readAnyDocument(
      chunkedSource(`${START}ObjectProperty: p Class: A Annotations: p a SubClassOf: d some T`, "doc"),
      sink,
      {
        warnings: new Warnings(),
      },
    );
    expect(sink.quads.filter((quad) => /^<http:\/\/e.org\/[dT]>/.test(quad))).toEqual([]);
  });

  it.each([
    ["Class: A SubClassOf: (B or", "3:27: expected a class expression or a data range, but found the end"],
    ["Class: A SubClassOf: B\n  p some C\n  SubClassOf: D", '4:3: expected ",", a section'],
    ["Class: x:A", '3:8: expected a declared prefix, but got "x:"'],
    ['Class: A Annotations: n "x', '3:25: expected a closing "'],
    ["DataProperty: d Range: p some A", "3:24: expected a data range"],
  ])("places the fault in %s", async (text, message) => {
    await expect(readAs(START + text)).rejects.toThrow(`doc.omn:${message}`);
  });

  it.each([
    ["(B and ", ")"],
    ["not ", ""],
    ["p some ", ""],
  ])("nests %s up to the limit", async (open, close) => {
    const nested = (depth) => readAs(`${START}Class: A SubClassOf: ${open.repeat(depth)}B${close.repeat(depth)}`);
    expect((await nested(1000)).axioms).toHaveLength(2);
    await expect(nested(100_000)).rejects.toThrow("limit of 1,000 levels");
  });

  it("gives axioms or a placed error for a damaged document", async () => {
    const insertion = fc.constantFrom("", ..."(){}[],\"'<>?^@#\\:1", " not ", " inverse ", " Annotations: ", " some ");
    const edits = fc.array(fc.tuple(fc.nat(200), fc.constantFrom(0, 1, 5, 999), insertion), { maxLength: 3 });
    const property = fc.asyncProperty(fc.constantFrom(...CASES), edits, async ([valid], changes) => {
      const damaged = changes.reduce((text, [position, cut, inserted]) => {
        const at = position % (text.length + 1);
        return text.slice(0, at) + inserted + text.slice(at + cut);
      }, valid);
      await readAs(START + damaged).catch((error) => {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^doc\.omn:\d+:\d+: /);
      });
    });
    await fc.assert(property, { seed: 4, numRuns: 600 });
  });
});
