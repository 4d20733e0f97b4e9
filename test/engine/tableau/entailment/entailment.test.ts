import { describe, expect, test } from "vitest";
import { KnowledgeBase } from "../../../../src/app/index.js";

const ontology = (axioms) => `Prefix(:=<http://example.org/>) Ontology(${axioms})`;
const turtle = (triples) => `@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
  @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . ${triples}`;

async function knowledgeOf(text, options = {}) {
  const kb = await KnowledgeBase.open(options);
  await kb.loadText(text);
  return kb;
}

async function entails(premise, conclusion, options = {}) {
  return (await knowledgeOf(ontology(premise))).entails(ontology(conclusion), options);
}

const [x, y, v] = ["x", "y", "v"].map((name) => `Variable(:${name})`);
const rule = (body, head) => `DLSafeRule(Body(${body}) Head(${head}))`;
const atLeast = (bound) => `DatatypeRestriction(xsd:integer xsd:minInclusive "${bound}"^^xsd:integer)`;
const CASES = "SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :D) SubClassOf(:C :D)";
const IMPOSSIBLE = `${CASES} ClassAssertion(:A :a) ClassAssertion(ObjectComplementOf(:D) :a)`;
const BELOW = "SubObjectPropertyOf(:r :s)";
const INVERSE = "InverseObjectProperties(:r :s)";
const DATA_BELOW = "SubDataPropertyOf(:d :e)";

