import { expect, test } from "vitest";
import { KnowledgeBase } from "../../src/app/index.js";
import { workspace } from "../support/cli.js";

const DECLARATIONS = [..."rst"].map((name) => `Declaration(ObjectProperty(:${name}))`).join(" ");

async function profileOf(axioms: string) {
  const kb = await KnowledgeBase.open({ reasoning: "none" });
  await kb.loadText(
    `Prefix(:=<urn:x:>) Ontology(${DECLARATIONS} Declaration(DataProperty(:p)) Declaration(DataProperty(:q)) ${axioms})`,
  );
  return kb.profile();
}

const sub = (expression: string) => `SubClassOf(${expression} :Z)`;
const sup = (expression: string) => `SubClassOf(:Z ${expression})`;
const chain = (members: string, property: string) => `SubObjectPropertyOf(ObjectPropertyChain(${members}) ${property})`;
const edge = (ends: string) => `ObjectPropertyAssertion(:r ${ends})`;
const ALL = "EL QL RL Horn DL";

/** An expression, the profiles that take it as a subclass, and those that take it as a superclass. */
const EXPRESSIONS = [
  [":A", ALL, ALL],
  ["owl:Thing", "EL QL Horn DL", "EL QL Horn DL"],
  ["ObjectIntersectionOf(:A :B)", "EL RL Horn DL", ALL],
  ["ObjectUnionOf(:A :B)", "RL Horn DL", "DL"],
  ["ObjectComplementOf(:A)", "DL", "QL RL Horn DL"],
  ["ObjectOneOf(:a)", "EL RL Horn DL", "EL Horn DL"],
  ["ObjectOneOf(:a :b)", "RL Horn DL", "DL"],
  ["ObjectSomeValuesFrom(:r owl:Thing)", ALL, "EL QL Horn DL"],
  ["ObjectSomeValuesFrom(:r :A)", "EL RL Horn DL", "EL QL Horn DL"],
  ["ObjectSomeValuesFrom(ObjectInverseOf(:r) :A)", "RL Horn DL", "QL Horn DL"],
  ["ObjectSomeValuesFrom(:r ObjectIntersectionOf(:A :B))", "EL RL Horn DL", "EL Horn DL"],
  ["ObjectAllValuesFrom(:r :A)", "DL", "RL Horn DL"],
  ["ObjectHasValue(:r :a)", "EL RL Horn DL", "EL RL Horn DL"],
  ["ObjectHasSelf(:r)", "EL Horn DL", "EL Horn DL"],
  ["ObjectMinCardinality(3 :r)", "DL", "Horn DL"],
  ["ObjectMaxCardinality(1 :r :A)", "DL", "RL Horn DL"],
  ["ObjectMaxCardinality(2 :r)", "DL", "DL"],
  ["ObjectExactCardinality(1 :r)", "DL", "Horn DL"],
  ["DataSomeValuesFrom(:p xsd:integer)", ALL, "EL QL Horn DL"],
  ["DataAllValuesFrom(:p xsd:integer)", "DL", "RL Horn DL"],
  ['DataHasValue(:p "a")', "EL RL Horn DL", "EL RL Horn DL"],
  ["DataMinCardinality(3 :p)", "DL", "Horn DL"],
  ["DataMaxCardinality(1 :p)", "DL", "RL Horn DL"],
];

