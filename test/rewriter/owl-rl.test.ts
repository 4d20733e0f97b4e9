import { describe, expect, it } from "vitest";
import { all, atMost, clashesOf, hasValue, inverseOf, outcome, some } from "../support/ontology-text.js";

const SAME = [":a owl:sameAs :b", ":b owl:sameAs :a"];
const DATA = ":p a owl:DatatypeProperty . :q a owl:DatatypeProperty .";
const spelt = (triples) => triples.map((triple) => triple.replace(" a ", " rdf:type ")).sort();

describe.each(["rl", "reuse"])("OWL 2 RL under %s", (reasoning) => {
  it.each([
    ["subclasses", ":A rdfs:subClassOf :B . :B rdfs:subClassOf :C . :a a :A .", [":a a :B", ":a a :C"]],
    ["equivalent classes", ":A owl:equivalentClass :B . :a a :A . :b a :B .", [":a a :B", ":b a :A"]],
    [
      "intersection",
      ":C owl:intersectionOf (:A :B) . :a a :A, :B . :b a :C . :c a :A .",
      [":a a :C", ":b a :A", ":b a :B"],
    ],
    ["union", "[ owl:unionOf (:A :B) ] rdfs:subClassOf :C . :a a :A . :b a :B .", [":a a :C", ":b a :C"]],
    ["enumeration", "[ owl:oneOf (:a :b) ] rdfs:subClassOf :C .", [":a a :C", ":b a :C"]],
    ["some values", `${some(":r", ":A")} rdfs:subClassOf :B . :a :r :b . :b a :A ; :r :c .`, [":a a :B"]],
    ["all values", `:a a ${all(":r", ":B")} ; :r :b . :b :r :c .`, [":b a :B"]],
    ["an inverse in a restriction", `:b a ${all(inverseOf(":r"), ":B")} . :a :r :b .`, [":a a :B"]],
    ["has value", `:A owl:equivalentClass ${hasValue(":r", ":o")} . :a a :A . :b :r :o .`, [":a :r :o", ":b a :A"]],
    [
      "has a data value",
      `:A owl:equivalentClass ${hasValue(":p", "1")} . :a :p 01 .`,
      [":a a :A", ':a :p "1"^^xsd:integer'],
    ],
    ["some data values", `${some(":p", "xsd:integer")} rdfs:subClassOf :A . :a :p 1.0 . :b :p 1.5 .`, [":a a :A"]],
    ["at most one", `:o a ${atMost(1, ":r", ":A")} ; :r :a, :b, :c . :a a :A . :b a :A .`, SAME],
    ["domain and range", ":r rdfs:domain :A ; rdfs:range :B . :a :r :b .", [":a a :A", ":b a :B"]],
    ["sub-properties", ":r rdfs:subPropertyOf :s . :a :r :b .", [":a :s :b"]],
    ["equivalent data properties", `${DATA} :p owl:equivalentProperty :q . :a :q "x" .`, [':a :p "x"']],
    ["inverses", ":r owl:inverseOf :s . :a :r :b . :c :s :d .", [":b :s :a", ":d :r :c"]],
    ["symmetry", ":r a owl:SymmetricProperty . :a :r :b .", [":b :r :a"]],
    ["transitivity", ":r a owl:TransitiveProperty . :a :r :b . :b :r :c .", [":a :r :c"]],
    ["chains", `:t owl:propertyChainAxiom (:r ${inverseOf(":s")}) . :a :r :b . :c :s :b .`, [":a :t :c"]],
    ["functionality", ":r a owl:FunctionalProperty . :o :r :a, :b .", SAME],
    ["inverse functionality", ":r a owl:InverseFunctionalProperty . :a :r :o . :b :r :o .", SAME],
    ["keys", `${DATA} :A owl:hasKey (:p) . :a a :A ; :p "x" . :b a :A ; :p "x" . :c :p "x" .`, SAME],
    ["no key on an unnamed individual", `${DATA} :A owl:hasKey (:p) . :a a :A ; :p "x" . [] a :A ; :p "x" .`, []],
    ["equality", ":a owl:sameAs :b ; a :A ; :r :c .", [":b a :A", ":b :r :c", ":b owl:sameAs :a"]],
    ["two spellings of a functional value", `${DATA} :p a owl:FunctionalProperty . :a :p 1, 1.0 .`, []],
  ])("covers %s", async (_, turtle, expected) => {
    expect(await outcome(turtle, reasoning)).toEqual({ inferred: spelt(expected), gaps: [] });
  });

  it.each([":A owl:hasKey (:p) .", ":p a owl:InverseFunctionalProperty ."])(
    "compares values under %s",
    async (axiom) => {
      const { inferred } = await outcome(`${DATA} ${axiom} :a a :A ; :p 1 . :b a :A ; :p 01 .`, reasoning);
      expect(inferred).toEqual(expect.arrayContaining(SAME));
    },
  );

  const denial = "[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; owl:assertionProperty";
  it.each([
    ["disjoint classes", ":A owl:disjointWith :B . :a a :A .", ":a a :B ."],
    [
      "many disjoint classes",
      `[] a owl:AllDisjointClasses ; owl:members (:${[..."ABCDEFGHIJKLMNOPQRST"].join(" :")}) . :a a :A .`,
      ":a a :T .",
    ],
    ["a complement", ":a a [ owl:complementOf :B ] .", ":a a :B ."],
    ["at most none", `:a a ${atMost(0, ":r", ":B")} ; :r :b .`, ":b a :B ."],
    ["irreflexivity", ":r a owl:IrreflexiveProperty . :a :r :b .", ":a owl:sameAs :b ."],
    ["asymmetry", ":r a owl:AsymmetricProperty . :a :r :b .", ":b :r :a ."],
    ["disjoint properties", ":r owl:propertyDisjointWith :s . :a :r :b .", ":a :s :b ."],
    ["disjoint data properties", `${DATA} :p owl:propertyDisjointWith :q . :a :p 1 ; :q 2 .`, ":a :q 01 ."],
    ["a functional data property", `${DATA} :p a owl:FunctionalProperty . :a :p 1 .`, ":a :p 2 ."],
    ["a data range", ":p rdfs:range xsd:integer . :a :p 1.0 .", ":a :p 1.5 ."],
    ["all data values", `:a a ${all(":p", "xsd:string")} . :b :p 1 .`, ":a :p 1 ."],
    ["different individuals", "[] a owl:AllDifferent ; owl:members (:a :b :c) .", ":a owl:sameAs :c ."],
    ["a negative assertion", `${denial} :r ; owl:targetIndividual :b . :a :r :c .`, ":b owl:sameAs :c ."],
    ["a negative data assertion", `${denial} :p ; owl:targetValue 1 . :a :p 2 .`, ":a :p 01 ."],
  ])("finds the clash with %s", async (_, consistent, addition) => {
    expect((await outcome(consistent, reasoning)).gaps).toEqual([]);
    expect(await clashesOf(`${consistent} ${addition}`, reasoning)).not.toEqual([]);
  });
});
