import { describe, expect, test } from "vitest";
import { signatureOf } from "../../../src/ontology/signature.js";
import { range } from "../../../src/support/collections.js";
import { mapTurtle } from "./mapping.js";

describe("graphs outside OWL 2 DL", () => {
  test.each([
    [":p rdfs:domain :A", "ObjectPropertyDomain(:p :A)"],
    [":p rdfs:domain :A . :a :p 1", "DataPropertyDomain(:p :A)"],
    [":p rdfs:range :T . :a :p 1", "DataPropertyRange(:p :T)"],
    [
      ":p rdfs:subPropertyOf :q . :q rdfs:subPropertyOf :r . :a :p 1",
      "SubDataPropertyOf(:p :q)",
      "SubDataPropertyOf(:q :r)",
    ],
    [
      ":p owl:equivalentProperty :q . :q rdfs:range xsd:date",
      "EquivalentDataProperties(:p :q)",
      "DataPropertyRange(:q xsd:date)",
    ],
    [":p rdfs:subPropertyOf rdfs:label . :a :p 'x'", "SubAnnotationPropertyOf(:p rdfs:label)"],
    [":p rdfs:domain rdfs:Resource ; rdfs:range rdfs:Resource . :A rdfs:subClassOf rdfs:Resource"],
    [":T a rdfs:Datatype ; rdfs:subClassOf rdfs:Literal"],
    ["rdfs:Resource rdfs:subClassOf :A", "SubClassOf(owl:Thing :A)"],
    [":p rdfs:range rdfs:Class, rdf:List", "ObjectPropertyRange(:p rdfs:Class)", "ObjectPropertyRange(:p rdf:List)"],
    [":Meta rdfs:subClassOf owl:Class", "SubClassOf(:Meta owl:Class)"],
    [":A a :B ; rdfs:subClassOf :B ; rdfs:domain :B", "SubClassOf(:A :B)", "ObjectPropertyDomain(:A :B)"],
    [
      ":A rdfs:subClassOf _:x . :p rdfs:range _:x . _:x owl:complementOf :B",
      "SubClassOf(:A ObjectComplementOf(:B))",
      "ObjectPropertyRange(:p ObjectComplementOf(:B))",
    ],
    [
      ":A owl:unionOf (:B :C) ; owl:complementOf :D",
      "EquivalentClasses(:A ObjectUnionOf(:B :C))",
      "EquivalentClasses(:A ObjectComplementOf(:D))",
    ],
    [":A owl:onProperty :p ; owl:someValuesFrom :A", "EquivalentClasses(:A ObjectSomeValuesFrom(:p :A))"],
  ])("%s", async (turtle, ...axioms) => {
    const { printed, reasons, warnings } = await mapTurtle(`${turtle} .`);
    expect({ printed, reasons, warnings }).toEqual({ printed: axioms, reasons: [], warnings: [] });
  });

  test.each([
    [
      ":d a owl:DatatypeProperty ; rdfs:subPropertyOf rdfs:label",
      "of another type",
      "SubAnnotationPropertyOf(:d rdfs:label)",
    ],
    [":p rdfs:subPropertyOf :q . :a :p 1 ; :q :b", "of another type", "SubAnnotationPropertyOf(:p :q)"],
    [":d a owl:DatatypeProperty ; rdfs:subPropertyOf owl:topObjectProperty", "top property"],
    [":d a owl:InverseFunctionalProperty . :a :d 'x'", "inverse-functional", "InverseFunctionalObjectProperty(:d)"],
    [":p rdfs:domain :A . :a :p 1, :b", "both", "ObjectPropertyDomain(:p :A)", "DataPropertyDomain(:p :A)"],
    [":d a owl:DataProperty ; rdfs:domain :A", "owl:DataProperty", "DataPropertyDomain(:d :A)"],
    [":A owl:oneOf [ rdf:first :a ; rdf:rest rdf: ]", "rdf:nil", "EquivalentClasses(:A ObjectOneOf(:a))"],
    [":n a owl:AnnotationProperty, owl:TransitiveProperty", "annotation property", "TransitiveObjectProperty(:n)"],
    ["[] a owl:AllDifferent ; owl:members (:a)", "fewer than two"],
    ["[] owl:complementOf :A", "used in no axiom"],
    ["rdf:type rdfs:range rdfs:Class", "built-in"],
    ["[] a owl:Axiom ; owl:annotatedSource :a", "exactly one triple"],
  ])("warns of %s", async (turtle, warning, ...axioms) => {
    const { printed, reasons, warnings } = await mapTurtle(`${turtle} .`);
    expect({ printed, reasons }).toEqual({ printed: axioms, reasons: [] });
    expect(warnings).toEqual([expect.stringContaining(warning)]);
  });
});