describe("each kind of axiom", () => {
  // prettier-ignore
  test.each([
    [CASES, "SubClassOf(:A :D)", "SubClassOf(:A :B)"],
    ["SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:C :A) SubClassOf(:D :A)", "EquivalentClasses(:A :B :C)", "EquivalentClasses(:D :A :B)"],
    ["DisjointClasses(:A :B :C) SubClassOf(:D :A)", "DisjointClasses(:D :B :C)", "DisjointClasses(:D :B :A)"],
    [`${CASES} SubClassOf(:D :A) DisjointClasses(:B :C)`, "DisjointUnion(:A :B :C)", "DisjointUnion(:A :B :D)"],
    [`${BELOW} SubObjectPropertyOf(:s :t)`, "SubObjectPropertyOf(:r :t)", "SubObjectPropertyOf(:t :r)"],
    [`${BELOW} TransitiveObjectProperty(:s)`, "SubObjectPropertyOf(ObjectPropertyChain(:r :s :r) :s)", "SubObjectPropertyOf(ObjectPropertyChain(:r :r) :r)"],
    ["", "SubObjectPropertyOf(:r owl:topObjectProperty)", "SubObjectPropertyOf(owl:topObjectProperty :r)"],
    [`${INVERSE} InverseObjectProperties(:s :t)`, "EquivalentObjectProperties(:r :t)", "EquivalentObjectProperties(:r :s)"],
    ["ObjectPropertyRange(:r :A) ObjectPropertyRange(:s :B) DisjointClasses(:A :B)", "DisjointObjectProperties(:r :s)", "DisjointObjectProperties(:r :t)"],
    [`SymmetricObjectProperty(:r) ${BELOW}`, "InverseObjectProperties(:r :r)", "InverseObjectProperties(:r :s)"],
    [`${INVERSE} ObjectPropertyRange(:s :A)`, "ObjectPropertyDomain(:r :A)", "ObjectPropertyDomain(:s :A)"],
    [`${INVERSE} ObjectPropertyDomain(:s :A)`, "ObjectPropertyRange(:r :A)", "ObjectPropertyRange(:s :A)"],
    ["ObjectPropertyRange(:r ObjectOneOf(:a))", "FunctionalObjectProperty(:r)", "InverseFunctionalObjectProperty(:r)"],
    [`${INVERSE} FunctionalObjectProperty(:s)`, "InverseFunctionalObjectProperty(:r)", "FunctionalObjectProperty(:r)"],
    [`${BELOW} ReflexiveObjectProperty(:r)`, "ReflexiveObjectProperty(:s)", "ReflexiveObjectProperty(:t)"],
    ["AsymmetricObjectProperty(:r)", "IrreflexiveObjectProperty(:r)", "IrreflexiveObjectProperty(:s)"],
    [`InverseObjectProperties(:r :r) ${BELOW}`, "SymmetricObjectProperty(:r)", "SymmetricObjectProperty(:s)"],
    [`${BELOW} AsymmetricObjectProperty(:s) IrreflexiveObjectProperty(:t)`, "AsymmetricObjectProperty(:r)", "AsymmetricObjectProperty(:t)"],
    [`${INVERSE} TransitiveObjectProperty(:s) SubObjectPropertyOf(:t :s)`, "TransitiveObjectProperty(:r)", "TransitiveObjectProperty(:t)"],
    [`${DATA_BELOW} SubDataPropertyOf(:e :f)`, "SubDataPropertyOf(:d :f)", "SubDataPropertyOf(:f :d)"],
    ["", "SubDataPropertyOf(:d owl:topDataProperty)", "SubDataPropertyOf(:d owl:bottomDataProperty)"],
    [`${DATA_BELOW} SubDataPropertyOf(:e :d) SubDataPropertyOf(:e :f)`, "EquivalentDataProperties(:d :e)", "EquivalentDataProperties(:d :f)"],
    ["DataPropertyRange(:d xsd:string) DataPropertyRange(:e xsd:integer)", "DisjointDataProperties(:d :e)", "DisjointDataProperties(:d :f)"],
    [`${DATA_BELOW} DataPropertyDomain(:e :A)`, "DataPropertyDomain(:d :A)", "DataPropertyDomain(:d :B)"],
    ["DataPropertyRange(:d xsd:byte)", "DataPropertyRange(:d xsd:short)", "DataPropertyRange(:d xsd:unsignedByte)"],
    ['DataPropertyRange(:d DataOneOf("a")) DataPropertyRange(:e xsd:boolean)', "FunctionalDataProperty(:d)", "FunctionalDataProperty(:e)"],
    [`DatatypeDefinition(:T ${atLeast(1)})`, "DatatypeDefinition(:T xsd:positiveInteger)", "DatatypeDefinition(:T xsd:nonNegativeInteger)"],
    [`${CASES} HasKey(:D (:s) ()) ${BELOW}`, "HasKey(:A (:r) ())", "HasKey(:A (:t) ())"],
    [`${CASES} HasKey(:D (:r) (:e)) ${DATA_BELOW}`, "HasKey(:A (:r) (:d))", "HasKey(:A () (:d))"],
    ["ClassAssertion(ObjectOneOf(:b :c) :a) DifferentIndividuals(:a :c)", "SameIndividual(:a :b)", "SameIndividual(:a :b :d)"],
    ["ClassAssertion(:A :a) ClassAssertion(ObjectComplementOf(:A) :b)", "DifferentIndividuals(:a :b)", "DifferentIndividuals(:a :b :c)"],
    [`${CASES} ClassAssertion(:A :a)`, "ClassAssertion(:D :a)", "ClassAssertion(:B :a)"],
    ["SubClassOf(owl:Thing :A)", "ClassAssertion(:A :stranger)", "ClassAssertion(:B :stranger)"],
    [`${BELOW} ClassAssertion(ObjectUnionOf(ObjectHasValue(:r :b) ObjectHasValue(:s :b)) :a)`, "ObjectPropertyAssertion(:s :a :b)", "ObjectPropertyAssertion(:r :a :b)"],
    [`${BELOW} NegativeObjectPropertyAssertion(:s :a :b)`, "NegativeObjectPropertyAssertion(:r :a :b)", "NegativeObjectPropertyAssertion(:r :b :a)"],
    [`${DATA_BELOW} DataPropertyAssertion(:d :a "01"^^xsd:int)`, 'DataPropertyAssertion(:e :a "1"^^xsd:integer)', 'DataPropertyAssertion(:e :a "1")'],
    ['FunctionalDataProperty(:d) DataPropertyAssertion(:d :a "p")', 'NegativeDataPropertyAssertion(:d :a "q")', 'NegativeDataPropertyAssertion(:d :b "q")'],
    [`${CASES} ${BELOW}`, rule(`ClassAtom(:A ${x}) ObjectPropertyAtom(:r ${x} ${y})`, `ClassAtom(:D ${x}) ObjectPropertyAtom(:s ${x} ${y})`), rule(`ObjectPropertyAtom(:s ${x} ${y})`, `ObjectPropertyAtom(:r ${x} ${y})`)],
    [`${DATA_BELOW} DataPropertyRange(:d xsd:byte)`, rule(`DataPropertyAtom(:d ${x} ${v})`, `DataPropertyAtom(:e ${x} ${v}) DataRangeAtom(xsd:int ${v})`), rule(`DataPropertyAtom(:e ${x} ${v})`, `DataRangeAtom(xsd:int ${v})`)],
    ["", 'Declaration(Class(:A)) AnnotationAssertion(rdfs:label :A "A")', "SubClassOf(:A :B)"],
  ])("%s entails %s", async (premise, entailed, other) => {
    expect((await entails(premise, entailed)).verdict).toBe("entailed");
    const { verdict, notEntailed, undecided } = await entails(premise, `${other} ${entailed}`);
    expect([verdict, notEntailed.length, undecided]).toEqual(["not-entailed", 1, []]);
  });
});

