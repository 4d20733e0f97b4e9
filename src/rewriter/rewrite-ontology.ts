import { DataRanges } from "../ontology/data-ranges/data-ranges.js";
import type { Axiom, DataRange } from "../ontology/model.js";
import { AxiomIndex } from "../ontology/normal-form/axiom-index.js";
import { isHorn, type NormalAxiom, rolesOf } from "../ontology/normal-form/normal-axiom.js";
import { normalise } from "../ontology/normal-form/normalise.js";
import { propertyOf, type Role } from "../ontology/normal-form/role.js";
import { rlPart } from "../ontology/profiles/rl-part.js";
import { atom, type Rule } from "../ontology/rule.js";
import type { Iri } from "../rdf/term.js";
import { OWL, RDFS } from "../rdf/vocabulary.js";
import { checkRoomFor } from "../support/memory.js";
import { SharedTask, type Task } from "../support/task.js";
import { addDatalogPart } from "./datalog-part.js";
import { outsideHornShoif } from "./outside-horn-shoif.js";
import { addDataExistentials } from "./reuse/data-existentials.js";
import { ReuseSafety } from "./reuse/reuse-safety.js";
import { findRolesToUnnamed, type RolesToUnnamed } from "./reuse/roles-to-unnamed.js";
import { addWitnessRules, type Witness } from "./reuse/witness-rules.js";
import { RuleSet, type Uncovered } from "./rule-set.js";
import { shiftDisjunctions } from "./shift-disjunctions.js";
import { tRewrite, type TRewriting } from "./saturation/t-rewriting.js";

/**
 * How existentials are dealt with: `rl` leaves them out, like every axiom outside OWL 2 RL; `reuse` gives each a
 * witness; `repair` replaces them by the rules that they imply; `abstraction` leaves them to abstraction refinement.
 */
export type Method = "rl" | "reuse" | "repair" | "abstraction";

/** An ontology as a datalog program. It is always sound, and complete for facts if nothing is uncovered. */
export interface Rewriting {
  /** With `bounds`, the rules are the best lower bound at hand, and the rest is left to models and the tableau. */
  readonly method: Method | "bounds";
  /**
   * Whether abstraction refinement must add to the rules. Under `bounds` it is left out where the rules cover all Horn
   * axioms, because it would then find nothing.
   */
  readonly needsAbstraction: boolean;
  readonly index: AxiomIndex;
  /** The rules that say what the axioms say about the individuals at hand. */
  readonly datalogPart: readonly Rule[];
  /** Whether facts are a model once they satisfy those rules, the existentials, disjunctions and cardinalities. */
  readonly isModelledByRules: boolean;
  readonly normalForm: readonly NormalAxiom[];
  readonly rules: readonly Rule[];
  readonly uncovered: readonly Uncovered[];
  readonly dataRanges: DataRanges;
  readonly witnesses: readonly Witness[];
  readonly rolesToUnnamed: RolesToUnnamed;
  /** Unless the method needs it, it is computed only for a query with existential variables. */
  readonly tRewriting: SharedTask<TRewriting>;
}

/** About what a rule of two atoms takes once it is compiled and indexed, before it has derived anything. */
const BYTES_PER_RULE = 800;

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

/** `auto` takes the first method that is complete. If none is, it has the rules of all, and shifts disjunctions. */
export function* rewriteOntology(axioms: readonly Axiom[], choice: Method | "auto"): Task<Rewriting> {
  const rewriting = yield* strongestRewriting(axioms, choice);
  if (choice !== "auto" || rewriting.uncovered.length === 0) return rewriting;
  const out = new RuleSet();
  shiftDisjunctions(rewriting.index, out);
  return { ...rewriting, method: "bounds", rules: [...rewriting.rules, ...out.rules] };
}

