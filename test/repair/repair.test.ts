import { describe, expect, it } from "vitest";
import { repairSources } from "../../src/app/repair-sources.js";
import { textSource } from "../../src/rdf/read/inputs.js";
import { Warnings } from "../../src/support/warnings.js";
import { EX } from "../support/triples.js";

/** The repair of axioms in functional syntax, with `Object` left out of its constructors' names. */
async function repairOf(axioms: string, settings = {}) {
  const source = textSource(`Prefix(:=<${EX}>) Ontology(${axioms})`, { name: "tbox.ofn", baseIri: EX });
  const { text, ...findings } = await repairSources([source], "functional", { warnings: new Warnings(), ...settings });
  const document = [...text].join("");
  const lines = document.split("\n").map((line) => line.trim().replaceAll("Object", ""));
  return { ...findings, document, axioms: lines.filter((line) => /^(?!Prefix|Ontology|Declaration)\w/.test(line)) };
}

const some = (role, filler) => `ObjectSomeValuesFrom(${role} ${filler})`;

describe("the paper's examples", () => {
  it.each([undefined, "none", "lite", "full"])("repairs Example 1 with one axiom, in mode %s", async (normalise) => {
    const { axioms, completeness, summary } = await repairOf(
      `SubClassOf(:PhDSt :GradSt) SubClassOf(:GradSt ${some(":takes", ":Course")})
       SubClassOf(${some(":takes", ":Course")} :Student) SubClassOf(:Student :Person)`,
      { normalise },
    );
    expect(axioms).toEqual(["SubClassOf(:GradSt :Student)"]);
    expect(summary).toMatchObject({ axioms: 1, subsumptions: 1, depth: 0, helperClasses: 0 });
    expect(completeness.complete).toBe(true);
  });

  it("needs nothing for Example 2, as the RL part of an axiom is kept, and names the axiom that is not Horn", async () => {
    const first = `SubClassOf(:A ObjectIntersectionOf(:B ${some(":R", "ObjectUnionOf(ObjectOneOf(:o) :D)")}))`;
    const { axioms, completeness } = await repairOf(`${first} SubClassOf(:B :C)`);
    expect(axioms).toEqual([]);
    expect(completeness.complete).toBe(false);
    expect(completeness.gaps[0].items).toEqual([first]);
  });
});

