import { describe, expect, it } from "vitest";
import { transformSources } from "../../../src/app/transform-sources.js";
import { textSource } from "../../../src/rdf/read/inputs.js";
import { Warnings } from "../../../src/support/warnings.js";
import { readOwl } from "../../ontology/read/documents.js";
import { EX } from "../../support/triples.js";
import { consequencesOf } from "./consequences.js";

const names = (letters) => [...letters].map((letter) => `<${EX}${letter}>`);

async function transformed(target, axioms: string) {
  const source = textSource(`Prefix(:=<${EX}>) Ontology(${axioms})`, { name: "in.ofn", baseIri: EX });
  const result = await transformSources([source], target, "functional", { warnings: new Warnings() });
  const text = [...result.text].join("");
  const consequences = consequencesOf((await readOwl(text, "functional")).axioms, names("ABCD"), names("ab"));
  const outside = result.completeness.gaps.flatMap(({ items }) => items);
  return { ...result, text, consequences, outside, reasons: result.completeness.gaps.map(({ reason }) => reason) };
}

const sub = (left, right) => `SubClassOf(${left} ${right})`;
const some = (role, filler) => `ObjectSomeValuesFrom(${role} ${filler})`;
const all = (role, filler) => `ObjectAllValuesFrom(${role} ${filler})`;
const inv = (role) => `ObjectInverseOf(${role})`;

describe("to EL", () => {
  it("leaves the inverse of Example 1, which is not rewritable", async () => {
    const { consequences, outside } = await transformed(
      "el",
      `${sub(":A", some(inv(":r"), ":B"))} ${sub(":B", some(":r", ":C"))} ${sub(":B", "ObjectMaxCardinality(1 :r)")}
       ClassAssertion(:A :a)`,
    );
    expect(consequences).toContain("a a C");
    expect(outside).toContain(sub(":A", some(inv(":r"), ":B")));
  });

  it("rewrites the inverse of Example 2 in spite of its cardinality", async () => {
    const { text, consequences } = await transformed(
      "el",
      `SubObjectPropertyOf(:r ${inv(":t")}) SubObjectPropertyOf(:s ${inv(":t")}) ${sub(":A", some(":r", ":B"))}
       ${sub(":A", some(":s", ":C"))} ${sub(":A", `ObjectMaxCardinality(1 ${inv(":t")})`)}
       ${sub("ObjectIntersectionOf(:B :C)", ":D")} ${sub(some(":r", ":D"), ":B")}
       ClassAssertion(:A :a) ObjectPropertyAssertion(:t :b :a)`,
    );
    expect(text).not.toContain("Inverse");
    expect(consequences).toEqual(expect.arrayContaining(["a a B", "b a B", "b a C", "b a D"]));
  });

  it("keeps Example 3 inconsistent, with one universal left", async () => {
    const { consequences, outside } = await transformed(
      "el",
      `SubObjectPropertyOf(:r ${inv(":s")}) ${sub(":A", all(":s", ":B"))} ${sub(":B", some(":r", ":C"))}
       ${sub(some(":s", ":B"), ":D")} DisjointClasses(:C :D) ClassAssertion(:A :a) ObjectPropertyAssertion(:s :a :b)`,
    );
    expect(consequences).toEqual(["inconsistent"]);
    expect(outside).toEqual([expect.stringContaining("SubClassOf(:B ObjectAllValuesFrom(helper:inverse")]);
  });

  it("keeps the round trip of Example 4", async () => {
    const { text, consequences } = await transformed(
      "el",
      `SymmetricObjectProperty(:r) TransitiveObjectProperty(:r) ${sub(":A", some(":r", ":B"))} ${sub(":A", ":C")}
       ${sub(some(inv(":r"), ":C"), ":D")} ClassAssertion(:A :a)`,
    );
    expect(text).not.toMatch(/Inverse|Symmetric/);
    expect(consequences).toContain("a a D");
  });

  it.each([
    ["", "A ⊑ C"],
    ["ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :b :a)", "inconsistent"],
    ["ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:s :b :a)", "inconsistent"],
    [`SubObjectPropertyOf(:r ${inv(":s")})`, "A ⊑ Nothing"],
    ["ReflexiveObjectProperty(:r)", "inconsistent"],
    ['DataPropertyAssertion(:p :a "x") DataPropertyAssertion(:q :a "x")', "inconsistent"],
  ])("brings QL into EL (Corollary 1) %s", async (more, consequence) => {
    const { consequences, completeness } = await transformed(
      "el",
      `${sub(":A", some(inv(":r"), ":B"))} ObjectPropertyRange(:r :C) AsymmetricObjectProperty(:r)
       DisjointObjectProperties(:r ${inv(":s")}) DisjointDataProperties(:p :q) ${more}`,
    );
    expect(completeness).toEqual({ complete: true, gaps: [] });
    expect(consequences).toContain(consequence);
  });
});