describe("what is not understood", () => {
  test.each([
    [":A owl:unionOf _:l . _:l rdf:first :B ; rdf:rest _:l", "list is cyclic"],
    [":A owl:unionOf [ rdf:first :B ]", "rdf:rest of a list is missing"],
    [":A owl:unionOf [ rdf:first :B, :C ; rdf:rest () ]", "more than once"],
    [":A owl:unionOf 'x'", "literal stands for a list"],
    [":A rdfs:subClassOf _:x . _:x owl:complementOf [ owl:unionOf (:B _:x) ]", "contains itself"],
    [":A rdfs:subClassOf 'B'", "literal stands for a class"],
    [":A rdfs:subClassOf [ a owl:Restriction ]", "definition of an expression is missing"],
    [":A rdfs:subClassOf [ owl:unionOf (:B :C) ; owl:complementOf :D ]", "more than once"],
    [":A a owl:Restriction", "no parts"],
    [":A owl:onProperty :p", "constraint of a restriction is missing"],
    [":A owl:someValuesFrom :B", "property of a restriction is missing"],
    [":A owl:onProperty :p, :q ; owl:hasValue :a", "more than once"],
    [":A owl:onProperty :p ; owl:minCardinality 1 ; owl:maxCardinality 2", "more than once"],
    [":A owl:onProperty :p ; owl:maxCardinality 1 ; owl:onClass :B", "no qualified cardinality"],
    [":A owl:onProperty :p ; owl:maxQualifiedCardinality 1", "filler"],
    [":A owl:onProperty :p ; owl:cardinality -1", "non-negative"],
    [":A owl:onProperty :p ; owl:cardinality 1.5", "non-negative"],
    [":A owl:onProperty :p ; owl:cardinality 9007199254740993", "2^53"],
    [":A owl:onProperty :p ; owl:hasSelf false", "not true"],
    [":A owl:oneOf (:a 1)", "stands for a literal"],
    [":T owl:onDatatype xsd:int ; owl:withRestrictions ([ xsd:length 1 ; xsd:enumeration 1 ])", "facet"],
    [":T xsd:minInclusive 1", "facet"],
    [":p a owl:ObjectProperty ; rdfs:range xsd:int", "data range is used as a class"],
    [":d a owl:DatatypeProperty ; rdfs:range :A . :A a owl:Class", "class is used as a data range"],
    [":d a owl:DatatypeProperty, owl:TransitiveProperty", "used as an object property"],
    [":p owl:propertyChainAxiom ()", "empty"],
    ["_:x owl:inverseOf _:x", "named property"],
    ["[] owl:members (:a :b)", "type"],
    ["[] a owl:AllDifferent", "missing"],
    ["[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a", "missing"],
    ["[] a swrl:Imp ; swrl:body ([ swrl:argument1 :x ]) ; swrl:head ()", "type of an atom"],
    [":o owl:imports 'x'", "import"],
    [":p rdfs:subPropertyOf rdfs:subClassOf", "redefines"],
    [":p rdfs:subPropertyOf rdf:type", "redefines"],
    [":p owl:equivalentProperty owl:sameAs", "redefines"],
    [":p owl:inverseOf rdf:type", "redefines"],
    ["rdfs:subClassOf a owl:SymmetricProperty", "redefines"],
    [":T rdfs:subClassOf owl:TransitiveProperty", "redefines"],
    [":p rdfs:range owl:FunctionalProperty", "redefines"],
    ["xsd:int owl:equivalentClass xsd:string", "redefines"],
    [":A owl:subClassOf :B", "not part of that vocabulary"],
    [":A a rdfs:class", "not part of that vocabulary"],
    [":A rdfs:subClassOf owl:nothing", "not part of that vocabulary"],
  ])("%s", async (turtle, reason) => {
    const { printed, reasons } = await mapTurtle(`${turtle} . :Y rdfs:subClassOf :Z .`);
    expect(printed).toEqual(["SubClassOf(:Y :Z)"]);
    expect(reasons).toEqual([expect.stringContaining(reason)]);
  });

  test("a restriction is not read without its misspelt part", async () => {
    const { printed } = await mapTurtle(":A owl:onProperty :p ; owl:maxCardinality 1 ; owl:onclass :B .");
    expect(printed).toEqual([]);
  });
});

describe("limits", { timeout: 60_000 }, () => {
  const nested = (levels, parts) => {
    const nodes = range(levels).map((level) => `_:n${level} ${parts(level + 1 < levels ? `_:n${level + 1}` : ":B")} .`);
    return mapTurtle(`:A rdfs:subClassOf _:n0 . ${nodes.join("\n")}`);
  };

  test.each([
    (inner) => `owl:intersectionOf (:C ${inner})`,
    (inner) => `owl:onProperty :p ; owl:minQualifiedCardinality 1 ; owl:onClass ${inner}`,
  ])("1,000 levels are read, and no more (%#)", async (parts) => {
    const { axioms, printed } = await nested(1000, parts);
    expect(printed[0].match(/Object/g)).toHaveLength(1000);
    expect(signatureOf(axioms).classes).toContain("<http://example.org/B>");
    for (const levels of [1001, 12_000]) {
      expect((await nested(levels, parts)).reasons).toEqual(["an expression is nested more than 1000 levels deep"]);
    }
  });

  test("sharing may not unfold exponentially", async () => {
    const doubling = (inner) => `owl:unionOf (${inner} ${inner})`;
    expect((await nested(5, doubling)).printed[0].match(/:B/g)).toHaveLength(32);
    expect((await nested(100, doubling)).reasons).toEqual(["shared blank nodes unfold to too large an expression"]);
  });

  test("a list may be longer than a function's arguments", async () => {
    const members = range(150_000).map((index) => `:i${index}`);
    const { axioms } = await mapTurtle(`:A rdfs:subClassOf [ owl:oneOf (${members.join(" ")}) ] .`);
    expect(axioms[0].sup.individuals).toHaveLength(members.length);
  });
});
