import type { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import { type NormalAxiom, rolesOf } from "../../ontology/normal-form/normal-axiom.js";
import { inverse, type Role } from "../../ontology/normal-form/role.js";
import { isTransitivity, turnsBack } from "../../ontology/normal-form/role-hierarchy.js";
import { OWL } from "../../rdf/vocabulary.js";
import type { RuleSet } from "../rule-set.js";
import type { SaturatedOntology } from "./saturated-ontology.js";

/** Reports whatever keeps a saturation from describing every unnamed individual. */
export function reportUnsupported(
  saturated: SaturatedOntology,
  undecided: readonly NormalAxiom[],
  onUnnamedEdges: ReadonlySet<Role>,
  out: RuleSet,
): void {
  reportOnUnnamed(saturated, undecided, out);
  reportTurningChains(saturated, out);
  reportNonSimpleRoles(saturated.index, onUnnamedEdges, out);
  if (!saturated.saturation.isSaturated) {
    const origin = saturated.index.all("atLeast").flatMap((axiom) => axiom.origin);
    out.leaveUncovered({ origin }, "saturating the existentials ran out of its budget");
  }
}

/** Axioms beyond Horn-SHIQ do no harm as long as they apply to named individuals only. */
function reportOnUnnamed(saturated: SaturatedOntology, undecided: readonly NormalAxiom[], out: RuleSet): void {
  const { index } = saturated;
  const nominal = index.all("subsumption").filter(({ nominals }) => nominals.length > 0);
  for (const axiom of [...nominal, ...index.all("hasValue"), ...index.all("hasSelf"), ...undecided]) {
    const classes = axiom.kind === "subsumption" ? axiom.conjuncts : ["sub" in axiom ? axiom.sub : OWL.Thing];
    const isUniversalLoop = axiom.kind === "hasSelf" && saturated.implies([], axiom.sub);
    if (isUniversalLoop || saturated.mayHaveSuccessor([], classes)) {
      out.leaveUncovered(axiom, "a nominal, a loop or a given value applies to an unnamed individual");
    }
  }
}

/** A chain that leads down an edge and up again links named individuals. Only transitivity's round trip is derived. */
function reportTurningChains(saturated: SaturatedOntology, out: RuleSet): void {
  const { hierarchy } = saturated.index;
  const composite = hierarchy.compositeRoles();
  const chains = new Set(hierarchy.chains.filter((chain) => !isTransitivity(chain) || composite.has(chain.sup)));
  if (chains.size === 0) return;

  const edges = new Map(
    saturated.successors.map((successor) => saturated.rolesOf(successor)).map((roles) => [roles.join(), roles]),
  );
  for (const roles of edges.values()) {
    const [downwards, upwards] = [hierarchy.fedBy(roles), hierarchy.fedBy(roles.map(inverse))];
    for (const inclusion of chains) {
      if (!turnsBack(inclusion, downwards, upwards)) continue;
      chains.delete(inclusion);
      out.leaveUncovered(inclusion, "a chain leads down to an unnamed individual and up again");
    }
  }
}

function reportNonSimpleRoles(index: AxiomIndex, onUnnamedEdges: ReadonlySet<Role>, out: RuleSet): void {
  const isMisused = (role: Role) => onUnnamedEdges.has(role) && index.hierarchy.nonSimpleRoles().has(role);
  for (const axiom of [...index.all("atMost"), ...index.all("someSelf"), ...index.all("disjointRoles")]) {
    if (rolesOf(axiom).some(isMisused)) out.leaveUncovered(axiom, "a role that is not simple stands where one must");
  }
}
