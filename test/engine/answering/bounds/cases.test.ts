import { describe, expect, test } from "vitest";
import { ask, databaseOf } from "../../../support/reasoning.js";
import { not, on, oneOf, or, some, value } from "./expressions.js";

const between = (low, high) =>
  `[ a rdfs:Datatype ; owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:minInclusive ${low} ] [ xsd:maxInclusive ${high} ] ) ]`;
const member = (name, term) => `[ a swrl:ClassAtom ; swrl:classPredicate ${name} ; swrl:argument1 ${term} ]`;
const hasData = (property, object) =>
  `[ a swrl:DatavaluedPropertyAtom ; swrl:propertyPredicate ${property} ; swrl:argument1 :x ; swrl:argument2 ${object} ]`;
const rule = (body, head) => `[] a swrl:Imp ; swrl:body ( ${body} ) ; swrl:head ( ${head} ) .`;

const DECLARATIONS = `:r a owl:ObjectProperty . :s a owl:ObjectProperty . :t a owl:ObjectProperty .
  :p a owl:DatatypeProperty . :q a owl:DatatypeProperty . :x a swrl:Variable . :v a swrl:Variable . :w a swrl:Variable .`;
/** :a is a :B or a :C. */
const EITHER = `:A rdfs:subClassOf ${or(":B", ":C")} . :a a :A .`;
const both = (sup) => `${EITHER} :B rdfs:subClassOf ${sup} . :C rdfs:subClassOf ${sup} .`;
/** The rules cannot count these values, so no model is built and every combination is a candidate. */
const NO_MODEL = `:Z rdfs:subClassOf ${on(":q", "owl:maxCardinality 2")} .`;
/** :b or :c is a :D. */
const ONE_OF_TWO = `:a :r :b ; :s :c ; a ${or(on(":r", "owl:allValuesFrom :D"), on(":s", "owl:allValuesFrom :D"))} .`;
const OEDIPUS = `:iokaste :r :oedipus, :polyneikes . :oedipus :r :polyneikes ; a :P . :polyneikes :r :thersandros .
  :thersandros a :N . :N owl:equivalentClass ${not(":P")} .`;