test.each([
  ...EXPRESSIONS.flatMap(([expression, asSub, asSuper]) => [
    [sub(expression), asSub],
    [sup(expression), asSuper],
  ]),
  ["EquivalentClasses(:A ObjectIntersectionOf(:B :C))", "EL RL Horn DL"],
  ["EquivalentClasses(:A ObjectSomeValuesFrom(:r owl:Thing))", "EL QL Horn DL"],
  ["DisjointClasses(:A :B :C)", ALL],
  ["DisjointUnion(:A :B :C)", "DL"],
  ["SubObjectPropertyOf(:r :s) EquivalentObjectProperties(:s :t) ObjectPropertyDomain(:r :A)", ALL],
  ["SubDataPropertyOf(:p :q) EquivalentDataProperties(:p :q) DataPropertyDomain(:p :A)", ALL],
  ["DisjointObjectProperties(:r :s)", "QL RL Horn DL"],
  ["DisjointDataProperties(:p :q)", "QL RL Horn DL"],
  ["InverseObjectProperties(:r :s)", "QL RL Horn DL"],
  ["FunctionalObjectProperty(:r)", "RL Horn DL"],
  ["InverseFunctionalObjectProperty(:r)", "RL Horn DL"],
  ["ReflexiveObjectProperty(:r)", "EL QL Horn DL"],
  ["IrreflexiveObjectProperty(:r)", "QL RL Horn DL"],
  ["SymmetricObjectProperty(:r)", "QL RL Horn DL"],
  ["AsymmetricObjectProperty(:r)", "QL RL Horn DL"],
  ["TransitiveObjectProperty(:r)", "EL RL Horn DL"],
  ["FunctionalDataProperty(:p)", "EL RL Horn DL"],
  ["HasKey(:A (:r) (:p))", "EL RL Horn DL"],
  ["SameIndividual(:a :b)", "EL RL Horn DL"],
  [`DifferentIndividuals(:a :b) ClassAssertion(:A :a) ${edge(":a :b")} DataPropertyAssertion(:p :a "a"@en)`, ALL],
  ["ClassAssertion(ObjectHasValue(:r :b) :a)", "EL RL Horn DL"],
  ["NegativeObjectPropertyAssertion(:r :a :b)", "EL RL Horn DL"],
  ['NegativeDataPropertyAssertion(:p :a "a")', "EL RL Horn DL"],
  ["DataPropertyRange(:p DataIntersectionOf(xsd:integer xsd:decimal))", ALL],
  ['DataPropertyRange(:p DataOneOf("a"))', "EL Horn DL"],
  ['DataPropertyRange(:p DataOneOf("a" "b"))', "Horn DL"],
  ["DataPropertyRange(:p DataComplementOf(xsd:integer))", "Horn DL"],
  ['DataPropertyRange(:p DatatypeRestriction(xsd:integer xsd:minInclusive "1"^^xsd:integer))', "Horn DL"],
  ["DataPropertyRange(:p owl:real)", "EL QL Horn DL"],
  ["DataPropertyRange(:p xsd:date)", "Horn"],
  ['DataPropertyAssertion(:p :a "a") DataPropertyAssertion(:p :b "1"^^xsd:double)', "RL Horn DL"],
  ['DataPropertyAssertion(:p :a "a"^^xsd:integer)', "Horn"],
  ['AnnotationAssertion(rdfs:comment :A "2020-01-01"^^xsd:date)', ALL],
  ["Declaration(Datatype(:D)) DatatypeDefinition(:D xsd:integer) DataPropertyRange(:p :D)", ALL],
  ["Declaration(Datatype(:D)) DatatypeDefinition(:D DataIntersectionOf(:D xsd:integer))", "Horn"],
  [chain(":r :s", ":s"), "EL RL Horn DL"],
  [`${chain(":r :s", ":t")} ObjectPropertyRange(:t :A)`, "RL Horn DL"],
  [`${chain(":r :s", ":t")} ObjectPropertyRange(:t :A) ObjectPropertyRange(:s :A)`, "EL RL Horn DL"],
  [chain(":r :s :r", ":s"), "Horn"],
  [`${chain(":r :s", ":s")} ${chain(":s :r", ":r")}`, "Horn"],
  [`${chain(":r :s", ":t")} SubObjectPropertyOf(:t :r)`, "Horn"],
  ["TransitiveObjectProperty(:r) SubObjectPropertyOf(:r :s) FunctionalObjectProperty(:s)", "Horn"],
  ["TransitiveObjectProperty(:s) SubObjectPropertyOf(:r :s) FunctionalObjectProperty(:r)", "RL Horn DL"],
  ["Declaration(DataProperty(:r))", "Horn"],
  ['DataPropertyAssertion(:r :a "a")', "Horn"],
  ["SubClassOf(:A :B) ClassAssertion(:B :A)", ALL],
  ["SubClassOf(:A rdf:Bag)", "Horn"],
  [`${edge(":a _:x")} ${edge("_:x _:y")}`, "RL Horn DL"],
  [`${edge("_:y _:x")} ${edge("_:x _:y")}`, "Horn"],
  [`${edge(":a _:x")} ${edge("_:x :b")}`, "Horn"],
  ["SameIndividual(:a _:x)", "Horn"],
])("%s is in %s", async (axioms, expected) => {
  const { profiles } = await profileOf(axioms);
  expect(
    Object.keys(profiles)
      .filter((name) => profiles[name].member)
      .join(" "),
  ).toBe(expected);
});

test.each([
  ["SubObjectPropertyOf(:r :s)", "ELH"],
  [sup("ObjectUnionOf(:A :B)"), "ALC"],
  [
    `TransitiveObjectProperty(:t) SubDataPropertyOf(:p :q) ${sup("ObjectMinCardinality(2 ObjectInverseOf(:r) :A)")}`,
    "SHIQ(D)",
  ],
  [`${chain(":r :s", ":t")} ${sup("ObjectOneOf(:a :b)")}`, "SRO"],
])("%s is %s", async (axioms, logic) => {
  expect((await profileOf(axioms)).logic).toBe(logic);
});

test("roles, reasons and what auto does", async () => {
  const existentials = [":r", ":s"].map((role) => sup(`ObjectSomeValuesFrom(${role} :A)`)).join(" ");
  const { roles, profiles, undeclared } = await profileOf(`${existentials} FunctionalObjectProperty(:s)`);
  expect(roles).toMatchObject([
    { role: ":r", reuseSafe: true },
    { role: ":s", reuseSafe: false, axioms: ["FunctionalObjectProperty(:s)"] },
  ]);
  expect((await profileOf(existentials)).auto).toMatchObject({ method: "reuse", complete: true, impliesUnnamed: true });
  expect(undeclared).toEqual([":Z", ":A"]);
  expect(profiles.RL.violations[0].reason).toBe("ObjectSomeValuesFrom is not allowed as a superclass");
});

test("the command profiles an inconsistent knowledge base", () => {
  const { scops, read } = workspace({ "a.ttl": ":a a owl:Nothing . :r a owl:SymmetricProperty ." });
  const { status, stdout } = scops(["profile", "a.ttl", "--report", "report.json"]);
  expect(status).toBe(0);
  expect(stdout).toContain("OWL 2 EL: no, because of 1 axiom\n  SymmetricObjectProperty is not allowed");
  expect(read("report.json")).toBe(scops(["profile", "a.ttl", "--format", "json"]).stdout);
});
