/** Small knowledge bases that every store must reason over completely. */
import { range } from "../../../src/support/collections.js";

export const some = (property, filler) => `[ owl:onProperty ${property} ; owl:someValuesFrom ${filler} ]`;
export const hasValue = (property, value) => `[ owl:onProperty ${property} ; owl:hasValue ${value} ]`;
export const ADULT = "[ owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:minInclusive 18 ] ) ]";

const isA = (name, argument) => `[ a swrl:ClassAtom ; swrl:classPredicate ${name} ; swrl:argument1 ${argument} ]`;
export const value = (property, subject, object) =>
  `[ a swrl:DatavaluedPropertyAtom ; swrl:propertyPredicate ${property} ; swrl:argument1 ${subject} ; swrl:argument2 ${object} ]`;
export const builtIn = (name, args) =>
  `[ a swrl:BuiltinAtom ; swrl:builtin <http://www.w3.org/2003/11/swrlb#${name}> ; swrl:arguments ( ${args} ) ]`;
export const rule = (body, head) => `:x a swrl:Variable . :y a swrl:Variable . :v a swrl:Variable . :w a swrl:Variable .
  :z a swrl:Variable . [] a swrl:Imp ; swrl:body ( ${body.join(" ")} ) ; swrl:head ( ${head} ) .`;

const MANY = range(70).map((number) => `:C${number}`);

export const CASES = {
  "a key of several properties": [
    `:P owl:hasKey ( :name :born :in ) . :a a :P ; :name "A" ; :born 1 ; :in :x .
     :b a :P ; :name "A"^^xsd:string ; :born 1 ; :in :x . :c a :P ; :name "A" ; :born 2 ; :in :x .`,
    [":a owl:sameAs :b", ":b owl:sameAs :a"],
  ],
  "an inverse-functional data property": [
    `:id a owl:InverseFunctionalProperty . :a :id "k" . :b :id "k" . :c :id "l" .`,
    [":a owl:sameAs :b", ":b owl:sameAs :a"],
  ],
  "a data range, for blank nodes too": [
    `${some(":age", ADULT)} rdfs:subClassOf :Adult . :a :age 17 . :b :age 18 . [] :age 40 .`,
    [":b rdf:type :Adult", "_ rdf:type :Adult"],
  ],
  "a value in another spelling": [
    `${hasValue(":n", 1)} rdfs:subClassOf :One . :a :n "1.0"^^xsd:decimal . :b :n 2 . :c :n "1" .`,
    [":a rdf:type :One"],
  ],
  "a rule that computes and then tests": [
    `${rule([value(":n", ":x", ":v"), builtIn("greaterThan", ":w 5"), builtIn("multiply", ":w :v 2")], value(":m", ":x", ":w"))}
     :a :n 2 . :b :n 3 .`,
    [':b :m "6"^^xsd:integer'],
  ],
  "a rule that joins by value": [
    `${rule([value(":n", ":x", ":v"), value(":m", ":y", ":v")], isA(":Hit", ":x"))} :a :n 2.0 . :b :n 3 . :c :m 2 .`,
    [":a rdf:type :Hit"],
  ],
  "equality, which leaves axioms and predicates alone": [
    `:A owl:sameAs :B ; rdfs:subClassOf :C ; a owl:Class , :Kind . :p owl:sameAs :q , "text" . :a :p :A .`,
    [":B owl:sameAs :A", ":B rdf:type :Kind", ":a :p :B", ":q owl:sameAs :p"],
  ],
  "a literal as the subject of an inverse": [
    `:p owl:inverseOf :q . :q rdfs:range :C ; rdfs:subPropertyOf [ owl:inverseOf :r ] . :a :p "text" .`,
    [':a :r "text"', ":a rdf:type :C"],
  ],
  "the ontology's own triples, which are no facts": [
    `owl:Class rdfs:subClassOf :Meta . :A a owl:Class ; rdfs:subClassOf :B . :a a :A .`,
    [":a rdf:type :B"],
  ],
  "all individuals, and no header or class": [
    `owl:Thing rdfs:subClassOf :T . [] a owl:Ontology ; :title "O" . :A a owl:Class ; :title "A" . :a :title "a" ; :p [] .`,
    [":a rdf:type :T", "_ rdf:type :T"],
  ],
  "a property that only its values type": [
    `:p a owl:FunctionalProperty . :q a owl:FunctionalProperty . :a :p :b , :c ; :q 1 , 1.0 .`,
    [":b owl:sameAs :c", ":c owl:sameAs :b"],
  ],
  "a class expression in an assertion": [`:a a ${hasValue(":p", ":b")} .`, [":a :p :b"]],
  "a reified assertion": [
    `:a :p :b . :p rdfs:domain :D .
     [] a owl:Axiom ; owl:annotatedSource :a ; owl:annotatedProperty :p ; owl:annotatedTarget :b ; :source "s" .`,
    [":a rdf:type :D"],
  ],
  "a long intersection": [
    `[ owl:intersectionOf ( ${MANY.join(" ")} ) ] rdfs:subClassOf :All . :a a ${MANY} . :b a ${MANY.slice(1)} .`,
    [":a rdf:type :All"],
  ],
  "an entailed nominal": [
    `:f a owl:InverseFunctionalProperty . :A rdfs:subClassOf ${some(":f", some(":f", "[ owl:oneOf ( :o ) ]"))} .
     :a a :A . :b a :A .`,
    [":a owl:sameAs :b", ":b owl:sameAs :a"],
  ],
};

export const CLASHES = {
  "disjoint classes": `:A owl:disjointWith :B . :a a :A , :B .`,
  "two values of a functional property": `:n a owl:FunctionalProperty . :a :n 1 , 2 .`,
  "a value outside the range": `:age rdfs:range ${ADULT} . :a :age 17 . :b :age 18 .`,
  "a negative assertion": `:a :n 1.0 .
    [] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; owl:assertionProperty :n ; owl:targetValue 1 .`,
  "different individuals": `[] a owl:AllDifferent ; owl:members ( :a :b :c ) . :a owl:sameAs :c .`,
  "an unnamed individual": `:A rdfs:subClassOf ${some(":p", ":B")} . :B rdfs:subClassOf ${some(":p", ":C")} .
    :C rdfs:subClassOf :D , :E . :D owl:disjointWith :E . :a a :A .`,
};