function* strongestRewriting(axioms: readonly Axiom[], choice: Method | "auto"): Task<Rewriting> {
  const isRl = choice === "rl" || (choice === "auto" && axioms.every((axiom) => rlPartOf(axiom).whole));
  if (isRl) return rewriteAsRl(axioms);

  const common = datalogPartOf(normalise(axioms));
  yield;
  if (choice === "abstraction") return forAbstraction(common);
  const reuse = choice === "repair" ? undefined : withWitnesses(common);
  const isReuseEnough = reuse?.uncovered.length === common.uncovered.length;
  if (reuse !== undefined && (choice === "reuse" || isReuseEnough)) return reuse;

  const { rules, uncovered } = yield* common.tRewriting.run();
  const abstraction = choice === "auto" && uncovered.length > 0 ? forAbstraction(common) : undefined;
  if (abstraction?.uncovered.length === 0) return abstraction;
  const base = reuse !== undefined && uncovered.length > 0 ? reuse : common;
  return {
    ...base,
    method: "repair",
    needsAbstraction: abstraction !== undefined,
    rules: [...base.rules, ...rules],
    uncovered: [...common.uncovered, ...uncovered],
  };
}

/** What an RL store does: the parts of the axioms that are OWL 2 RL as written, and SWRL rules. */
function rewriteAsRl(axioms: readonly Axiom[]): Rewriting {
  const sourceOf = new Map<Axiom, Axiom>();
  const uncovered: Uncovered[] = [];
  for (const axiom of axioms) {
    const { kept, whole } = rlPartOf(axiom);
    for (const part of kept) sourceOf.set(part, axiom);
    if (!whole) uncovered.push({ reason: "an axiom is outside OWL 2 RL", origin: [axiom] });
  }
  const common = datalogPartOf(normalise([...sourceOf.keys()], (part) => sourceOf.get(part) ?? part));
  return { ...common, uncovered: [...uncovered, ...common.uncovered] };
}

function rlPartOf(axiom: Axiom) {
  return axiom.kind === "DLSafeRule" ? { kept: [axiom], whole: true } : rlPart(axiom);
}

/** What all methods share: everything but the existentials over object properties. */
function datalogPartOf(normalForm: readonly NormalAxiom[]): Rewriting {
  const index = new AxiomIndex([...BUILT_IN_AXIOMS, ...normalForm]);
  checkRoomFor(expectedRules(index), "rules", BYTES_PER_RULE);
  const out = new RuleSet();
  const dataRanges = new DataRanges(datatypeDefinitions(index, out));
  for (const axiom of index.axioms) addDatalogPart(axiom, out);
  const withFewChoices = addDataExistentials(index, dataRanges, out);
  reportTopProperties(index.axioms, out);

  const rules = [...BUILT_IN_RULES, ...out.rules];
  const choices = index.axioms.filter((axiom) => !isHorn(axiom) && axiom.kind !== "dataAtMost");
  return {
    method: "rl",
    needsAbstraction: false,
    index,
    datalogPart: rules,
    isModelledByRules: out.uncovered.length === choices.length,
    normalForm,
    rules,
    uncovered: out.uncovered,
    dataRanges,
    witnesses: [],
    rolesToUnnamed: findRolesToUnnamed(index, withFewChoices),
    tRewriting: new SharedTask(() => tRewrite(index, out.rules, dataRanges)),
  };
}

/** One for each axiom, and a second for each existential and for each condition on its edge. */
function expectedRules(index: AxiomIndex): number {
  return index.axioms.length + index.all("atLeast").length + index.propagationsAlong(index.existentialRoles).length;
}

function forAbstraction(common: Rewriting): Rewriting {
  const uncovered = [...common.uncovered, ...outsideHornShoif(common.index)];
  return { ...common, method: "abstraction", needsAbstraction: true, uncovered };
}

function withWitnesses(common: Rewriting): Rewriting {
  const { index } = common;
  const out = new RuleSet();
  const witnesses = addWitnessRules(index, out);
  reportUnsafeRoles(index, out);
  const rules = [...common.rules, ...out.rules];
  const uncovered = [...common.uncovered, ...out.uncovered];
  return { ...common, method: "reuse", witnesses, rules, uncovered };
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
