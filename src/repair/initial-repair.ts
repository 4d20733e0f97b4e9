/** Step 1 of REPAIR, before unfolding: the T-rewriting as axioms, less what an RL store plainly does already. */
import type { Axiom } from "../ontology/model.js";
import type { Spelling } from "../ontology/normal-form/denormalise.js";
import type { NormalAxiom } from "../ontology/normal-form/normal-axiom.js";
import type { RoleHierarchy } from "../ontology/normal-form/role-hierarchy.js";
import { rlPart } from "../ontology/profiles/rl-part.js";
import { signatureOf } from "../ontology/signature.js";
import type { Iri } from "../rdf/term.js";
import { addDataExistentials } from "../rewriter/reuse/data-existentials.js";
import { rewriteOntology } from "../rewriter/rewrite-ontology.js";
import { RuleSet, type Uncovered } from "../rewriter/rule-set.js";
import { append, reachable } from "../support/collections.js";
import type { Task } from "../support/task.js";
import { DefinedRanges } from "./defined-ranges.js";
import { HelperClasses } from "./helper-classes.js";
import { axiomsOfNormal } from "./normal-axioms.js";
import { RollUp } from "./roll-up.js";

export interface InitialRepair {
  /** Horn axioms that generate no individual. Not all are RL. */
  readonly axioms: readonly Axiom[];
  readonly helpers: HelperClasses;
  readonly normalForm: readonly NormalAxiom[];
  readonly hierarchy: RoleHierarchy;
  readonly uncovered: readonly Uncovered[];
}

export function* initialRepair(tbox: readonly Axiom[]): Task<InitialRepair> {
  const { normalForm, rules, uncovered, dataRanges, tRewriting } = yield* rewriteOntology(tbox, "repair");
  const { rules: derived, saturated } = yield* tRewriting.run();
  const aboutValues = new RuleSet();
  addDataExistentials(saturated.index, dataRanges, aboutValues);
  const helpers = new HelperClasses(tbox, rules);
  const ranges = new DefinedRanges(normalForm);
  const spelling: Spelling = { class: (name) => helpers.iriOf(name), range: (range) => ranges.spellOut(range) };
  yield;

  const rollUp = new RollUp(spelling, signatureOf(tbox).dataProperties);
  const news = new Set([...aboutValues.rules, ...derived].flatMap((rule) => rollUp.axiomsOf(rule)));
  const outsideRl = new Set(tbox.filter((axiom) => axiom.kind !== "DLSafeRule" && !rlPart(axiom).whole));
  const known: Axiom[] = [];
  const undefinable: Uncovered[] = [];
  for (const normal of normalForm) {
    const axioms = axiomsOfNormal(normal, spelling);
    const { datatypes } = signatureOf(ranges.isEmpty ? [] : axioms);
    if ([...datatypes].some((datatype) => ranges.defines(datatype))) {
      undefinable.push({ reason: "a datatype's definition is cyclic or too long", origin: normal.origin });
    }
    const isNew = normal.origin.some((source) => outsideRl.has(source) || ranges.occursIn(source));
    for (const axiom of axioms) {
      if (isNew) news.add(axiom);
      else known.push(axiom);
    }
  }
  yield;

  const axioms = helpers.withoutUnused([...news, ...neededBeside(news, known, helpers)]);
  const { hierarchy } = saturated.index;
  return { axioms, helpers, normalForm, hierarchy, uncovered: [...uncovered, ...undefinable] };
}

/**
 * A store draws the `known` conclusions itself, with helpers of its own. So they are needed only to define the repair's
 * helpers, or to follow up a helper that gets members from the `news`.
 */
function neededBeside(news: ReadonlySet<Axiom>, known: readonly Axiom[], helpers: HelperClasses): Axiom[] {
  const readers = new Map<Iri, Axiom[]>();
  for (const axiom of known) {
    for (const helper of helpers.testedBy(axiom)) append(readers, helper, axiom);
  }
  const affected = reachable<Axiom | Iri>(news, (node) =>
    typeof node === "string" ? (readers.get(node) ?? []) : helpers.concludedBy(node),
  );
  return known.filter((axiom) => affected.has(axiom) || helpers.concludedBy(axiom).length > 0);
}
