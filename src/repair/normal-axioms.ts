/** The datalog part of the normal form, as axioms of the model. */
import type { Axiom, ClassExpression, DataRange, SwrlAtom } from "../ontology/model.js";
import { complementOf } from "../ontology/normal-form/concepts.js";
import { type ClassName, isHorn, type NormalAxiom } from "../ontology/normal-form/normal-axiom.js";
import { inverse, propertyOf } from "../ontology/normal-form/role.js";
import type { Iri } from "../rdf/term.js";
import { OWL, RDFS } from "../rdf/vocabulary.js";
import { intersection, propertyExpression, some, someValue, subClassOf } from "./conditions.js";

/** How classes and data ranges are spelt in a repair. */
export interface Spelling {
  readonly class: (name: ClassName) => Iri;
  readonly range: (range: DataRange) => DataRange;
}

/** Whatever concludes a class has that class alone on its right, which is what unfolding looks for. */
export function axiomsOfNormal(axiom: NormalAxiom, spelling: Spelling): Axiom[] {
  if (!isHorn(axiom)) return [];
  const name = spelling.class;
  // owl:Thing is no subclass in RL, but a restriction says nothing of an individual that lacks the property.
  const having = (sub: ClassName, anyValue: ClassExpression) => (sub === OWL.Thing ? anyValue : name(sub));

  switch (axiom.kind) {
    case "subsumption": {
      const { conjuncts, disjuncts, nominals } = axiom;
      const sup: ClassExpression =
        nominals.length > 0 ? { kind: "ObjectOneOf", individuals: nominals } : name(disjuncts.at(0) ?? OWL.Nothing);
      return [subClassOf(intersection(conjuncts.map(name)), sup)];
    }
    case "someValues":
      return [subClassOf(some(axiom.role, name(axiom.filler)), name(axiom.sup))];
    case "allValues":
      return [subClassOf(some(inverse(axiom.role), name(axiom.sub)), name(axiom.filler))];
    case "atMost": {
      const [property, filler] = [propertyExpression(axiom.role), name(axiom.filler)];
      const sub = having(axiom.sub, some(axiom.role, OWL.Thing));
      return [subClassOf(sub, { kind: "ObjectMaxCardinality", cardinality: 1, property, filler })];
    }
    case "hasValue": {
      const property = propertyExpression(axiom.role);
      return [subClassOf(name(axiom.sub), { kind: "ObjectHasValue", property, value: axiom.value })];
    }
    case "hasSelf":
      return [subClassOf(name(axiom.sub), { kind: "ObjectHasSelf", property: propertyOf(axiom.role) })];
    case "someSelf":
      return [subClassOf({ kind: "ObjectHasSelf", property: propertyOf(axiom.role) }, name(axiom.sup))];

    case "dataSomeValues":
      return someValue(axiom.property, spelling.range(axiom.range)).map((sub) => subClassOf(sub, name(axiom.sup)));
    case "dataAllValues": {
      const [{ property }, filler] = [axiom, spelling.range(axiom.range)];
      if (typeof filler === "string" || filler.kind !== "DataComplementOf") {
        return [subClassOf(having(axiom.sub, anyValueOf(property)), { kind: "DataAllValuesFrom", property, filler })];
      }
      const forbidden = someValue(property, complementOf(filler));
      return forbidden.map((value) => subClassOf(intersection([name(axiom.sub), value]), OWL.Nothing));
    }
    case "dataAtMost": {
      const [{ property }, filler] = [axiom, spelling.range(axiom.range)];
      const sub = having(axiom.sub, anyValueOf(property));
      return [subClassOf(sub, { kind: "DataMaxCardinality", cardinality: 1, property, filler })];
    }
    case "dataHasValue":
      return [subClassOf(name(axiom.sub), { kind: "DataHasValue", property: axiom.property, value: axiom.value })];

    case "roleInclusion": {
      if (propertyOf(axiom.sup) !== OWL.bottomObjectProperty) return [];
      const path = axiom.chain.reduceRight<ClassExpression>((filler, role) => some(role, filler), OWL.Thing);
      return [subClassOf(path, OWL.Nothing)];
    }
    case "dataInclusion":
      return axiom.sup === OWL.bottomDataProperty ? [subClassOf(anyValueOf(axiom.sub), OWL.Nothing)] : [];
    case "propertyFact":
      if (propertyOf(axiom.role) !== OWL.bottomObjectProperty) return [];
      return [subClassOf({ kind: "ObjectOneOf", individuals: [axiom.subject] }, OWL.Nothing)];
    case "key": {
      const { roles, dataProperties } = axiom;
      const values = [...roles.map((role) => some(role, OWL.Thing)), ...dataProperties.map(anyValueOf)];
      const objectProperties = roles.map(propertyExpression);
      const members = having(axiom.class, values.at(0) ?? OWL.Thing);
      return [{ kind: "HasKey", class: members, objectProperties, dataProperties }];
    }
    case "classFacts":
      return axiom.individuals.map((one) => subClassOf({ kind: "ObjectOneOf", individuals: [one] }, name(axiom.class)));
    case "rule": {
      const spelt = (atom: (typeof axiom.body)[number]): SwrlAtom => {
        if (atom.kind === "ClassAtom") return { ...atom, class: name(atom.class) };
        return atom.kind === "DataRangeAtom" ? { ...atom, range: spelling.range(atom.range) } : atom;
      };
      return [{ kind: "DLSafeRule", body: axiom.body.map(spelt), head: axiom.head.map(spelt) }];
    }

    // The rewriting stands for existentials, and `spelling` for definitions. The others are RL as they are written.
    case "atLeast":
    case "dataAtLeast":
    case "datatypeDefinition":
    case "disjointRoles":
    case "disjointDataProperties":
    case "negativePropertyFact":
    case "same":
    case "different":
      return [];
  }
}

function anyValueOf(property: Iri): ClassExpression {
  return { kind: "DataSomeValuesFrom", property, filler: RDFS.Literal };
}
