import { describe, expect, it } from "vitest";
import { beforeAndAfter } from "../../support/tableau.js";

const TURNS_UNSATISFIABLE = ["satisfiable", "unsatisfiable"];

describe("the tableau finds a model, and none after one more axiom", () => {
  it.each([
    [
      "a disjunction",
      "ClassAssertion(UnionOf(:A :B) :a) SubClassOf(:A owl:Nothing)",
      "SubClassOf(:B SomeValuesFrom(:r :A))",
    ],
    [
      "blocking, with an inverse",
      "ClassAssertion(:A :a) SubClassOf(:A SomeValuesFrom(:r :A)) ClassAssertion(ComplementOf(:B) :a)",
      "SubClassOf(:A AllValuesFrom(InverseOf(:r) AllValuesFrom(InverseOf(:r) :B)))",
    ],
    [
      "a model that must be infinite",
      `InverseFunctionalObjectProperty(:r) SubClassOf(owl:Thing SomeValuesFrom(:r :A))
       ClassAssertion(ComplementOf(:A) :a)`,
      "SubClassOf(:A OneOf(:b :c :d))",
    ],
    [
      "pairwise blocking",
      `SubClassOf(:D IntersectionOf(:C SomeValuesFrom(:f ComplementOf(:C)) SomeValuesFrom(InverseOf(:f) :D)))
       ClassAssertion(SomeValuesFrom(:s :D) :a)`,
      "FunctionalObjectProperty(:f)",
    ],
    [
      "a blocker whose edge leads to the blocked node's parent",
      `DisjointObjectProperties(:r :s) SubClassOf(:A SomeValuesFrom(InverseOf(:s) OneOf(:b)))
       ClassAssertion(SomeValuesFrom(:t :A) :a)`,
      "ClassAssertion(SomeValuesFrom(:r :A) :b)",
    ],
    [
      "the nominal rule",
      `ClassAssertion(:A :a) SubClassOf(:A SomeValuesFrom(:r :A)) SubClassOf(:A HasValue(:s :o))
       InverseFunctionalObjectProperty(:r) ClassAssertion(MaxCardinality(3 InverseOf(:s)) :o)`,
      "ClassAssertion(AllValuesFrom(InverseOf(:r) owl:Nothing) :a)",
    ],
    [
      "merging successors",
      `ClassAssertion(IntersectionOf(SomeValuesFrom(:r :A) SomeValuesFrom(:r :B) SomeValuesFrom(:r :C)) :a)
       ClassAssertion(MaxCardinality(2 :r) :a) DisjointClasses(:A :B) DisjointClasses(:A :C)`,
      "DisjointClasses(:B :C)",
    ],
    [
      "merging a successor into its grandparent",
      `ClassAssertion(SomeValuesFrom(:r SomeValuesFrom(InverseOf(:r) :B)) :a) ClassAssertion(ComplementOf(:B) :a)`,
      "InverseFunctionalObjectProperty(:r)",
    ],
    [
      "cardinalities in the hundreds",
      "ClassAssertion(IntersectionOf(MinCardinality(200 :r :A) MinCardinality(200 :r :B) MaxCardinality(250 :r)) :a)",
      "ClassAssertion(MaxCardinality(199 :r :B) :a)",
    ],
    [
      "a cardinality of a billion",
      `ClassAssertion(MinCardinality(1000000000 :r UnionOf(:A :B)) :a) ClassAssertion(MaxCardinality(2 :r :A) :a)`,
      "ClassAssertion(MaxCardinality(2 :r :B) :a)",
    ],
    [
      "a chain",
      `SubObjectPropertyOf(ObjectPropertyChain(:r InverseOf(:s)) :t) ClassAssertion(AllValuesFrom(:t :A) :a)
       ClassAssertion(SomeValuesFrom(:r SomeValuesFrom(InverseOf(:s) :B)) :a)`,
      "DisjointClasses(:A :B)",
    ],
    [
      "a negative assertion on a transitive role",
      "ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :b :c) NegativeObjectPropertyAssertion(:r :a :c)",
      "TransitiveObjectProperty(:r)",
    ],
    [
      "a loop that merging makes",
      "IrreflexiveObjectProperty(:r) ClassAssertion(SomeValuesFrom(:r :A) :a)",
      "SubClassOf(:A OneOf(:a))",
    ],
    [
      "an asymmetric role, which reuse must not fold",
      "AsymmetricObjectProperty(:r) SubClassOf(owl:Thing SomeValuesFrom(:r :A))",
      "SymmetricObjectProperty(:r)",
    ],
    [
      "the universal role",
      "ClassAssertion(AllValuesFrom(owl:topObjectProperty :A) :a) ClassAssertion(SomeValuesFrom(:r :B) :b)",
      "DisjointClasses(:A :B)",
    ],
  ])("%s", async (_, axioms, further) => {
    expect(await beforeAndAfter(axioms, further)).toEqual(TURNS_UNSATISFIABLE);
  });
});

describe("a data range has so many values, and no more", () => {
  const restricted = (datatype, low, high) =>
    `DatatypeRestriction(${datatype} xsd:minInclusive "${low}"^^${datatype} xsd:maxInclusive "${high}"^^${datatype})`;

  it.each([
    ["xsd:boolean", 2],
    ["xsd:byte", 256],
    [`DataIntersectionOf(xsd:integer ${restricted("xsd:decimal", 0.5, 3.5)})`, 3],
    [restricted("xsd:float", 0, "1.4E-45"), 3],
    [`DataOneOf("1"^^xsd:int "1.0"^^xsd:decimal "2/2"^^owl:rational "1"^^xsd:double "1" "1"^^xsd:anyURI)`, 4],
    [`DatatypeRestriction(xsd:hexBinary xsd:length "1"^^xsd:integer)`, 256],
    [`DatatypeRestriction(xsd:string xsd:maxLength "0"^^xsd:integer)`, 1],
    [`DataIntersectionOf(DataOneOf("ab" "b" "ac") DatatypeRestriction(xsd:string xsd:pattern "a."))`, 2],
    [restricted("xsd:dateTime", "2000-01-01T00:00:00", "2000-01-01T00:00:00"), 1],
  ])("%s", async (range, size) => {
    const atLeast = (count) => `ClassAssertion(DataMinCardinality(${count} :d) :a)`;
    const axioms = `DataPropertyRange(:d ${range}) ${atLeast(size)}`;
    expect(await beforeAndAfter(axioms, atLeast(size + 1))).toEqual(TURNS_UNSATISFIABLE);
  });

  it("when disjoint properties share them", async () => {
    const some = (property) => `ClassAssertion(DataSomeValuesFrom(${property} xsd:boolean) :a)`;
    const axioms = `${some(":d")} ${some(":e")} DisjointDataProperties(:d :e) DisjointDataProperties(:e :f)
      DisjointDataProperties(:d :g) DataPropertyAssertion(:f :a "true"^^xsd:boolean)`;
    const further = `DataPropertyAssertion(:g :a "1"^^xsd:boolean)`;
    expect(await beforeAndAfter(axioms, further)).toEqual(TURNS_UNSATISFIABLE);
  });
});
