/** The datalog part of the normal form, as axioms of the model. */
import { some, subClassOf } from "../ontology/expressions.js";
import type { Axiom, ClassExpression } from "../ontology/model.js";
import { anyValueOf, denormalise, type Spelling } from "../ontology/normal-form/denormalise.js";
import { isHorn, type NormalAxiom } from "../ontology/normal-form/normal-axiom.js";
import { inverse, propertyOf } from "../ontology/normal-form/role.js";
import { OWL } from "../rdf/vocabulary.js";

/** Whatever concludes a class has that class alone on its right, which is what unfolding looks for. */
export function axiomsOfNormal(axiom: NormalAxiom, spelling: Spelling): Axiom[] {
  if (!isHorn(axiom)) return [];
  const name = spelling.class;

  switch (axiom.kind) {
    case "allValues":
      return [subClassOf(some(inverse(axiom.role), name(axiom.sub)), name(axiom.filler))];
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
    case "classFacts":
      return axiom.individuals.map((one) => subClassOf({ kind: "ObjectOneOf", individuals: [one] }, name(axiom.class)));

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
    default:
      return denormalise(axiom, spelling);
  }
}
