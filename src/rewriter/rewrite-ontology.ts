import { DataRanges } from "../ontology/data-ranges/data-ranges.js";
import type { Axiom, DataRange } from "../ontology/model.js";
import { type NormalAxiom, rolesOf } from "../ontology/normal-form/normal-axiom.js";
import { normalise } from "../ontology/normal-form/normalise.js";
import { propertyOf, type Role } from "../ontology/normal-form/role.js";
import { rlPart } from "../ontology/profiles/rl.js";
import { atom, type Rule } from "../ontology/rule.js";
import type { Iri } from "../rdf/term.js";
import { OWL, RDFS } from "../rdf/vocabulary.js";
import { addDatalogPart } from "./datalog-part.js";
import { AxiomIndex } from "./reuse/axiom-index.js";
import { addDataExistentials } from "./reuse/data-existentials.js";
import { ReuseSafety } from "./reuse/reuse-safety.js";
import { findRolesToUnnamed, type RolesToUnnamed } from "./reuse/roles-to-unnamed.js";
import { addWitnessRules, type Witness } from "./reuse/witness-rules.js";
import { RuleSet, type Uncovered } from "./rule-set.js";

/** An ontology as a datalog program. It is always sound, and complete for facts if nothing is uncovered. */
export interface Rewriting {
  readonly normalForm: readonly NormalAxiom[];
  readonly rules: readonly Rule[];
  readonly uncovered: readonly Uncovered[];
  readonly dataRanges: DataRanges;
  readonly witnesses: readonly Witness[];
  readonly rolesToUnnamed: RolesToUnnamed;
}

/** The bottom properties are empty. */
const BUILT_IN_AXIOMS: readonly NormalAxiom[] = [
  { kind: "someValues", role: OWL.bottomObjectProperty, filler: OWL.Thing, sup: OWL.Nothing, origin: [] },
  { kind: "dataSomeValues", property: OWL.bottomDataProperty, range: RDFS.Literal, sup: OWL.Nothing, origin: [] },
];

const BUILT_IN_RULES: readonly Rule[] = [
  { body: [atom(OWL.Nothing, "?x")], head: [], origin: [] },
  { body: [atom(OWL.differentFrom, "?x", "?x")], head: [], origin: [] },
  { body: [atom(OWL.differentFrom, "?x", "?y")], head: [atom(OWL.differentFrom, "?y", "?x")], origin: [] },
];

/** What an RL store does: the parts of the axioms that are OWL 2 RL as written, and SWRL rules. */
export function rewriteAsRl(axioms: readonly Axiom[]): Rewriting {
  const sourceOf = new Map<Axiom, Axiom>();
  const uncovered: Uncovered[] = [];
  for (const axiom of axioms) {
    const { kept, whole } = axiom.kind === "DLSafeRule" ? { kept: [axiom], whole: true } : rlPart(axiom);
    for (const part of kept) sourceOf.set(part, axiom);
    if (!whole) uncovered.push({ reason: "an axiom is outside OWL 2 RL", origin: [axiom] });
  }
  const rewriting = rewrite(normalise([...sourceOf.keys()], (part) => sourceOf.get(part) ?? part));
  return { ...rewriting, uncovered: [...uncovered, ...rewriting.uncovered] };
}

/** The datalog part of the whole normal form, and a witness for each existential. */
export function rewriteWithReuse(axioms: readonly Axiom[]): Rewriting {
  return rewrite(normalise(axioms));
}

function rewrite(normalForm: readonly NormalAxiom[]): Rewriting {
  const axioms = [...BUILT_IN_AXIOMS, ...normalForm];
  const index = new AxiomIndex(axioms);
  const out = new RuleSet();
  const dataRanges = new DataRanges(datatypeDefinitions(index, out));

  for (const axiom of axioms) addDatalogPart(axiom, out);
  const withFewChoices = addDataExistentials(index, dataRanges, out);
  const witnesses = addWitnessRules(index, out);
  reportUnsafeRoles(index, out);
  reportTopProperties(axioms, out);

  const rolesToUnnamed = findRolesToUnnamed(index, withFewChoices);
  const rules = [...BUILT_IN_RULES, ...out.rules];
  return { normalForm, rules, uncovered: out.uncovered, dataRanges, witnesses, rolesToUnnamed };
}

function datatypeDefinitions(index: AxiomIndex, out: RuleSet): Map<Iri, DataRange> {
  const definitions = new Map<Iri, DataRange>();
  for (const axiom of index.all("datatypeDefinition")) {
    if (definitions.has(axiom.datatype)) out.leaveUncovered(axiom, "a datatype has a second definition");
    else definitions.set(axiom.datatype, axiom.range);
  }
  return definitions;
}

function reportUnsafeRoles(index: AxiomIndex, out: RuleSet): void {
  const safety = new ReuseSafety(index);
  const obstacles = new Map(index.existentialRoles.map((role) => [role, safety.obstacleFor(role)]));
  for (const { role, origin } of index.all("atLeast")) {
    const obstacle = obstacles.get(role);
    if (obstacle === undefined) continue;
    const reason = `an existential's role is not reuse-safe: ${obstacle.reason}`;
    out.leaveUncovered({ origin: [...origin, ...obstacle.origin.slice(0, 1)] }, reason);
  }

  const loopTest = safety.testOfNonSimpleRole();
  if (loopTest !== undefined) out.leaveUncovered(loopTest, "a role that is not simple is tested for loops");
}

function reportTopProperties(axioms: readonly NormalAxiom[], out: RuleSet): void {
  const isTop = (role: Role) => propertyOf(role) === OWL.topObjectProperty || role === OWL.topDataProperty;
  for (const axiom of axioms) {
    if (rolesOf(axiom).some(isTop)) out.leaveUncovered(axiom, "the universal property is not reasoned with");
  }
}
