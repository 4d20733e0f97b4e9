/** REPAIR of "Ontology-Based Data Access Using Rewriting, OWL 2 RL Systems and Repairing" (sections 3 and 4). */
import { distinctAxioms } from "../ontology/expressions.js";
import type { Annotation, Axiom } from "../ontology/model.js";
import { hasAnonymousIndividual } from "../ontology/profiles/anonymous-individuals.js";
import { isRlAxiom } from "../ontology/profiles/rl.js";
import { type Iri, literal } from "../rdf/term.js";
import { RDFS } from "../rdf/vocabulary.js";
import type { Uncovered } from "../rewriter/rule-set.js";
import type { Task } from "../support/task.js";
import { Timings } from "../support/timings.js";
import { condenser } from "./condense.js";
import { conditionsOf, subexpressionsOf } from "./conditions.js";
import { DatalogRedundancy } from "./datalog-redundancy.js";
import { type InitialRepair, initialRepair } from "./initial-repair.js";
import { type RedundancyTest, withoutEntailed, withoutEntailedByOthers } from "./redundancy.js";
import { asSwrl } from "./swrl.js";
import { RL_TARGET, type TargetSystem } from "./target-system.js";
import { Unfolding } from "./unfolding.js";

/** Which helper classes stay: those that must, those whose unfolding would add axioms, or all. */
export type Normalisation = "none" | "lite" | "full";

export interface RepairSettings {
  /** By default `none`, or `lite` if that blows up. */
  readonly normalise?: Normalisation;
  readonly skipQuadratic?: boolean;
  readonly target?: TargetSystem;
}

export interface RepairResult {
  /** OWL 2 RL axioms, and annotated SWRL rules. */
  readonly axioms: readonly Axiom[];
  readonly normalise: Normalisation;
  /** Whether unfolding was given up, or cut short, for its size. */
  readonly blewUp: boolean;
  readonly helperNamespace: string;
  readonly helperClasses: readonly Iri[];
  /** The axioms after each of the three steps. */
  readonly steps: readonly [readonly Axiom[], readonly Axiom[], readonly Axiom[]];
  /** What the ontology and the repair together may miss. */
  readonly uncovered: readonly Uncovered[];
}

/** How many axioms unfolding may make, beyond `lite`: when `none` is asked for, and by default. */
const UNFOLDING_BUDGET = 200_000;
const DEFAULT_UNFOLDING_BUDGET = 5_000;

const SWRL_FLAG: Annotation = { property: RDFS.comment, value: literal("Not in OWL 2 RL: needs DL-safe SWRL rules.") };

export function* repairOntology(
  ontology: readonly Axiom[],
  { normalise, skipQuadratic, target = RL_TARGET }: RepairSettings = {},
  timings = new Timings(),
): Task<RepairResult> {
  const tbox = ontology.filter(belongsToTBox);
  const initial = yield* timings.during("rewrite", initialRepair(tbox));
  const { helpers } = initial;
  const unfolded = yield* timings.during("unfold", unfold(initial, normalise));
  const first = simplestFirst(distinctAxioms(unfolded.axioms.map(condenser(initial.normalForm))).map(inRlOrSwrl));

  function* minimise(test: RedundancyTest, axioms: readonly Axiom[]): Task<Axiom[]> {
    const needed = helpers.withoutUnused(yield* withoutEntailed(test, tbox, axioms));
    return skipQuadratic ? needed : helpers.withoutUnused(yield* withoutEntailedByOthers(test, tbox, needed));
  }
  // What cannot be written must not make another axiom redundant.
  const writable = first.filter((axiom) => obstacleTo(axiom) === undefined);
  const unwritable = first.filter((axiom) => obstacleTo(axiom) !== undefined);
  const entailment = new DatalogRedundancy("all individuals");
  const second = yield* timings.during("minimise", minimise(entailment, writable));
  const third = target.exceedsRl([...tbox, ...second])
    ? yield* timings.during("target", minimise(target.redundancy, second))
    : second;

  const lost = yield* withoutEntailed(target.redundancy, [...tbox, ...third], unwritable);
  return {
    ...unfolded,
    axioms: third.map((axiom) => (axiom.kind === "DLSafeRule" ? { ...axiom, annotations: [SWRL_FLAG] } : axiom)),
    helperNamespace: helpers.namespace,
    helperClasses: helpers.mentionedBy(third),
    steps: [writable, second, third],
    uncovered: [...initial.uncovered, ...lost.map((axiom) => ({ reason: obstacleTo(axiom) ?? "", origin: [axiom] }))],
  };
}

/** A repair holds for any data, so it is made without that at hand. An assertion of a class expression is no data. */
function belongsToTBox(axiom: Axiom): boolean {
  switch (axiom.kind) {
    case "ClassAssertion":
      return typeof axiom.class !== "string";
    case "ObjectPropertyAssertion":
    case "DataPropertyAssertion":
      return !isRlAxiom(axiom);
    case "AnnotationAssertion":
    case "SameIndividual":
    case "DifferentIndividuals":
      return false;
    default:
      return true;
  }
}

function* unfold(
  { axioms, helpers, hierarchy }: InitialRepair,
  mode: Normalisation | undefined,
): Task<Pick<RepairResult, "axioms" | "normalise" | "blewUp">> {
  const unfolding = new Unfolding(axioms, helpers, hierarchy);
  if (mode !== "full") yield* unfolding.unfoldCheap();
  const cheap = unfolding.axioms();
  if (mode === "full" || mode === "lite") return { axioms: cheap, normalise: mode, blewUp: false };

  const isDone = yield* unfolding.unfoldAll(mode === "none" ? UNFOLDING_BUDGET : DEFAULT_UNFOLDING_BUDGET);
  if (!isDone && mode === undefined) return { axioms: cheap, normalise: "lite", blewUp: true };
  return { axioms: unfolding.axioms(), normalise: "none", blewUp: !isDone };
}

/** An axiom that neither can say is returned as it is. */
function inRlOrSwrl(axiom: Axiom): Axiom {
  if (!isRlAxiom(axiom)) return asSwrl(axiom) ?? axiom;
  if (axiom.kind !== "SubClassOf" || typeof axiom.sub === "string" || axiom.sub.kind !== "ObjectOneOf") return axiom;
  return typeof axiom.sup === "string"
    ? { kind: "ClassAssertion", class: axiom.sup, individual: axiom.sub.individuals[0] }
    : axiom;
}

function obstacleTo(axiom: Axiom): string | undefined {
  if (hasAnonymousIndividual(axiom)) return "a repair cannot refer to an anonymous individual of another document";
  return axiom.kind === "DLSafeRule" || isRlAxiom(axiom) ? undefined : "neither OWL 2 RL nor SWRL can say this";
}

/** Of two equivalent axioms the earlier stays, so short ones come before long ones, and RL before SWRL. */
function simplestFirst(axioms: readonly Axiom[]): Axiom[] {
  const sized = axioms.map((axiom) => ({
    axiom,
    isRule: Number(axiom.kind === "DLSafeRule"),
    size: conditionsOf(axiom).flatMap(subexpressionsOf).length,
  }));
  return sized.sort((a, b) => a.isRule - b.isRule || a.size - b.size).map(({ axiom }) => axiom);
}
