/**
 * The T-rewriting of "Ontology-Based Data Access Using Rewriting, OWL 2 RL Systems and Repairing" (Definition 1), for
 * Horn-SHIQ with regular chains: datalog rules that entail the ontology's facts for every ABox, with no new individual.
 */
import type { DataRanges } from "../../ontology/data-ranges/data-ranges.js";
import { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import type { NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import { inverse, type Role } from "../../ontology/normal-form/role.js";
import { atom, builtin, type RelationAtom, type Rule } from "../../ontology/rule.js";
import type { Variable } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import type { Task } from "../../support/task.js";
import { addDatalogPart } from "../datalog-part.js";
import { eliminateChains } from "../eliminate-chains.js";
import { roleAtom, RuleSet, type Uncovered } from "../rule-set.js";
import { isRoleId } from "./calculus.js";
import { originOf } from "./derivation.js";
import { SaturatedOntology } from "./saturated-ontology.js";
import type { Condition } from "./unary-theory.js";
import { reportUnsupported } from "./unsupported.js";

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
  const onUnnamedEdges = rolesOnUnnamedEdges(index);
  const chains = eliminateChains(index.propagationsAlong(onUnnamedEdges), index.hierarchy);
  for (const axiom of chains.axioms) addDatalogPart(axiom, out);
  for (const axiom of chains.failed) out.leaveUncovered(axiom, "the chains of a role are irregular, or too many");

  const values = new RuleSet();
  const undecided = addGivenValues(index, ranges, values);
  const extended = new AxiomIndex([...index.axioms, ...chains.axioms]);
  const saturated = yield* SaturatedOntology.of(extended, [...datalogPart, ...out.rules, ...values.rules]);
  addDerivedRules(saturated, out);

  reportUnsupported(saturated, undecided, onUnnamedEdges, out);
  return { rules: out.rules, uncovered: out.uncovered, saturated };
}

export function rolesOnUnnamedEdges({ hierarchy, existentialRoles }: AxiomIndex): ReadonlySet<Role> {
  return hierarchy.fedBy(existentialRoles.flatMap((role) => [role, inverse(role)]));
}

function addDerivedRules({ saturation, symbols }: SaturatedOntology, out: RuleSet): void {
  const { derivedClauses, derivedEdgeRules, derivedLoops } = saturation;
  const atoms = (condition: Condition, variable: Variable): RelationAtom[] => [
    atom(OWL.Thing, variable),
    ...condition.map((id) => atom(symbols.className(id), variable)),
  ];
  for (const { condition, conclusion, derivation } of derivedClauses) {
    out.addLazily(() => originOf(derivation), atoms(condition, x), [atom(symbols.className(conclusion), x)]);
  }
  for (const { from, roles, to, conclusion, derivation } of derivedEdgeRules) {
    const body = [...atoms(from, x), ...roles.map((role) => roleAtom(symbols.role(role), x, y)), ...atoms(to, y)];
    const head = isRoleId(conclusion)
      ? roleAtom(symbols.role(conclusion), x, y)
      : atom(symbols.className(conclusion), y);
    out.addLazily(() => originOf(derivation), body, [head]);
  }
  for (const { condition, role, derivation } of derivedLoops) {
    const body = [...atoms(condition, x), builtin("visible", x)];
    out.addLazily(() => originOf(derivation), body, [roleAtom(symbols.role(role), x, x)]);
  }
}

/**
 * An unnamed individual has no stored values, so what A ⊑ ∃P.{v} implies is said about A. Returns the axioms for
 * which that is not all.
 */
function addGivenValues(index: AxiomIndex, ranges: DataRanges, out: RuleSet): NormalAxiom[] {
  return index.all("dataHasValue").filter((axiom) => {
    const properties = index.hierarchy.superRoles(axiom.property);
    let isOpen =
      [...index.about("dataAtMost", properties), ...index.about("disjointDataProperties", properties)].length > 0;
    for (const other of [...index.about("dataSomeValues", properties), ...index.about("dataAllValues", properties)]) {
      const source = { origin: [...axiom.origin, ...other.origin] };
      const isInRange = ranges.contains(other.range, axiom.value);
      const member = atom(axiom.sub, x);
      if (isInRange === undefined) isOpen = true;
      else if (other.kind === "dataSomeValues" && isInRange) out.add(source, [member], [atom(other.sup, x)]);
      else if (other.kind === "dataAllValues" && !isInRange) out.forbid(source, [member, atom(other.sub, x)]);
    }
    return isOpen;
  });
}
