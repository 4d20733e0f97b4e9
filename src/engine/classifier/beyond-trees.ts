/** The axioms by which individuals that no path connects can bear on each other. */
import { type NormalAxiom, rolesOf } from "../../ontology/normal-form/normal-axiom.js";
import { propertyOf } from "../../ontology/normal-form/role.js";
import { OWL } from "../../rdf/vocabulary.js";

export function hasNominal(axiom: NormalAxiom): boolean {
  return axiom.kind === "hasValue" || (axiom.kind === "subsumption" && axiom.nominals.length > 0);
}

export function usesUniversalProperty(axiom: NormalAxiom): boolean {
  return rolesOf(axiom).some((role) => propertyOf(role) === OWL.topObjectProperty || role === OWL.topDataProperty);
}
