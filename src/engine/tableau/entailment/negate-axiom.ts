/** Reduces the entailment of each kind of axiom to unsatisfiability. */
import type {
  Assertion,
  Axiom,
  ClassExpression,
  DataRange,
  ObjectPropertyExpression,
} from "../../../ontology/model.js";
import type { Hidden, Iri } from "../../../rdf/term.js";
import { OWL, RDFS } from "../../../rdf/vocabulary.js";
import { Counterexample, not } from "./counterexample.js";
import { negateKey } from "./negate-key.js";
import { negateRule } from "./negate-rule.js";

/** Any element of the domain, named or not. */
const element = (position: number): Hidden => `!element${position}`;
const [X, Y, Z] = [0, 1, 2].map(element);

/** The ways in which the axiom can fail. Its anonymous individuals are taken to be those of the premise. */
export function negateAxiom(axiom: Axiom, premise: readonly Axiom[]): Counterexample[] {
  switch (axiom.kind) {
    case "Declaration":
    case "AnnotationAssertion":
    case "SubAnnotationPropertyOf":
    case "AnnotationPropertyDomain":
    case "AnnotationPropertyRange":
      return [];

    case "SubClassOf":
      return [notSubClass(axiom.sub, axiom.sup)];
    case "EquivalentClasses":
      return aroundCycle(axiom.classes, notSubClass);
    case "DisjointClasses":
      return forPairs(axiom.classes, overlap);
    case "DisjointUnion":
      return [
        notSubClass(axiom.class, { kind: "ObjectUnionOf", operands: axiom.classes }),
        ...axiom.classes.map((part) => notSubClass(part, axiom.class)),
        ...forPairs(axiom.classes, overlap),
      ];

    case "SubObjectPropertyOf":
      return [notSubChain(axiom.chain, axiom.sup)];
    case "EquivalentObjectProperties":
      return aroundCycle(axiom.properties, (sub, sup) => notSubChain([sub], sup));
    case "DisjointObjectProperties":
      return forPairs(axiom.properties, (first, second) => linked(first).edge(second, X, Y));
    case "InverseObjectProperties":
      return aroundCycle([axiom.first, axiom.second], (one, other) => linked(one).noEdge(other, Y, X));
    case "ObjectPropertyDomain":
      return [linked(axiom.property).member(X, not(axiom.class))];
    case "ObjectPropertyRange":
      return [linked(axiom.property).member(Y, not(axiom.class))];
    case "FunctionalObjectProperty":
      return [linked(axiom.property).edge(axiom.property, X, Z).different(Y, Z)];
    case "InverseFunctionalObjectProperty":
      return [linked(axiom.property).edge(axiom.property, Z, Y).different(X, Z)];
    case "ReflexiveObjectProperty":
      return [new Counterexample().noEdge(axiom.property, X, X)];
    case "IrreflexiveObjectProperty":
      return [new Counterexample().edge(axiom.property, X, X)];
    case "SymmetricObjectProperty":
      return [linked(axiom.property).noEdge(axiom.property, Y, X)];
    case "AsymmetricObjectProperty":
      return [linked(axiom.property).edge(axiom.property, Y, X)];
    case "TransitiveObjectProperty":
      return [notSubChain([axiom.property, axiom.property], axiom.property)];

    case "SubDataPropertyOf":
      return [notSubDataProperty(axiom.sub, axiom.sup)];
    case "EquivalentDataProperties":
      return aroundCycle(axiom.properties, notSubDataProperty);
    case "DisjointDataProperties":
      return forPairs(axiom.properties, (...both) => new Counterexample().value(X, RDFS.Literal, both));
    case "DataPropertyDomain":
      return [new Counterexample().value(X, RDFS.Literal, [axiom.property]).member(X, not(axiom.class))];
    case "DataPropertyRange":
      return [new Counterexample().value(X, { kind: "DataComplementOf", operand: axiom.range }, [axiom.property])];
    case "FunctionalDataProperty": {
      const { property } = axiom;
      return [
        new Counterexample().member(X, { kind: "DataMinCardinality", cardinality: 2, property, filler: RDFS.Literal }),
      ];
    }

    case "DatatypeDefinition":
      return aroundCycle([axiom.datatype, axiom.range], notSubRange);
    case "HasKey":
      return negateKey(axiom, premise);
    case "DLSafeRule":
      return negateRule(axiom);
    default:
      return negateAssertion(axiom);
  }
}

function negateAssertion(axiom: Assertion): Counterexample[] {
  switch (axiom.kind) {
    case "SameIndividual":
      return axiom.individuals.slice(1).map((other) => new Counterexample().different(axiom.individuals[0], other));
    case "DifferentIndividuals":
      return forPairs(axiom.individuals, (first, second) => new Counterexample().same(first, second));
    case "ClassAssertion":
      return axiom.class === OWL.Thing ? [] : [new Counterexample().member(axiom.individual, not(axiom.class))];
    case "ObjectPropertyAssertion":
      return [new Counterexample().noEdge(axiom.property, axiom.subject, axiom.object)];
    case "NegativeObjectPropertyAssertion":
      return [new Counterexample().edge(axiom.property, axiom.subject, axiom.object)];
    case "DataPropertyAssertion":
    case "NegativeDataPropertyAssertion": {
      const hasValue = { kind: "DataHasValue", property: axiom.property, value: axiom.value } as const;
      const opposite = axiom.kind === "DataPropertyAssertion" ? not(hasValue) : hasValue;
      return [new Counterexample().member(axiom.subject, opposite)];
    }
  }
}

function overlap(first: ClassExpression, second: ClassExpression): Counterexample {
  return new Counterexample().member(X, first).member(X, second);
}

function notSubClass(sub: ClassExpression, sup: ClassExpression): Counterexample {
  return overlap(sub, not(sup));
}

function linked(property: ObjectPropertyExpression): Counterexample {
  return new Counterexample().edge(property, X, Y);
}

function notSubChain(chain: readonly ObjectPropertyExpression[], sup: ObjectPropertyExpression): Counterexample {
  const path = new Counterexample();
  for (const [position, link] of chain.entries()) path.edge(link, element(position), element(position + 1));
  return path.noEdge(sup, element(0), element(chain.length));
}

function notSubDataProperty(sub: Iri, sup: Iri): Counterexample {
  return new Counterexample().value(X, RDFS.Literal, [sub], [sup]);
}

function notSubRange(sub: DataRange, sup: DataRange): Counterexample {
  const operands: DataRange[] = [sub, { kind: "DataComplementOf", operand: sup }];
  return new Counterexample().value(X, { kind: "DataIntersectionOf", operands }, []);
}

/** Members are equivalent if each is included in the next, and the last in the first. */
function aroundCycle<Member>(members: readonly Member[], negate: (sub: Member, sup: Member) => Counterexample) {
  return members.map((member, position) => negate(member, members[(position + 1) % members.length]));
}

function forPairs<Member>(members: readonly Member[], negate: (first: Member, second: Member) => Counterexample) {
  return members.flatMap((first, position) => members.slice(position + 1).map((second) => negate(first, second)));
}
