import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readOntology } from "../../../src/app/read-ontology.js";
import { writeOntology } from "../../../src/ontology/write/write-ontology.js";
import { Prefixes } from "../../../src/rdf/prefixes.js";
import { textSource } from "../../../src/rdf/read/inputs.js";
import { RDFS } from "../../../src/rdf/vocabulary.js";
import { Warnings } from "../../../src/support/warnings.js";
import { comparable, comparableInRdf, isDeclaration } from "../../support/comparable-axioms.js";
import { NAMESPACE, randomAxiom } from "../../support/random-axioms.js";

const prefixes = new Prefixes();
prefixes.add({ "": NAMESPACE });
const name = (local) => `<${NAMESPACE}${local}>`;
const write = (ontology, syntax) => [...writeOntology(ontology, syntax, prefixes)].join("");

async function throughText(ontology, syntax) {
  const read = await readOntology([textSource(write(ontology, syntax), { syntax })], { warnings: new Warnings() });
  expect(read.gaps.filter(({ kind }) => kind !== "missing-import")).toEqual([]);
  return read.ontology;
}

async function expectToSurviveRdf(axioms, syntax = "turtle") {
  const expected = comparableInRdf(axioms);
  const found = comparableInRdf((await throughText({ headers: [], axioms }, syntax)).axioms);
  expect(found.filter((text) => !isDeclaration(text) || expected.includes(text))).toEqual(expected);
}

const someAxioms = fc.array(randomAxiom({ anonymous: true }), { maxLength: 8 });

test.each(["turtle", "rdfxml", "ntriples"])("generated axioms come back from %s", (syntax) =>
  fc.assert(
    fc.asyncProperty(someAxioms, (axioms) => expectToSurviveRdf(axioms, syntax)),
    { seed: 1, numRuns: 300 },
  ),
);

test("generated axioms come back from functional syntax whole", () =>
  fc.assert(
    fc.asyncProperty(someAxioms, async (axioms) => {
      expect(comparable((await throughText({ headers: [], axioms }, "functional")).axioms)).toEqual(comparable(axioms));
    }),
    { seed: 1, numRuns: 150 },
  ));

describe("degenerate axioms", () => {
  const [A, B, p, q, x] = ["A", "B", "p", "q", "x"].map(name);

  test("a union of one is its member", async () => {
    const axioms = [{ kind: "SubClassOf", sub: A, sup: { kind: "ObjectUnionOf", operands: [B] } }];
    expect((await throughText({ headers: [], axioms }, "turtle")).axioms).toEqual([{ ...axioms[0], sup: B }]);
  });

  test("a name that is a class and a datatype, or two kinds of property, keeps both uses", () =>
    expectToSurviveRdf([
      { kind: "SubClassOf", sub: A, sup: { kind: "ObjectSomeValuesFrom", property: q, filler: B } },
      { kind: "DataPropertyRange", property: p, range: A },
      { kind: "ObjectPropertyAssertion", property: p, subject: x, object: x },
    ]));

  test("an individual that shares a variable's name does not become a variable", async () => {
    const rule = (argument) => ({ kind: "DLSafeRule", body: [], head: [{ kind: "ClassAtom", class: A, argument }] });
    const axioms = [rule(x), rule({ kind: "Variable", name: x })];
    const read = await throughText({ headers: [], axioms }, "turtle");
    expect(read.axioms.map(({ head }) => head[0].argument.kind ?? head[0].argument)).toEqual([x, "Variable"]);
  });

  test("an expression may be nested as deeply as the readers allow", () => {
    let sup = B;
    for (let depth = 0; depth < 990; depth++) sup = { kind: "ObjectComplementOf", operand: sup };
    return expectToSurviveRdf([{ kind: "SubClassOf", sub: A, sup }]);
  });
});

describe("headers", () => {
  const label = (text) => ({ property: RDFS.label, value: `"${text}"` });
  const main = {
    iri: name("o"),
    versionIri: name("v"),
    imports: [name("part"), name("far")],
    annotations: [label("O")],
  };

  test.each(["functional", "turtle", "rdfxml"])("come back from %s", async (syntax) => {
    const header = { ...main, annotations: [{ ...label("O"), annotations: [label("why")] }] };
    expect((await throughText({ headers: [header], axioms: [] }, syntax)).headers).toEqual([header]);
  });

  test("merge into the one that no other imports", () => {
    const headers = [{ iri: name("part"), imports: [], annotations: [label("P")] }, main];
    expect(write({ headers, axioms: [] }, "functional").split("\n\n")[1].split("\n")).toEqual([
      `Ontology(${name("o")} ${name("v")}`,
      `Import(${name("far")})`,
      'Annotation(rdfs:label "O")',
      'AnnotationAssertion(rdfs:label :part "P")',
      ")",
      "",
    ]);
  });
});
