import type { Axiom } from "../../ontology/model.js";
import { denormalise } from "../../ontology/normal-form/denormalise.js";
import { isFunctionality, type NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import { isInverse, propertyOf } from "../../ontology/normal-form/role.js";
import { profileViolations } from "../../ontology/profiles/profiles.js";
import { OWL, RDFS } from "../../rdf/vocabulary.js";
import type { FreshNames } from "./fresh-names.js";
import { type Outside, outsideOf, type Target } from "./transformed.js";

/** A normal axiom as OWL axioms, in a spelling that the target admits if there is one. */
export function asOwl(axiom: NormalAxiom, target: Target, names: FreshNames): Axiom[] {
  const idiom = domainAxiomFor(axiom, names) ?? propertyAxiomFor(axiom, target);
  return idiom ? [idiom] : denormalise(axiom, { class: (name) => names.iriOf(name), range: (range) => range });
}

/** The axioms that, once written, keep the ontology out of the profile. */
export function outsideProfile(axioms: readonly NormalAxiom[], target: "el" | "rl", names: FreshNames): Outside[] {
  const sources = new Map(axioms.flatMap((normal) => asOwl(normal, target, names).map((axiom) => [axiom, normal])));
  const violations = profileViolations([...sources.keys()], [])[target === "el" ? "EL" : "RL"];
  const reasons = new Map(violations.map(({ axiom, reason }) => [sources.get(axiom), reason]));
  return outsideOf(axioms, (axiom) => reasons.get(axiom));
}

/** Some reasoners draw from a domain what they miss in the equivalent inclusion. */
function domainAxiomFor(axiom: NormalAxiom, names: FreshNames): Axiom | undefined {
  if (axiom.kind !== "dataSomeValues" || axiom.range !== RDFS.Literal) return undefined;
  return { kind: "DataPropertyDomain", property: axiom.property, class: names.iriOf(axiom.sup) };
}

/** The profiles admit some restrictions on owl:Thing only as axioms about the property. */
function propertyAxiomFor(axiom: NormalAxiom, target: Target): Axiom | undefined {
  if (axiom.kind === "someSelf" && axiom.sup === OWL.Nothing && target !== "el") {
    return { kind: "IrreflexiveObjectProperty", property: propertyOf(axiom.role) };
  }
  if (!("sub" in axiom) || axiom.sub !== OWL.Thing) return undefined;
  switch (axiom.kind) {
    case "hasSelf":
      return { kind: "ReflexiveObjectProperty", property: propertyOf(axiom.role) };
    case "atMost": {
      if (!isFunctionality(axiom)) return undefined;
      const kind = isInverse(axiom.role) ? "InverseFunctionalObjectProperty" : "FunctionalObjectProperty";
      return { kind, property: propertyOf(axiom.role) };
    }
    case "dataAtMost":
      if (axiom.count > 1 || axiom.range !== RDFS.Literal) return undefined;
      return { kind: "FunctionalDataProperty", property: axiom.property };
    case "dataAllValues":
      if (typeof axiom.range !== "string" && axiom.range.kind === "DataComplementOf") return undefined;
      return { kind: "DataPropertyRange", property: axiom.property, range: axiom.range };
    default:
      return undefined;
  }
}
