import { describe, expect, test } from "vitest";
import { mapToOntology } from "../../../src/ontology/from-rdf/map-to-ontology.js";
import { Warnings } from "../../../src/support/warnings.js";
import { lookupOf } from "../../support/triples.js";
import { abbreviate, mapTurtle } from "./mapping.js";

const DECLARED = `
  :p a owl:ObjectProperty . :q a owl:ObjectProperty . :d a owl:DatatypeProperty . :e a owl:DatatypeProperty .
  :n a owl:AnnotationProperty . :m a owl:AnnotationProperty .`;

async function expectAxioms(turtle, ...axioms) {
  const { printed, notUnderstood, warnings } = await mapTurtle(`${DECLARED} ${turtle} .`);
  expect({ printed, notUnderstood, warnings }).toEqual({ printed: axioms, notUnderstood: [], warnings: [] });
}

describe("the tables of the mapping", () => {
  test.each([
    ["owl:Class", "Class"],
    ["rdfs:Class", "Class"],
    ["owl:Class, rdfs:Class", "Class"],
    ["rdfs:Datatype", "Datatype"],
    ["rdfs:Datatype, rdfs:Class, owl:DataRange", "Datatype"],
    ["owl:DataRange", "Datatype"],
    ["owl:ObjectProperty", "ObjectProperty"],
    ["owl:DatatypeProperty, rdf:Property", "DataProperty"],
    ["owl:AnnotationProperty", "AnnotationProperty"],
    ["owl:OntologyProperty", "AnnotationProperty"],
    ["rdf:Property", "ObjectProperty"],
    ["rdf:Property ; rdfs:range xsd:int", "DataProperty"],
  ])("declaration: %s", async (types, type) => {
    expect((await mapTurtle(`:x a ${types} .`)).declarations).toEqual([`Declaration(${type}(:x))`]);
  });

  test.each([
    ["owl:intersectionOf (:B :C)", "ObjectIntersectionOf(:B :C)"],
    ["a owl:Class ; owl:unionOf (:B [ owl:complementOf :C ])", "ObjectUnionOf(:B ObjectComplementOf(:C))"],
    ["owl:oneOf (:a :b)", "ObjectOneOf(:a :b)"],
    ["owl:intersectionOf ()", "owl:Thing"],
    ["owl:unionOf ()", "owl:Nothing"],
    ["owl:oneOf ()", "owl:Nothing"],
    ["owl:unionOf (:B)", ":B"],
    ["a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :B", "ObjectSomeValuesFrom(:p :B)"],
    ["owl:onProperty [ owl:inverseOf :p ] ; owl:allValuesFrom :B", "ObjectAllValuesFrom(ObjectInverseOf(:p) :B)"],
    ["owl:onProperty [ owl:inverseOf [ owl:inverseOf :p ] ] ; owl:hasValue :a", "ObjectHasValue(:p :a)"],
    ["owl:onProperty :p ; owl:hasSelf true", "ObjectHasSelf(:p)"],
    ["owl:onProperty :p ; owl:minCardinality '2'^^xsd:nonNegativeInteger", "ObjectMinCardinality(2 :p)"],
    ["owl:onProperty :p ; owl:maxCardinality '02'", "ObjectMaxCardinality(2 :p)"],
    ["owl:onProperty :p ; owl:cardinality '+2'^^xsd:byte", "ObjectExactCardinality(2 :p)"],
    ["owl:onProperty :p ; owl:minQualifiedCardinality 2 ; owl:onClass :B", "ObjectMinCardinality(2 :p :B)"],
    ["owl:onProperty :p ; owl:maxQualifiedCardinality 0 ; owl:onClass :B", "ObjectMaxCardinality(0 :p :B)"],
    ["owl:onProperty :p ; owl:qualifiedCardinality 2 ; owl:onClass :B", "ObjectExactCardinality(2 :p :B)"],
    ["owl:onProperty :d ; owl:someValuesFrom xsd:date", "DataSomeValuesFrom(:d xsd:date)"],
    ["owl:onProperties (:d) ; owl:allValuesFrom :unknown", "DataAllValuesFrom(:d :unknown)"],
    ["owl:onProperty :d ; owl:hasValue 'x'@en", 'DataHasValue(:d "x"@en)'],
    ["owl:onProperty :d ; owl:minCardinality 1", "DataMinCardinality(1 :d)"],
    ["owl:onProperty :d ; owl:maxCardinality 1", "DataMaxCardinality(1 :d)"],
    ["owl:onProperty :d ; owl:cardinality 1", "DataExactCardinality(1 :d)"],
    ["owl:onProperty :d ; owl:minQualifiedCardinality 1 ; owl:onDataRange xsd:int", "DataMinCardinality(1 :d xsd:int)"],
    ["owl:onProperty :d ; owl:maxQualifiedCardinality 1 ; owl:onDataRange xsd:int", "DataMaxCardinality(1 :d xsd:int)"],
    ["owl:onProperty :d ; owl:qualifiedCardinality 1 ; owl:onDataRange xsd:int", "DataExactCardinality(1 :d xsd:int)"],
  ])("class expression: %s", async (parts, expression) => {
    await expectAxioms(`:A rdfs:subClassOf [ ${parts} ]`, `SubClassOf(:A ${expression})`);
    await expectAxioms(`:A ${parts}`, `EquivalentClasses(:A ${expression})`);
  });

  test.each([
    ["a rdfs:Datatype ; owl:intersectionOf (xsd:int xsd:byte)", "DataIntersectionOf(xsd:int xsd:byte)"],
    ["owl:unionOf (:unknown xsd:string)", "DataUnionOf(:unknown xsd:string)"],
    ["owl:datatypeComplementOf xsd:int", "DataComplementOf(xsd:int)"],
    ["owl:oneOf ('a' 'b')", 'DataOneOf("a" "b")'],
    ["a owl:DataRange ; owl:oneOf ()", "DataComplementOf(rdfs:Literal)"],
    [
      "owl:onDatatype xsd:string ; owl:withRestrictions ([ xsd:pattern 'a' ] [ xsd:length 1 ])",
      'DatatypeRestriction(xsd:string xsd:pattern "a" xsd:length "1"^^xsd:integer)',
    ],
  ])("data range: %s", async (parts, range) => {
    await expectAxioms(`:undeclared rdfs:range [ ${parts} ]`, `DataPropertyRange(:undeclared ${range})`);
    await expectAxioms(`:T owl:equivalentClass [ ${parts} ]`, `DatatypeDefinition(:T ${range})`);
    await expectAxioms(`:T ${parts}`, `DatatypeDefinition(:T ${range})`);
  });

  test.each([
    [":A owl:equivalentClass :B", "EquivalentClasses(:A :B)"],
    [":A owl:disjointWith :B", "DisjointClasses(:A :B)"],
    ["[] a owl:AllDisjointClasses ; owl:members (:A :B :C)", "DisjointClasses(:A :B :C)"],
    [":A owl:disjointUnionOf (:B :C)", "DisjointUnion(:A :B :C)"],
    [":A owl:disjointUnionOf (:B)", "EquivalentClasses(:A :B)"],
    [":p rdfs:subPropertyOf [ owl:inverseOf :q ]", "SubObjectPropertyOf(:p ObjectInverseOf(:q))"],
    [":p owl:propertyChainAxiom (:p :q)", "SubObjectPropertyOf(ObjectPropertyChain(:p :q) :p)"],
    [":p owl:equivalentProperty :q", "EquivalentObjectProperties(:p :q)"],
    [":p owl:propertyDisjointWith :q", "DisjointObjectProperties(:p :q)"],
    ["[] a owl:AllDisjointProperties ; owl:members (:p :q :r)", "DisjointObjectProperties(:p :q :r)"],
    [":p rdfs:domain :A ; rdfs:range :B", "ObjectPropertyDomain(:p :A)", "ObjectPropertyRange(:p :B)"],
    [":p owl:inverseOf :q", "InverseObjectProperties(:p :q)"],
    ["[] owl:inverseOf :p, :q", "InverseObjectProperties(ObjectInverseOf(:p) :q)"],
    ["[] owl:inverseOf :p ; a owl:FunctionalProperty", "FunctionalObjectProperty(ObjectInverseOf(:p))"],
    [":p a owl:InverseFunctionalProperty", "InverseFunctionalObjectProperty(:p)"],
    [":p a owl:ReflexiveProperty", "ReflexiveObjectProperty(:p)"],
    [":p a owl:IrreflexiveProperty", "IrreflexiveObjectProperty(:p)"],
    [":p a owl:SymmetricProperty", "SymmetricObjectProperty(:p)"],
    [":p a owl:AsymmetricProperty", "AsymmetricObjectProperty(:p)"],
    [":p a owl:TransitiveProperty", "TransitiveObjectProperty(:p)"],
    [":d rdfs:subPropertyOf :e", "SubDataPropertyOf(:d :e)"],
    [":d owl:equivalentProperty :e", "EquivalentDataProperties(:d :e)"],
    [":d owl:propertyDisjointWith :e", "DisjointDataProperties(:d :e)"],
    ["[] a owl:AllDisjointProperties ; owl:members (:f :d :e)", "DisjointDataProperties(:f :d :e)"],
    [":d rdfs:domain :A ; rdfs:range xsd:int", "DataPropertyDomain(:d :A)", "DataPropertyRange(:d xsd:int)"],
    [":d a owl:FunctionalProperty", "FunctionalDataProperty(:d)"],
    ["xsd:int owl:equivalentClass :T", "DatatypeDefinition(:T xsd:int)"],
    [":A owl:hasKey (:d :p :e)", "HasKey(:A (:p) (:d :e))"],
    ["[] a owl:AllDifferent ; owl:members (:a :b :c)", "DifferentIndividuals(:a :b :c)"],
    ["[] a owl:AllDifferent ; owl:distinctMembers (:a :b)", "DifferentIndividuals(:a :b)"],
    [":a a [ owl:complementOf :A ]", "ClassAssertion(ObjectComplementOf(:A) :a)"],
    [
      "[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; owl:assertionProperty :p ; owl:targetIndividual :b",
      "NegativeObjectPropertyAssertion(:p :a :b)",
    ],
    [
      "[] owl:sourceIndividual :a ; owl:assertionProperty :f ; owl:targetValue 'x'",
      'NegativeDataPropertyAssertion(:f :a "x")',
    ],
    [":A a owl:DeprecatedClass", 'AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)'],
    [":n rdfs:subPropertyOf :m", "SubAnnotationPropertyOf(:n :m)"],
    [":n rdfs:domain :A ; rdfs:range :B", "AnnotationPropertyDomain(:n :A)", "AnnotationPropertyRange(:n :B)"],
  ])("axiom: %s", expectAxioms);

  test("a rule with every kind of atom", async () => {
    const { printed, reasons, warnings } = await mapTurtle(`
      :x a swrl:Variable . :v a swrl:Variable .
      [] a swrl:Imp ; rdfs:label "r" ; swrl:body (
        [ a swrl:ClassAtom ; swrl:classPredicate :A ; swrl:argument1 :x ]
        [ a swrl:DatavaluedPropertyAtom ; swrl:propertyPredicate :d ; swrl:argument1 :x ; swrl:argument2 :v ]
        [ a swrl:DataRangeAtom ; swrl:dataRange xsd:string ; swrl:argument1 :v ]
        [ a swrl:BuiltinAtom ; swrl:builtin swrlb:equal ; swrl:arguments (:v "a") ]
        [ a swrl:DifferentIndividualsAtom ; swrl:argument1 :x ; swrl:argument2 :a ]
      ) ; swrl:head (
        [ a swrl:IndividualPropertyAtom ; swrl:propertyPredicate :p ; swrl:argument1 :x ; swrl:argument2 :a ]
        [ a swrl:SameIndividualAtom ; swrl:argument1 :x ; swrl:argument2 :b ]
      ) .`);
    expect([reasons, warnings]).toEqual([[], []]);
    expect(printed).toEqual([
      'DLSafeRule(Annotation(rdfs:label "r") Body(ClassAtom(:A Variable(:x)) ' +
        "DataPropertyAtom(:d Variable(:x) Variable(:v)) DataRangeAtom(xsd:string Variable(:v)) " +
        'BuiltInAtom(swrlb:equal Variable(:v) "a") DifferentIndividualsAtom(Variable(:x) :a)) ' +
        "Head(ObjectPropertyAtom(:p Variable(:x) :a) SameIndividualAtom(Variable(:x) :b)))",
    ]);
  });
});

