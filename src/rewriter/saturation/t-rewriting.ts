/**
 * The T-rewriting of "Ontology-Based Data Access Using Rewriting, OWL 2 RL Systems and Repairing" (Definition 1), for
 * Horn-SHIQ with regular chains: datalog rules that entail the ontology's facts for every ABox, with no new individual.
 */
import type { DataRanges } from "../../ontology/data-ranges/data-ranges.js";
import { type NormalAxiom, rolesOf } from "../../ontology/normal-form/normal-axiom.js";
import { inverse, type Role } from "../../ontology/normal-form/role.js";
import { isTransitivity, turnsBack } from "../../ontology/normal-form/role-hierarchy.js";
import { atom, builtin, type RelationAtom, type Rule } from "../../ontology/rule.js";
import type { Variable } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import type { Task } from "../../support/task.js";
import { addDatalogPart } from "../datalog-part.js";
import { eliminateChains } from "../eliminate-chains.js";
import { AxiomIndex } from "../reuse/axiom-index.js";
import { roleAtom, RuleSet, type Uncovered } from "../rule-set.js";
import { isRoleId } from "./calculus.js";
import { originOf } from "./derivation.js";
import { SaturatedOntology } from "./saturated-ontology.js";
import type { Condition } from "./unary-theory.js";

export interface TRewriting {
  /** What must be added to the ontology's datalog part. */
  readonly rules: readonly Rule[];
  /** What keeps the saturation from describing every unnamed individual. */
  readonly uncovered: readonly Uncovered[];
  readonly saturated: SaturatedOntology;
}

const [x, y] = ["?x", "?y"] as const;

/** `datalogPart` has the rules for the axioms, and for their data existentials. */
export function* tRewrite(index: AxiomIndex, datalogPart: readonly Rule[], ranges: DataRanges): Task<TRewriting> {
  const out = new RuleSet();
  const onUnnamedEdges = index.hierarchy.fedBy(index.existentialRoles.flatMap((role) => [role, inverse(role)]));
  const chains = eliminateChains(index.propagationsAlong(onUnnamedEdges), index.hierarchy);
  for (const axiom of chains.axioms) addDatalogPart(axiom, out);
  for (const axiom of chains.failed) out.leaveUncovered(axiom, "the chains of a role are irregular, or too many");

  const values = new RuleSet();
  const undecided = addGivenValues(index, ranges, values);
  const extended = new AxiomIndex([...index.axioms, ...chains.axioms]);
  const saturated = yield* SaturatedOntology.of(extended, [...datalogPart, ...out.rules, ...values.rules]);
  addDerivedRules(saturated, out);

  reportUnsupported(saturated, undecided, out);
  reportTurningChains(saturated, out);
  reportNonSimpleRoles(index, onUnnamedEdges, out);
  if (saturated.saturation.isOverBudget) {
    const origin = index.all("atLeast").flatMap((axiom) => axiom.origin);
    out.leaveUncovered({ origin }, "saturating the existentials ran out of its budget");
  }
  return { rules: out.rules, uncovered: out.uncovered, saturated };
}

function addDerivedRules(saturated: SaturatedOntology, out: RuleSet): void {
  const { derivedClauses, derivedEdgeRules, derivedLoops } = saturated.saturation;
  const atoms = (condition: Condition, variable: Variable): RelationAtom[] => [
    atom(OWL.Thing, variable),
    ...condition.map((id) => atom(saturated.className(id), variable)),
  ];
  for (const { condition, conclusion, derivation } of derivedClauses) {
    out.addLazily(() => originOf(derivation), atoms(condition, x), [atom(saturated.className(conclusion), x)]);
  }
  for (const { from, roles, to, conclusion, derivation } of derivedEdgeRules) {
    const body = [...atoms(from, x), ...roles.map((role) => roleAtom(saturated.role(role), x, y)), ...atoms(to, y)];
    const head = isRoleId(conclusion)
      ? roleAtom(saturated.role(conclusion), x, y)
      : atom(saturated.className(conclusion), y);
    out.addLazily(() => originOf(derivation), body, [head]);
  }
  for (const { condition, role, derivation } of derivedLoops) {
    const body = [...atoms(condition, x), builtin("visible", x)];
    out.addLazily(() => originOf(derivation), body, [roleAtom(saturated.role(role), x, x)]);
  }
}

/**
 * An unnamed individual has no stored values, so what A ⊑ ∃P.{v} implies is said about A. Returns the axioms for
 * which that is not all.
 */
function addGivenValues(index: AxiomIndex, ranges: DataRanges, out: RuleSet): NormalAxiom[] {
  return index.all("dataHasValue").filter((axiom) => {
    const properties = index.hierarchy.superRoles(axiom.property);
    const concerns = (other: NormalAxiom) => rolesOf(other).some((role) => properties.has(role));
    let isOpen = index.all("dataAtMost").some(concerns) || index.all("disjointDataProperties").some(concerns);
    for (const other of [...index.all("dataSomeValues"), ...index.all("dataAllValues")].filter(concerns)) {
      const source = { origin: [...axiom.origin, ...other.origin] };
      const isInRange = ranges.contains(other.range, axiom.value);
      if (isInRange === undefined) isOpen = true;
      else if (other.kind === "dataSomeValues" && isInRange)
        out.add(source, [atom(axiom.sub, x)], [atom(other.sup, x)]);
      else if (other.kind === "dataAllValues" && !isInRange)
        out.forbid(source, [atom(axiom.sub, x), atom(other.sub, x)]);
    }
    return isOpen;
  });
}

/** Axioms beyond Horn-SHIQ do no harm as long as they apply to named individuals only. */
function reportUnsupported(saturated: SaturatedOntology, undecided: readonly NormalAxiom[], out: RuleSet): void {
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
