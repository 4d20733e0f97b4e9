/** The normal form, as axioms of the model. */
import { type Iri, isLiteral } from "../../rdf/term.js";
import { OWL, RDFS } from "../../rdf/vocabulary.js";
import { complementOf, intersection, propertyExpression, some, someValue, subClassOf } from "../expressions.js";
import type { Axiom, ClassExpression, DataRange, OfKind, SwrlAtom } from "../model.js";
import type { ClassName, NormalForm, NormalSwrlAtom } from "./normal-axiom.js";
import { inverse, inverseChain, isInverse, propertyOf } from "./role.js";

/** How classes and data ranges are written. */
export interface Spelling {
  readonly class: (name: ClassName) => Iri;
  readonly range: (range: DataRange) => DataRange;
}

/** Axioms that together are equivalent to the normal one. */
export function denormalise(axiom: NormalForm, spelling: Spelling): Axiom[] {
  const name = spelling.class;
  // owl:Thing is no subclass in RL, but a restriction says nothing of an individual that lacks the property.
  const having = (sub: ClassName, anyValue: ClassExpression) => (sub === OWL.Thing ? anyValue : name(sub));

  switch (axiom.kind) {
    case "subsumption": {
      const operands: ClassExpression[] = axiom.disjuncts.map(name);
      if (axiom.nominals.length > 0) operands.push({ kind: "ObjectOneOf", individuals: axiom.nominals });
      const sup: ClassExpression =
        operands.length > 1 ? { kind: "ObjectUnionOf", operands } : (operands.at(0) ?? OWL.Nothing);
      return [subClassOf(intersection(axiom.conjuncts.map(name)), sup)];
    }
    case "atLeast": {
      const [sub, property, filler] = [name(axiom.sub), propertyExpression(axiom.role), name(axiom.filler)];
      if (axiom.count === 1) return [subClassOf(sub, some(axiom.role, filler))];
      return [subClassOf(sub, { kind: "ObjectMinCardinality", cardinality: axiom.count, property, filler })];
    }
    case "someValues":
      return [subClassOf(some(axiom.role, name(axiom.filler)), name(axiom.sup))];
    case "allValues": {
      const [sub, property, filler] = [name(axiom.sub), propertyExpression(axiom.role), name(axiom.filler)];
      if (filler === OWL.Nothing) return [subClassOf(intersection([sub, some(axiom.role, OWL.Thing)]), filler)];
      if (sub === OWL.Thing) return [{ kind: "ObjectPropertyRange", property, class: filler }];
      return [subClassOf(sub, { kind: "ObjectAllValuesFrom", property, filler })];
    }
    case "atMost": {
      const [property, filler] = [propertyExpression(axiom.role), name(axiom.filler)];
      const sub = having(axiom.sub, some(axiom.role, OWL.Thing));
      return [subClassOf(sub, { kind: "ObjectMaxCardinality", cardinality: axiom.count, property, filler })];
    }
    case "hasValue": {
      const property = propertyExpression(axiom.role);
      return [subClassOf(name(axiom.sub), { kind: "ObjectHasValue", property, value: axiom.value })];
    }
    case "hasSelf":
      return [subClassOf(name(axiom.sub), { kind: "ObjectHasSelf", property: propertyOf(axiom.role) })];
    case "someSelf":
      return [subClassOf({ kind: "ObjectHasSelf", property: propertyOf(axiom.role) }, name(axiom.sup))];

    case "dataAtLeast": {
      const { property, count } = axiom;
      const sub = name(axiom.sub);
      const filler = spelling.range(axiom.range);
      if (count === 1) return [subClassOf(sub, { kind: "DataSomeValuesFrom", property, filler })];
      return [subClassOf(sub, { kind: "DataMinCardinality", cardinality: count, property, filler })];
    }
    case "dataSomeValues":
      return someValue(axiom.property, spelling.range(axiom.range)).map((sub) => subClassOf(sub, name(axiom.sup)));
    case "dataAllValues": {
      const { property } = axiom;
      const filler = spelling.range(axiom.range);
      if (typeof filler === "string" || filler.kind !== "DataComplementOf") {
        return [subClassOf(having(axiom.sub, anyValueOf(property)), { kind: "DataAllValuesFrom", property, filler })];
      }
      const forbidden = someValue(property, complementOf(filler));
      return forbidden.map((value) => subClassOf(intersection([name(axiom.sub), value]), OWL.Nothing));
    }
    case "dataAtMost": {
      const { property } = axiom;
      const filler = spelling.range(axiom.range);
      const sub = having(axiom.sub, anyValueOf(property));
      return [subClassOf(sub, { kind: "DataMaxCardinality", cardinality: axiom.count, property, filler })];
    }
    case "dataHasValue":
      return [subClassOf(name(axiom.sub), { kind: "DataHasValue", property: axiom.property, value: axiom.value })];
    case "datatypeDefinition":
      return [{ kind: "DatatypeDefinition", datatype: axiom.datatype, range: axiom.range }];

    case "roleInclusion":
      return [roleInclusion(axiom)];
    case "dataInclusion":
      return [{ kind: "SubDataPropertyOf", sub: axiom.sub, sup: axiom.sup }];
    case "disjointRoles": {
      const { first, second } = axiom;
      if (first === second) return [subClassOf(some(first, OWL.Thing), OWL.Nothing)];
      if (first === inverse(second)) return [{ kind: "AsymmetricObjectProperty", property: propertyOf(first) }];
      return [{ kind: "DisjointObjectProperties", properties: [first, second].map(propertyExpression) }];
    }
    case "disjointDataProperties":
      return [{ kind: "DisjointDataProperties", properties: [axiom.first, axiom.second] }];
    case "key": {
      const { roles, dataProperties } = axiom;
      const values = [...roles.map((role) => some(role, OWL.Thing)), ...dataProperties.map(anyValueOf)];
      const objectProperties = roles.map(propertyExpression);
      const members = having(axiom.class, values.at(0) ?? OWL.Thing);
      return [{ kind: "HasKey", class: members, objectProperties, dataProperties }];
    }

    case "classFacts":
      return axiom.individuals.map((individual) => ({ kind: "ClassAssertion", class: name(axiom.class), individual }));
    case "propertyFact":
    case "negativePropertyFact":
      return [propertyAssertion(axiom)];
    case "same":
      return [{ kind: "SameIndividual", individuals: axiom.individuals }];
    case "different":
      return [{ kind: "DifferentIndividuals", individuals: axiom.individuals }];
    case "rule": {
      const spelt = (atom: NormalSwrlAtom): SwrlAtom => {
        if (atom.kind === "ClassAtom") return { ...atom, class: name(atom.class) };
        return atom.kind === "DataRangeAtom" ? { ...atom, range: spelling.range(atom.range) } : atom;
      };
      return [{ kind: "DLSafeRule", body: axiom.body.map(spelt), head: axiom.head.map(spelt) }];
    }
  }
}

export function anyValueOf(property: Iri): ClassExpression {
  return { kind: "DataSomeValuesFrom", property, filler: RDFS.Literal };
}

/** The super-role is written without an inverse. */
function roleInclusion(axiom: OfKind<NormalForm, "roleInclusion">): Axiom {
  const chain = isInverse(axiom.sup) ? inverseChain(axiom.chain) : axiom.chain;
  const sup = propertyOf(axiom.sup);
  if (chain.length === 2 && chain.every((role) => role === sup)) {
    return { kind: "TransitiveObjectProperty", property: sup };
  }
  return { kind: "SubObjectPropertyOf", chain: chain.map(propertyExpression), sup };
}

function propertyAssertion({ kind, role, subject, object }: OfKind<NormalForm, "propertyFact">): Axiom {
  const sign = kind === "propertyFact" ? "" : "Negative";
  const property = propertyOf(role);
  if (isLiteral(object)) return { kind: `${sign}DataPropertyAssertion`, property, subject, value: object };
  const ends = isInverse(role) ? { subject: object, object: subject } : { subject, object };
  return { kind: `${sign}ObjectPropertyAssertion`, property, ...ends };
}
