import { describe, expect, it } from "vitest";
import { beforeAndAfter, name, tableauOf, verdictOf } from "../../support/tableau.js";

const rule = (body, head) => `DLSafeRule(Body(${body}) Head(${head}))`;
const int = (value) => `"${value}"^^xsd:integer`;
const BOTH = "ClassAssertion(:A :a) ClassAssertion(:A :b) DifferentIndividuals(:a :b)";

describe("keys and rules leave a model, and none after one more axiom", () => {
  it.each([
    [
      "a key compares values",
      `${BOTH} HasKey(:A () (:d)) DataPropertyAssertion(:d :a ${int(1)}) DataPropertyAssertion(:d :b "1")`,
      `DataPropertyAssertion(:d :b "1.0"^^xsd:decimal)`,
    ],
    [
      "a key runs out of implied values",
      `${BOTH} HasKey(:A () (:d)) SubClassOf(:A DataSomeValuesFrom(:d xsd:boolean)) DifferentIndividuals(:a :b :c)`,
      "ClassAssertion(:A :c)",
    ],
    [
      "a key needs a named value",
      `${BOTH} HasKey(:A (:r) ()) SubClassOf(:A SomeValuesFrom(:r :B))`,
      "SubClassOf(:B OneOf(:c))",
    ],
    [
      "a key follows a transitive role",
      `${BOTH} HasKey(:A (:r) ()) ObjectPropertyAssertion(:r :a :c) ObjectPropertyAssertion(:r :c :d)
       ObjectPropertyAssertion(:r :b :d)`,
      "TransitiveObjectProperty(:r)",
    ],
    [
      "a rule binds blank nodes, and no unnamed individual",
      `${rule("ClassAtom(:B ?x)", "")} ClassAssertion(SomeValuesFrom(:r :B) :a)`,
      "ClassAssertion(:B _:b)",
    ],
    [
      "a rule applies in each case",
      `ClassAssertion(UnionOf(:A :B) :a) ObjectPropertyAssertion(:r :b :a) ClassAssertion(ComplementOf(:C) :b)
       ${rule("ClassAtom(:A ?x) ObjectPropertyAtom(:r ?y ?x)", "ClassAtom(:C ?y)")}`,
      rule("ClassAtom(:B ?x)", "SameIndividualAtom(?x :b) ClassAtom(:C ?x)"),
    ],
    [
      "differentFrom in a body makes individuals equal",
      `ClassAssertion(:A :a) ClassAssertion(:A :b) ClassAssertion(:B :a)
       ${rule("ClassAtom(:A ?x) ClassAtom(:A ?y) DifferentIndividualsAtom(?x ?y)", "")}`,
      "ClassAssertion(ComplementOf(:B) :b)",
    ],
    [
      "a rule concludes a difference",
      `${rule("ObjectPropertyAtom(:r ?x ?y)", "DifferentIndividualsAtom(?x ?y)")} ObjectPropertyAssertion(:r :a :b)`,
      "ClassAssertion(OneOf(:a) :b)",
    ],
    [
      "a rule follows a chain",
      `SubObjectPropertyOf(ObjectPropertyChain(:r InverseOf(:s)) :t) ObjectPropertyAssertion(:r :a :b)
       ${rule("ObjectPropertyAtom(:t ?x :c)", "")}`,
      "ObjectPropertyAssertion(:s :c :b)",
    ],
    [
      "built-ins compute and test",
      `DataPropertyAssertion(:d :a ${int(0)}) NegativeDataPropertyAssertion(:d :a ${int(11)})
       ${rule(
         `BuiltInAtom(swrlb:add ?w ?v ${int(1)}) BuiltInAtom(swrlb:lessThan ?v ${int(10)}) DataPropertyAtom(:d ?x ?v)`,
         "DataPropertyAtom(:d ?x ?w)",
       )}`,
      `NegativeDataPropertyAssertion(:d :a ${int(10)})`,
    ],
    [
      "a data range in a head is a constraint",
      `${rule("DataPropertyAtom(:d ?x ?v)", "DataRangeAtom(xsd:byte ?v)")} DataPropertyAssertion(:d :a ${int(127)})`,
      `DataPropertyAssertion(:d :a ${int(128)})`,
    ],
  ])("%s", async (_, axioms, further) => {
    expect(await beforeAndAfter(axioms, further)).toEqual(["satisfiable", "unsatisfiable"]);
  });
});

it("applies rules to assumptions, and forgets what followed", async () => {
  const tableau = await tableauOf(`${rule("ClassAtom(:A ?x) ClassAtom(:B ?y)", "")} ClassAssertion(:A :a)`);
  const test = (individual) => verdictOf(tableau, [{ kind: "member", class: name("B"), individual }]).kind;
  expect([name("b"), "!unnamed", name("a")].map(test)).toEqual(["unsatisfiable", "satisfiable", "unsatisfiable"]);
});

it.each([
  ["an unknown built-in", rule("BuiltInAtom(:odd ?v) DataPropertyAtom(:d ?x ?v)", "")],
  ["no atom of its body binds", rule("ClassAtom(:A ?x)", "DataPropertyAtom(:d ?x ?v)")],
  ["an individual and a value", rule("DataPropertyAtom(:d ?x ?x)", "")],
  ["through unnamed", "TransitiveObjectProperty(:r) HasKey(:A (:r) ()) SubClassOf(:A SomeValuesFrom(:r :B))"],
  ["few choices", `${rule("DataPropertyAtom(:d ?x ?v)", "")} ClassAssertion(DataSomeValuesFrom(:d xsd:boolean) :a)`],
  [
    "too little is known",
    `${rule("DataPropertyAtom(:d ?x ?v) DataRangeAtom(xsd:int ?v)", "")} DataPropertyAssertion(:d :a "1"^^:T)`,
  ],
  [
    "more values than the budget",
    `DataPropertyAssertion(:d :a "${"x".repeat(20_000)}") ${rule(
      `DataPropertyAtom(:d ?x ?v) BuiltInAtom(swrlb:stringConcat ?w ?v "x")`,
      "DataPropertyAtom(:d ?x ?w)",
    )}`,
  ],
])("calls nothing satisfiable, and says: %s", async (reason, axioms) => {
  expect(verdictOf(await tableauOf(axioms))).toMatchObject({
    kind: "unknown",
    reason: expect.stringContaining(reason),
  });
});