const CASES = [
  ["Oedipus", OEDIPUS, "?x :r [ a :P ; :r [ a :N ] ]", [":iokaste"]],
  ["Oedipus with a named witness", OEDIPUS, "?x :r ?y . ?y a :P ; :r [ a :N ]", []],
  ["no individual named", ONE_OF_TWO, "[] a :D", [""]],
  ["an empty ABox", `owl:Thing rdfs:subClassOf ${or(":B", some(":r", ":B"))} .`, "[] a :B", [""]],
  ["an empty ABox, refuted", `owl:Thing rdfs:subClassOf ${or(":B", ":C")} .`, "[] a :B", []],
  ["a class on both sides", `:A rdfs:subClassOf ${or(":A", ":B")} . :B owl:disjointWith :C . :a a :C .`, "?x a :A", []],
  ["a blank node in the data", `${both(":D")} [ a :A ; :p 1 ] .`, "[ a :D ] :p ?v", ['"1"^^xsd:integer']],
  ["a punned class", `${both(":D")} :B a :A .`, "?x a :D", [":B", ":a"]],
  ["a class variable", both(":D"), ":a a ?c", [":A", ":D"]],
  ["a class variable of a blank node", both(some(":r", ":D")), ":a :r [ a ?c ]", [":D"]],
  ["a property variable", both(value(":r", ":b")), ":a ?p :b", [":r"]],
  ["a property variable to a blank node", both(some(":r", ":D")), ":a ?p [ a :D ]", [":r"]],
  ["a path", `${both(value(":r", ":b"))} :b :r :c .`, ":a :r+ ?y", [":b", ":c"]],
  ["a negated path", both(value(":r", ":b")), ":a !(:s|a) ?y", [":b"]],
  ["OPTIONAL", both(":D"), "?x a :A OPTIONAL { ?x a :D BIND (:yes AS ?is) }", [":a :yes"]],
  ["NOT EXISTS", both(some(":r", ":D")), "?x a :A FILTER NOT EXISTS { ?x :r [ a :D ] }", []],
  ["a row for each named witness", `${both(some(":r", ":D"))} :b a :A ; :r :c, :d .`, "?x :r []", [":a", ":b", ":b"]],
  ["Self", both(on(":r", "owl:hasSelf true")), "?x :r ?x", [":a"]],
  ["a chain", `${both(some(":r", value(":s", ":b")))} :t owl:propertyChainAxiom ( :r :s ) .`, "?x :t ?y", [":a :b"]],
  [
    "the top property",
    `${both(on("owl:topObjectProperty", "owl:allValuesFrom :D"))} :b a :E .`,
    "?x a :D",
    [":a", ":b"],
  ],
  ["the bottom property", `:a a ${or(":B", some("owl:bottomObjectProperty", ":C"))} .`, "?x a :B", [":a"]],
  [
    "a negative assertion",
    `:a a ${or(":B", value(":r", ":b"))} . [] a owl:NegativePropertyAssertion ;
      owl:sourceIndividual :a ; owl:assertionProperty :r ; owl:targetIndividual :b .`,
    "?x a :B",
    [":a"],
  ],
  ["one of two nominals", `:a a ${oneOf(":b", ":c")} ; owl:differentFrom :b .`, ":a owl:sameAs ?y", [":a", ":c"]],
  ["an undeclared property of either", `:a a ${oneOf(":b", ":c")} . :b :u "n" . :c :u "n" .`, ":a :u ?v", ['"n"']],
  [
    "counting",
    `:a a ${on(":r", "owl:maxCardinality 2")} ; :r :b, :c, :d . :b a :D . :c a :D ; owl:differentFrom :b .`,
    "?x a :D",
    [":b", ":c", ":d"],
  ],
  [
    "counting with nominals",
    `:E owl:equivalentClass ${oneOf(":b", ":c")} . :a a ${on(":r", "owl:minQualifiedCardinality 2 ; owl:onClass :E")} .`,
    ":a :r ?y",
    [":b", ":c"],
  ],
  ["a key", `${both(":D")} :D owl:hasKey ( :p ) . :a :p 1 . :b a :D ; :p 01 .`, ":a owl:sameAs ?y", [":a", ":b"]],
  [
    "a key, which a blank node escapes",
    `${both(":D")} :D owl:hasKey ( :p ) . :a :p 1 ; a :E . [ a :A ; :p 1 ] .`,
    "?x a :E",
    [":a"],
  ],
  [
    "rules",
    `${EITHER} ${[":B", ":C"].map((name) => rule(member(name, ":x"), member(":D", ":x"))).join(" ")}`,
    "?x a :D",
    [":a"],
  ],
  [
    "a rule's own value",
    `${both(":D")} ${NO_MODEL} ${rule(member(":D", ":x"), hasData(":p", '"n"'))}`,
    "?x :p ?v",
    [':a "n"'],
  ],
  [
    "data ranges",
    `:a a ${some(":p", between(1, 4))} . ${some(":p", between(1, 2))} rdfs:subClassOf :D . ${some(":p", between(3, 4))} rdfs:subClassOf :D .`,
    "?x a :D",
    [":a"],
  ],
  ["a data cardinality", `:a a ${or(":B", on(":p", "owl:maxCardinality 2"))} ; :p 1, 2, 3 .`, "?x a :B", [":a"]],
  ["an implied value", `:a a ${some(":p", between(1, 1))} . :b :q 01 .`, "?x :p 1", [":a"]],
  ["some implied value", both(some(":p", "xsd:integer")), "?x :p []", [":a"]],
  ["a value in two spellings", `${NO_MODEL} :a :p 1 . :b :p 01 .`, ":a :p ?v", ['"1"^^xsd:integer']],
  ["a value of an undeclared property", `${ONE_OF_TWO} :b :u "n" . :c :u "n" .`, "[ :u ?v ] a :D", ['"n"']],
  ["some value of an undeclared property", `${ONE_OF_TWO} :b :u "m" . :c :u "n" .`, "[ :u [] ] a :D", [""]],
  [
    "individuals that only a value connects",
    `${ONE_OF_TWO} :b :u "n" . :c :u "n" . :e a :E ; :u "n" .`,
    "?x a :E ; :u _:v . [ :u _:v ] a :D",
    [":e"],
  ],
  [
    "an annotated class, which is no individual",
    `owl:Thing rdfs:subClassOf ${oneOf(":a")} . ${EITHER} :B rdfs:label "n" .`,
    "?x rdfs:label ?v",
    [':B "n"'],
  ],
  ["a list, which is no individual", `owl:Thing rdfs:subClassOf ${oneOf(":a")} . ${EITHER}`, ":a rdf:first ?y", []],
  ["a cycle that a model refutes", both(some(":r", ":A")), "_:y :r _:z . _:z :r _:y", []],
];

