import type { AxiomIndex } from "../ontology/normal-form/axiom-index.js";
import { isFunctionality, type NormalAxiom, rolesOf } from "../ontology/normal-form/normal-axiom.js";
import { inverse, type Role } from "../ontology/normal-form/role.js";
import { isTransitivity } from "../ontology/normal-form/role-hierarchy.js";
import type { Uncovered } from "./rule-set.js";

/**
 * The axioms that abstraction refinement may miss consequences of, beside those that the datalog part leaves uncovered.
 * A Horn-SHOIF ontology has a model in which only entailed facts hold of named individuals. So the rules suffice for
 * whatever concerns those alone: keys, SWRL, inequalities and negative assertions.
 */
export function outsideHornShoif(index: AxiomIndex): Uncovered[] {
  const relatesValues = relatesImpliedValues(index);
  return index.axioms.flatMap((axiom) => {
    const reason = relatesValues(axiom) ? "a property with implied values is used as a role" : obstacleIn(axiom, index);
    return reason === undefined ? [] : { reason, origin: axiom.origin };
  });
}

/** A test for the axioms, all outside OWL 2 DL, that treat an implied data value as an individual. */
export function relatesImpliedValues(index: AxiomIndex): (axiom: NormalAxiom) => boolean {
  const implying = [...index.all("dataAtLeast"), ...index.all("dataHasValue")];
  const implied = index.hierarchy.fedBy(implying.flatMap(({ property }) => [property, inverse(property)]));
  return (axiom) => "role" in axiom && !("subject" in axiom) && implied.has(axiom.role);
}

function obstacleIn(axiom: NormalAxiom, index: AxiomIndex): string | undefined {
  const isSimple = (role: Role) => !index.hierarchy.nonSimpleRoles().has(role);
  const unlessSimple = () =>
    rolesOf(axiom).every(isSimple) ? undefined : "a role that is not simple stands where one must";
  switch (axiom.kind) {
    case "roleInclusion":
      return axiom.chain.length === 1 || isTransitivity(axiom) ? undefined : "a property chain is outside Horn-SHOIF";
    case "hasSelf":
    case "someSelf":
      return "a self restriction is outside Horn-SHOIF";
    case "atMost":
      if (isFunctionality(axiom)) return unlessSimple();
      return axiom.count > 1 ? undefined : "a maximum cardinality other than functionality is outside Horn-SHOIF";
    case "atLeast": {
      // Where nothing tells two successors from one, ≥n R.B has the consequences of ∃R.B.
      const canCount = index.all("atMost").length > 0 || index.hasNominalConclusions;
      return axiom.count > 1 && canCount ? "a minimum cardinality above 1 is outside Horn-SHOIF" : undefined;
    }
    case "disjointRoles":
      return unlessSimple();
    default:
      return undefined;
  }
}
