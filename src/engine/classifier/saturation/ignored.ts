import { type ClassName, type NormalAxiom, rolesOf } from "../../../ontology/normal-form/normal-axiom.js";
import { inverseOf } from "../../../ontology/normal-form/role-id.js";
import type { Role } from "../../../ontology/normal-form/role.js";
import { OWL } from "../../../rdf/vocabulary.js";
import { hasNominal, usesUniversalProperty } from "../beyond-trees.js";
import type { Encoding } from "./encoding.js";
import type { HornRules } from "./horn-rules.js";

/**
 * The axioms that the trees made of saturated contexts may violate. If those trees have no nominal and no universal
 * property, their disjoint union with any model of the facts satisfies the facts, the keys and the DL-safe rules.
 */
export function ignoredAxioms(axioms: readonly NormalAxiom[], encoding: Encoding, horn: HornRules): NormalAxiom[] {
  const { theory, hierarchy, loops, irregularRoles } = encoding;
  const isReached = (name: ClassName) => theory.rules[encoding.atomOf(name)].isReached;
  const isSimple = (role: Role) => !hierarchy.nonSimpleRoles().has(role);
  const hasLoops = (role: Role) => {
    const loop = loops.get(encoding.roleOf(role));
    return loop !== undefined && theory.rules[loop].isReached;
  };
  const hasEdges = (role: Role) => {
    const id = encoding.roleOf(role);
    return horn.labels.usedRoles.has(id) || horn.labels.usedRoles.has(inverseOf(id));
  };
  const applies = (axiom: NormalAxiom) => {
    if (axiom.kind === "subsumption") return axiom.conjuncts.every(isReached);
    return "sub" in axiom && isReached(axiom.sub);
  };

  const universal = new Set(axioms.filter(usesUniversalProperty));
  const meetsIndividuals = universal.size > 0 || axioms.some((axiom) => hasNominal(axiom) && applies(axiom));
  const valued = axioms.flatMap((axiom) =>
    (axiom.kind === "dataAtLeast" || axiom.kind === "dataHasValue") && applies(axiom) ? axiom.property : [],
  );
  const withValues = hierarchy.fedBy(valued);

  const isIgnored = (axiom: NormalAxiom): boolean => {
    switch (axiom.kind) {
      case "atLeast":
      case "someValues":
      case "allValues":
      case "hasSelf":
        return false;
      case "subsumption":
      case "hasValue":
        return hasNominal(axiom) && applies(axiom);
      case "atMost":
        if (!applies(axiom)) return false;
        if (!isSimple(axiom.role) || hasLoops(axiom.role)) return true;
        return hasEdges(axiom.role) && (axiom.count > 1 || horn.hasMetDisjunction);
      case "someSelf":
      case "disjointRoles":
        return !rolesOf(axiom).every(isSimple);
      case "roleInclusion":
        if (axiom.chain.length === 1) return false;
        return irregularRoles.size > 0 || !isSimple(OWL.differentFrom);
      case "dataAtLeast":
      case "dataHasValue":
      case "dataAtMost":
      case "dataAllValues":
        return withValues.has(axiom.property) && applies(axiom);
      case "dataSomeValues":
      case "dataInclusion":
      case "disjointDataProperties":
        return rolesOf(axiom).every((property) => withValues.has(property));
      case "datatypeDefinition":
        return withValues.size > 0;
      case "classFacts":
      case "propertyFact":
      case "negativePropertyFact":
      case "same":
      case "different":
      case "key":
      case "rule":
        return meetsIndividuals;
    }
  };
  return axioms.filter((axiom) => universal.has(axiom) || isIgnored(axiom));
}