describe("annotations", () => {
  const reify = (subject, predicate, object, type = "owl:Axiom") =>
    `a ${type} ; owl:annotatedSource ${subject} ; owl:annotatedProperty ${predicate} ; owl:annotatedTarget ${object}`;

  test.each([
    [":A rdfs:subClassOf :B", 'SubClassOf(Annotation(:n "x") :A :B)'],
    [":a rdf:type :A", 'ClassAssertion(Annotation(:n "x") :A :a)'],
    [":a :p :b", 'ObjectPropertyAssertion(Annotation(:n "x") :p :a :b)'],
    [":a :d 'v'", 'DataPropertyAssertion(Annotation(:n "x") :d :a "v")'],
    [":a rdfs:label 'v'", 'AnnotationAssertion(Annotation(:n "x") rdfs:label :a "v")'],
    [":a owl:sameAs :b", 'SameIndividual(Annotation(:n "x") :a :b)'],
    [":a owl:differentFrom :b", 'DifferentIndividuals(Annotation(:n "x") :a :b)'],
  ])("on %s", (triple, axiom) => expectAxioms(`${triple} . [] ${reify(...triple.split(" "))} ; :n "x"`, axiom));

  test("on the declaration of an individual", async () => {
    const turtle = `:a a owl:NamedIndividual . [] ${reify(":a", "rdf:type", "owl:NamedIndividual")} ; :n "x" .`;
    expect((await mapTurtle(turtle)).declarations).toEqual(['Declaration(Annotation(:n "x") NamedIndividual(:a))']);
  });

  test("each owl:Axiom gives an axiom, and annotations nest", () =>
    expectAxioms(
      `:A rdfs:subClassOf :B .
       _:one ${reify(":A", "rdfs:subClassOf", ":B")} ; :n "1" . _:two ${reify(":A", "rdfs:subClassOf", ":B")} ; :n "2" .
       [] ${reify("_:two", ":n", '"2"', "owl:Annotation")} ; :m "3"`,
      'SubClassOf(Annotation(:n "1") :A :B)',
      'SubClassOf(Annotation(Annotation(:m "3") :n "2") :A :B)',
    ));

  test("the target may be a copy of the expression", () =>
    expectAxioms(
      `:A rdfs:subClassOf [ owl:complementOf :B ] . [] ${reify(":A", "rdfs:subClassOf", "[ owl:complementOf :B ]")} ; :n "x"`,
      'SubClassOf(Annotation(:n "x") :A ObjectComplementOf(:B))',
    ));

  test("a reification asserts nothing", async () => {
    const { printed, reasons } = await mapTurtle(`[] ${reify(":A", "rdfs:subClassOf", ":B")} ; :n "x" .`);
    expect(printed).toEqual([]);
    expect(reasons).toEqual(["an owl:Axiom annotates a triple that the graph does not hold"]);
  });
});