describe("to RL", () => {
  it("shares the witness of the reuse-safe role of Example 5 only", async () => {
    const { summary, outside } = await transformed(
      "rl",
      `${sub(":A", some(":r", ":B"))} ${sub(":A", all(":r", ":C"))} ${sub(":C", some(":s", ":D"))}`,
    );
    expect(outside).toEqual([sub(":A", some(":r", ":B"))]);
    expect(summary.helperIndividuals).toBe(1);
  });

  it("gives a witness its class only once it is needed", async () => {
    const { consequences, outside } = await transformed("rl", sub(":A", some(":r", ":B")) + sub(":B", "owl:Nothing"));
    expect(outside).toEqual([]);
    expect(consequences).toContain("A ⊑ Nothing");
  });

  it.each([
    ["SymmetricObjectProperty(:r) TransitiveObjectProperty(:r)", "would link those who share"],
    [`SubObjectPropertyOf(ObjectPropertyChain(:r ${inv(":r")}) :s)`, "chain"],
    ["IrreflexiveObjectProperty(:r)", "cycles among witnesses"],
    ["HasKey(:A (:r) ())", "a key"],
    [sub(":A", "ObjectUnionOf(:B :C)"), "not Horn"],
  ])("shares no witness under %s", async (axioms, reason) => {
    const { summary, reasons } = await transformed("rl", `${sub(":A", some(":r", ":A"))} ${axioms}`);
    expect(summary.helperIndividuals).toBe(0);
    expect(reasons).toContainEqual(expect.stringContaining(reason));
  });
});

describe("to ALCH", () => {
  const integers = (facets) => `DatatypeRestriction(xsd:integer ${facets.replace(/\d+/g, '"$&"^^xsd:integer')})`;
  const oneOf = (...literals) => `DataOneOf(${literals.join(" ")})`;

  it.each([
    [integers("xsd:minExclusive 0 xsd:maxExclusive 2"), oneOf('"1.0"^^xsd:decimal'), ["A ⊑ B"]],
    [oneOf('"9"^^xsd:integer'), integers("xsd:minExclusive 5"), ["A ⊑ B"]],
    [oneOf('"1"^^xsd:integer'), `DataComplementOf(${integers("xsd:minExclusive 5")})`, ["A ⊑ B"]],
    [oneOf('"1.5"^^xsd:decimal'), "DataComplementOf(xsd:integer)", ["A ⊑ B"]],
    ["xsd:boolean", oneOf('"true"^^xsd:boolean', '"false"^^xsd:boolean'), ["A ⊑ B"]],
    [oneOf('"a"', '"b"'), "xsd:string", ["A ⊑ B"]],
    ["xsd:decimal", "xsd:integer", []],
  ])("relates %s to %s", async (given, tested, expected) => {
    const { text, consequences, outside } = await transformed(
      "alch",
      sub(":A", `DataSomeValuesFrom(:p ${given})`) + sub(`DataSomeValuesFrom(:p ${tested})`, ":B"),
    );
    expect(text).not.toContain("Data");
    expect([consequences, outside]).toEqual([expected, []]);
  });

  it("leaves a data property whose values are counted", async () => {
    const { outside } = await transformed("alch", "FunctionalDataProperty(:p)");
    expect(outside).toEqual(["FunctionalDataProperty(:p)"]);
  });

  it("follows Algorithm 3, and says what Ω loses", async () => {
    const { consequences, outside, summary } = await transformed(
      "alch",
      `InverseObjectProperties(:r :s) TransitiveObjectProperty(:r) ${sub(":A", some(":r", some(":r", ":B")))}
       ${sub(":B", all(":s", ":C"))}`,
    );
    expect([consequences, outside]).toEqual([["A ⊑ C"], []]);
    expect(summary.caveats).toContainEqual(expect.stringContaining("by transitivity or a chain are not kept"));
  });
});
