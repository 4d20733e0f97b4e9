import fc from "fast-check";
import { expect, it } from "vitest";
import { printManchester } from "../../../src/ontology/manchester/print.js";
import { signatureOf } from "../../../src/ontology/signature.js";
import { Prefixes } from "../../../src/rdf/prefixes.js";
import { NAMESPACE, randomAxiom } from "../../support/random-axioms.js";
import { comparable } from "../../support/comparable-axioms.js";
import { readOwl } from "../read/documents.js";

const prefixes = new Prefixes();
prefixes.add({ "": NAMESPACE });
const abbreviate = (term) => prefixes.abbreviate(term);

const SECTIONS =
  "SubClassOf EquivalentTo DisjointWith DisjointUnionOf HasKey SubPropertyOf InverseOf Domain Range SameAs DifferentFrom";
const SECTION = new RegExp(` (${SECTIONS.replaceAll(" ", "|")}) `);

/** The line with the frame's keyword, and the section's colon, that a document needs. */
function framed(axiom) {
  const { kind } = axiom;
  const line = printManchester(axiom, abbreviate);
  const sort = /(Object|Data|Annotation)Propert/.exec(kind)?.[1];
  if (/^(Rule|(Equivalent|Disjoint)(Classes|Properties)|SameIndividual|DifferentIndividuals): /.test(line)) return line;
  if (kind === "Declaration") return line;
  if (kind === "ClassAssertion") return `Individual: ${line.replace(" Type ", " Types: ")}`;
  if (kind === "AnnotationAssertion") return `Individual: ${line.replace(" ", " Annotations: ")}`;
  if (kind.endsWith("Assertion")) return `Individual: ${line.replace(" ", " Facts: ")}`;
  if (axiom.chain?.length > 1)
    return line.replace(/(.*) SubPropertyOf (.*)/, "ObjectProperty: $2 SubPropertyChain: $1");
  if (/^[A-Z]\w+: /.test(line)) return line.replace(/(\w+): (.*)/, `${sort}Property: $2 Characteristics: $1`);
  const frame = sort ? `${sort}Property` : (/Datatype|Individual/.exec(kind)?.[0] ?? "Class");
  return `${frame}: ${line.replace(SECTION, " $1: ")}`;
}

function declarationsFor(axiom) {
  const { datatypes, dataProperties, objectProperties, classes } = signatureOf([axiom]);
  const frames = {
    Datatype: datatypes,
    DataProperty: dataProperties,
    ObjectProperty: objectProperties,
    Class: classes,
  };
  return Object.entries(frames).flatMap(([frame, names]) => [...names].map((name) => `${frame}: ${name}`));
}

it("prints every axiom so that the reader gives it back", async () => {
  const check = async (axiom) => {
    const text = [`Prefix: : <${NAMESPACE}>`, "Ontology:", ...declarationsFor(axiom), framed(axiom)].join("\n");
    const { axioms } = await readOwl(text, "manchester");
    expect(comparable(axioms), text).toContain(comparable([axiom])[0]);
  };
  await fc.assert(fc.asyncProperty(randomAxiom({ annotations: false }), check), { seed: 8, numRuns: 400 });
});

it("brackets operands, and writes numbers bare", () => {
  const [A, p] = ["A", "p"].map((local) => `<${NAMESPACE}${local}>`);
  const value = { kind: "DataHasValue", property: p, value: '"1"^^<http://www.w3.org/2001/XMLSchema#integer>' };
  const sup = { kind: "ObjectUnionOf", operands: [A, { kind: "ObjectComplementOf", operand: value }] };
  expect(printManchester({ kind: "SubClassOf", sub: A, sup }, abbreviate)).toBe(
    ":A SubClassOf :A or (not (:p value 1))",
  );
});