test("headers", async () => {
  const { headers } = await mapTurtle(`
    :o a owl:Ontology ; owl:versionIRI :v ; owl:imports :absent, :present ; rdfs:label "O" .
    :absent a owl:Ontology . :present a owl:Ontology ; owl:imports :o . [] a owl:Ontology .`);
  const abbreviated = JSON.stringify(headers, (_, value) => (typeof value === "string" ? abbreviate(value) : value));
  expect(JSON.parse(abbreviated)).toEqual([
    {
      iri: ":o",
      versionIri: ":v",
      imports: [":absent", ":present"],
      annotations: [{ property: "rdfs:label", value: '"O"' }],
    },
    { iri: ":present", imports: [":o"], annotations: [] },
    { imports: [], annotations: [] },
  ]);
});

test("plain assertions are never decoded", async () => {
  const lookup = await lookupOf(`:p rdfs:domain :A ; rdfs:subPropertyOf :q .
    :tom a :A, owl:NamedIndividual ; :p :tom2, (:tom3) ; rdfs:label "tom" ; owl:sameAs :tom4 ; owl:differentFrom :tom5 .`);
  const decoded = [];
  for (const method of ["objects", "subjects", "pairs", "describe", "distinctObjects"]) {
    const original = lookup[method].bind(lookup);
    lookup[method] = (...terms) => {
      const found = [...original(...terms)];
      decoded.push(...found.flat());
      return found;
    };
  }
  expect(mapToOntology(lookup, new Warnings()).ontology.axioms).toHaveLength(2);
  expect(decoded.filter((term) => term.includes("tom"))).toEqual([]);
});