describe("step 1", () => {
  const nested = `SubClassOf(:A ${some(":r", ":B")})
    SubClassOf(${some(":s", `ObjectIntersectionOf(:C ${some(":r", ":B")})`)} :D)`;

  it("unfolds helpers, or defines them under IRIs that no other repair has", async () => {
    const unfolded = await repairOf(nested);
    expect(unfolded.axioms).toEqual(["SubClassOf(SomeValuesFrom(:s IntersectionOf(:A :C)) :D)"]);
    expect(unfolded.summary).toMatchObject({ existentials: 1, depth: 1, normalise: "none" });

    const namespaceOf = async (axioms) =>
      /urn:scops:repair:\w+/.exec((await repairOf(axioms, { normalise: "full" })).document)[0];
    expect(await namespaceOf(nested)).toBe(await namespaceOf(nested));
    expect(await namespaceOf(nested)).not.toBe(await namespaceOf(nested.replace(":D", ":E")));
  });

  it("falls back when unfolding blows up", async () => {
    const roles = Array.from({ length: 14 }, (_, index) => index);
    const existentials = roles.map((index) => `SubClassOf(:A${index} ${some(`:r${index}`, ":B")})`);
    const all = roles.map((index) => some(`:r${index}`, ":B")).join(" ");
    const { summary } = await repairOf(`${existentials.join(" ")} SubClassOf(ObjectIntersectionOf(${all}) :C)`);
    expect(summary).toMatchObject({ normalise: "lite", blewUp: true });
    expect(summary.axioms).toBeLessThan(60);
  });

  it("leaves out a condition that another implies", async () => {
    const { axioms } = await repairOf(`SubClassOf(:A :P) SubClassOf(:A ${some(":r", ":B")})
      SubClassOf(ObjectIntersectionOf(:P ${some(":r", ":B")}) :C)`);
    expect(axioms).toEqual(["SubClassOf(:A :C)"]);
  });

  it("needs no helper for a transitive role", async () => {
    const { axioms } = await repairOf(`TransitiveObjectProperty(:r)
      SubClassOf(:A ${some(":r", ":B")}) SubClassOf(${some(":r", ":B")} :C)`);
    expect(axioms).toEqual(["SubClassOf(:A :C)", "SubClassOf(SomeValuesFrom(:r :A) :C)"]);
  });

  it.each([
    ["SubClassOf(owl:Thing ObjectAllValuesFrom(:r :A))", "SubClassOf(SomeValuesFrom(InverseOf(:r) owl:Thing) :A)"],
    ["SubClassOf(:A ObjectExactCardinality(1 :r))", "SubClassOf(:A MaxCardinality(1 :r))"],
    [`SubClassOf(:A ${some(":r", "ObjectOneOf(:o)")})`, "SubClassOf(:A HasValue(:r :o))"],
    ["SubClassOf(ObjectComplementOf(:B) ObjectComplementOf(:A))", "SubClassOf(:A :B)"],
    ["SubClassOf(:A DataSomeValuesFrom(:p xsd:int)) DataPropertyDomain(:p :B)", "SubClassOf(:A :B)"],
  ])("says %s in RL", async (axiom, expected) => {
    expect((await repairOf(axiom)).axioms).toEqual([expected]);
  });

  it.each([
    ["SubClassOf(owl:Thing :A)", "Body(ClassAtom(owl:Thing Variable(variable:x0))) Head(ClassAtom(:A"],
    ["SubClassOf(:A ObjectHasSelf(:r))", "Head(PropertyAtom(:r Variable(variable:x0) Variable(variable:x0)))"],
    [
      `DatatypeDefinition(:big DatatypeRestriction(xsd:int xsd:minInclusive "5"^^xsd:int))
       SubClassOf(DataSomeValuesFrom(:p :big) :A)`,
      "DataRangeAtom(DatatypeRestriction(xsd:int",
    ],
  ])("says %s in a flagged SWRL rule", async (axiom, part) => {
    const { axioms, summary } = await repairOf(axiom);
    expect(summary).toMatchObject({ axioms: 1, swrlRules: 1 });
    expect(axioms[0]).toContain('Annotation(rdfs:comment "Not in OWL 2 RL');
    expect(axioms[0]).toContain(part);
  });

  it("says that it cannot refer to an anonymous individual", async () => {
    const { axioms, completeness } = await repairOf(
      `ClassAssertion(${some(":r", ":B")} _:x) ObjectPropertyDomain(:r :A)`,
    );
    expect(axioms).toEqual([]);
    expect(completeness.gaps.map(({ reason }) => reason)).toEqual([expect.stringContaining("anonymous")]);
  });
});

describe("steps 2 and 3", () => {
  /** Each says sub ⊑ sup in a way that RL cannot read. */
  const hidden = (...pairs) =>
    pairs.map(([sub, sup]) => `SubClassOf(ObjectComplementOf(${sup}) ObjectComplementOf(${sub}))`).join(" ");

  it("keeps one of two equivalent axioms, or both without the quadratic phase", async () => {
    const tbox = `EquivalentClasses(:A :B) ${hidden([":A", ":C"], [":B", ":C"])}`;
    expect((await repairOf(tbox)).axioms).toEqual(["SubClassOf(:A :C)"]);
    expect((await repairOf(tbox, { skipQuadratic: true })).axioms).toHaveLength(2);
  });

  it("does not let one frozen body help another through an individual", async () => {
    const { axioms } = await repairOf(`SubClassOf(:A ObjectHasValue(:r :o)) SubClassOf(:B ObjectHasValue(:s :o))
      ObjectPropertyRange(:r :E) SubClassOf(${some(":s", ":E")} :D) ${hidden([":A", ":C"], [":B", ":D"])}`);
    expect(axioms).toEqual(["SubClassOf(:A :C)", "SubClassOf(:B :D)"]);
  });

  it("does not rely on the data", async () => {
    const { axioms } = await repairOf(`SubClassOf(:B ObjectHasValue(:s :o)) ClassAssertion(:E :o)
      SubClassOf(${some(":s", ":E")} :D) ${hidden([":B", ":D"])}`);
    expect(axioms).toEqual(["SubClassOf(:B :D)"]);
  });

  it("drops in step 3 what the target derives with a DL-safe rule", async () => {
    const rule = "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))";
    expect((await repairOf(`${rule} ${hidden([":A", ":B"])}`)).summary.afterStep).toEqual([1, 1, 0]);
  });
});