describe("anonymous individuals", () => {
  const premise = `${CASES} ClassAssertion(ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:s :A)) :a) ClassAssertion(:E :a)
    ObjectPropertyAssertion(:t :b :c) ObjectPropertyAssertion(:t :c :b)`;
  const path = "ObjectPropertyAssertion(:r :a _:x) ObjectPropertyAssertion(:s _:x _:y)";
  const cycle = (role) => `ObjectPropertyAssertion(${role} _:x _:y) ObjectPropertyAssertion(${role} _:y _:x)`;

  test.each([
    [`${path} ClassAssertion(:D _:y)`, "entailed"],
    [`${path} ClassAssertion(:D _:x)`, "not-entailed"],
    ["ClassAssertion(:D _:x) ClassAssertion(:E _:y)", "entailed"],
    ["ClassAssertion(:D _:x) ClassAssertion(:E _:x)", "not-entailed"],
    ["ClassAssertion(:D _:x) ClassAssertion(:E _:y) SameIndividual(_:x _:y)", "not-entailed"],
    ["ClassAssertion(:E _:x) SameIndividual(_:x :a)", "entailed"],
    ["ClassAssertion(:E _:x) DifferentIndividuals(_:x :a)", "not-entailed"],
    [cycle(":t"), "entailed"],
    [cycle(":u"), "not-entailed"],
  ])("%s is %s", async (conclusion, verdict) => {
    expect((await entails(premise, conclusion)).verdict).toBe(verdict);
  });

  test("a cycle that holds only by cases is not refuted", async () => {
    const byCases = `SymmetricObjectProperty(:r) ClassAssertion(ObjectUnionOf(ObjectHasValue(:r :b) ObjectHasValue(:r :c)) :a)`;
    expect(["entailed", "unknown"]).toContain((await entails(byCases, cycle(":r"))).verdict);
  });
});

describe("entailment", () => {
  test("an inconsistent premise entails everything", async () => {
    const choices = "ClassAssertion(ObjectUnionOf(:A :B) :a) ClassAssertion(ObjectUnionOf(:C :D) :a)";
    const premise = `${choices} DisjointClasses(ObjectUnionOf(:A :B) ObjectUnionOf(:C :D))`;
    const kb = await knowledgeOf(ontology(premise), { reasoning: "reuse" });
    expect(await kb.entails(ontology("SubClassOf(:P :Q)"))).toMatchObject({ verdict: "entailed", vacuous: true });
  });

  test("a rule applies to named individuals only", async () => {
    const link = (sub, sup) => rule(`ClassAtom(${sub} ${x})`, `ClassAtom(${sup} ${x})`);
    const premise = `${link(":A", ":B")} ${link(":B", ":C")}`;
    expect((await entails(premise, link(":A", ":C"))).verdict).toBe("entailed");
    expect((await entails(premise, "SubClassOf(:A :B)")).verdict).toBe("not-entailed");
  });

  test("an axiom that the tableau does not cover leaves the others decided", async () => {
    const uncovered = "SubClassOf(:A ObjectMinCardinality(2 :r))";
    expect(await entails("TransitiveObjectProperty(:r)", `${uncovered} SubClassOf(:A :B)`)).toMatchObject({
      notEntailed: ["SubClassOf(:A :B)"],
      undecided: [uncovered],
    });
  });

  test("the conclusion is typed by the premise, and its imports are ignored", async () => {
    const kb = await knowledgeOf(ontology(`${DATA_BELOW} SubDataPropertyOf(:e :f)`));
    const verdictOn = async (triples) => (await kb.entails(turtle(triples))).verdict;
    expect(await verdictOn(":o a owl:Ontology ; owl:imports :absent . :d rdfs:subPropertyOf :f .")).toBe("entailed");
    expect(await verdictOn(":a :d :b .")).toBe("unknown");
    expect(await verdictOn(":A rdfs:subClassOf [ a owl:Restriction ] .")).toBe("unknown");
  });

  test("the tableau's budget does not limit what is materialised", async () => {
    const premise = `${CASES} ClassAssertion(:B :a)`;
    expect(await entails(premise, "ClassAssertion(:D :a) SubClassOf(:A :D)", { budget: 0 })).toMatchObject({
      verdict: "unknown",
      undecided: ["SubClassOf(:A :D)"],
      completeness: { gaps: [{ kind: "budget" }] },
    });
  });
});

describe("consistency", () => {
  test.each([
    ["SubClassOf(:A :B) ClassAssertion(:A :a)", "consistent"],
    [`${CASES} ClassAssertion(:A :a)`, "consistent"],
    [IMPOSSIBLE, "inconsistent"],
    ["ClassAssertion(owl:Nothing :a)", "inconsistent"],
  ])("%s is %s", async (axioms, verdict) => {
    const kb = await knowledgeOf(ontology(axioms), { reasoning: "none" });
    expect((await kb.check()).verdict).toBe(verdict);
  });

  test.each([":o a owl:Ontology ; owl:imports :absent .", ":A rdfs:subClassOf [ a owl:Restriction ] ."])(
    "nothing is refuted given %s",
    async (unread) => {
      const kb = await knowledgeOf(turtle(`${unread} :a a :A .`));
      expect((await kb.check()).verdict).toBe("unknown");
      expect((await kb.entails(turtle(":a a :B . :A rdfs:subClassOf :B ."))).verdict).toBe("unknown");
      expect((await kb.entails(turtle(":a a :A ."))).verdict).toBe("entailed");
    },
  );
});