const NEED_A_MODEL = [
  "a class variable of a blank node",
  "a property variable to a blank node",
  "a cycle that a model refutes",
];

describe.each([
  ["with models", ""],
  ["without a model", NO_MODEL],
])("%s", (_, extra) => {
  test.each(CASES)("%s", async (name, turtle, where, rows) => {
    const result = ask(await databaseOf(`${DECLARATIONS} ${turtle} ${extra}`), `SELECT * { ${where} }`);
    const isOutOfReach = extra === NO_MODEL && NEED_A_MODEL.includes(name);
    expect(result).toMatchObject(isOutOfReach ? { rows: [], complete: false } : { rows, complete: true });
  });
});

const increment = `[ a swrl:BuiltinAtom ; swrl:builtin <http://www.w3.org/2003/11/swrlb#add> ; swrl:arguments ( :w :v 1 ) ]`;

test.each([
  ["a cycle", both(some(":r", on(":s", "owl:hasSelf true"))), ":a :r _:y . _:y :s _:y"],
  ["an equality between blank nodes", both(some(":r", ":D")), ":a :r _:y . _:y owl:sameAs _:z . _:z a :D"],
  [
    "a declaration",
    `${ONE_OF_TWO} :b a owl:NamedIndividual . :c a owl:NamedIndividual .`,
    "[] a :D, owl:NamedIndividual",
  ],
  [
    "an inverse-functional data property",
    `:p a owl:InverseFunctionalProperty . ${both(value(":p", "1"))} :b :p 1 .`,
    ":a owl:sameAs :b",
  ],
  ["a difference", `${both(":D")} :b a ${not(":D")} .`, ":a owl:differentFrom :b"],
  [
    "a computed value",
    `${both(":D")} ${NO_MODEL} :a :q 10 . ${rule(`${member(":D", ":x")} ${hasData(":q", ":v")} ${increment}`, hasData(":p", ":w"))}`,
    ":a :p ?v",
  ],
  [
    "an existential of everything, in Horn",
    `owl:Thing rdfs:subClassOf ${some(":r", "owl:Thing")} . :r a owl:InverseFunctionalProperty . :a a :A .`,
    ":a :r _:y . _:y owl:sameAs _:z",
  ],
])("an answer that rests on %s is found, or the result is incomplete", async (_, turtle, where) => {
  const { rows, complete } = ask(await databaseOf(`${DECLARATIONS} ${turtle}`), `ASK { ${where} }`);
  expect({ rows, complete }).not.toEqual({ rows: ["false"], complete: true });
});

test("two definitions of a datatype leave consistency open", async () => {
  const database = await databaseOf(":T a rdfs:Datatype ; owl:equivalentClass xsd:integer, xsd:string . :a a :A .");
  expect(ask(database, "SELECT ?x { ?x a :A }")).toMatchObject({ rows: [":a"], complete: false });
});

test("a row stays one row when another query proves the fact that it follows from", async () => {
  const database = await databaseOf(`${DECLARATIONS} ${both(value(":s", ":b"))} :s rdfs:subPropertyOf :r .
    :E rdfs:subClassOf ${some(":t", ":F")} . ${some(":r", "owl:Thing")} rdfs:subClassOf :E .`);
  for (const where of ["?x :t []", "?x a :E", "?x :t []"]) {
    expect(ask(database, `SELECT ?x { ${where} }`)).toMatchObject({ rows: [":a"], complete: true });
  }
});
