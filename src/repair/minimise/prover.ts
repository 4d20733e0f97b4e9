/** Redundancy for all of OWL 2: the saturation decides inclusions between classes if it can, and the tableau the rest. */
import { saturate } from "../../engine/classifier/saturation/saturate.js";
import { freshIri } from "../../engine/tableau/entailment/counterexample.js";
import { decideGoals } from "../../engine/tableau/entailment/decide-goals.js";
import { negateAxiom } from "../../engine/tableau/entailment/negate-axiom.js";
import { subClassOf } from "../../ontology/expressions.js";
import type { Axiom, ClassExpression } from "../../ontology/model.js";
import { isHorn } from "../../ontology/normal-form/normal-axiom.js";
import { normalise } from "../../ontology/normal-form/normalise.js";
import type { Iri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { unique } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { EntailmentTest } from "../redundancy.js";
import { inclusionsOf } from "./terminology.js";

/** Why a smaller result may have been missed. */
export interface Doubt {
  readonly kind: "budget" | "undecided";
  readonly reason: string;
  readonly axiom?: Axiom;
}

const OUT_OF_TIME: Doubt = { kind: "budget", reason: "the time ran out before all changes were tried" };

export class Prover implements EntailmentTest {
  readonly doubts = new Set<Doubt>();

  /** One question may take the `share` of the time left, so that a hard one does not starve the rest. */
  constructor(
    private readonly deadline: number,
    private readonly share: number,
  ) {}

  /** A true answer is recorded as a doubt, since the caller then leaves work undone. */
  isOutOfTime(): boolean {
    const isOut = performance.now() >= this.deadline;
    if (isOut) this.doubts.add(OUT_OF_TIME);
    return isOut;
  }

  *entailed(given: readonly Axiom[], candidates: readonly Axiom[]): Task<ReadonlySet<Axiom>> {
    if (candidates.length === 0 || this.isOutOfTime()) return new Set();
    yield;
    const deadline = performance.now() + (this.deadline - performance.now()) * this.share;
    const decided = yield* bySaturation(given, candidates, deadline);
    const open = candidates.filter((axiom) => !decided.has(axiom));
    const entailed = open.length === 0 ? [] : yield* this.byTableau(given, open, deadline);
    return new Set([...candidates.filter((axiom) => decided.get(axiom)), ...entailed]);
  }

  private *byTableau(given: readonly Axiom[], candidates: readonly Axiom[], deadline: number): Task<readonly Axiom[]> {
    const goals = candidates.map((axiom) => ({ axioms: [axiom], counterexamples: negateAxiom(axiom, given) }));
    const decisions = yield* decideGoals(given, goals, deadline);
    if (decisions === "inconsistent") return candidates;
    for (const [position, decision] of decisions.entries()) {
      if (decision.kind !== "unknown") continue;
      this.doubts.add({ kind: decision.cause, reason: decision.reason, axiom: candidates[position] });
    }
    return candidates.filter((_, position) => decisions[position].kind === "entailed");
  }
}

/** C ⊑ D follows if and only if X ⊑ Y does with X ⊑ C and D ⊑ Y, for fresh X and Y. */
function* bySaturation(
  given: readonly Axiom[],
  candidates: readonly Axiom[],
  deadline: number,
): Task<Map<Axiom, boolean>> {
  const decided = new Map<Axiom, boolean>();
  const definitions: Axiom[] = [];
  const nameOf = (expression: ClassExpression, define: (name: Iri) => Axiom): Iri => {
    if (typeof expression === "string" && expression !== OWL.Nothing) return expression;
    const name = freshIri();
    definitions.push(define(name));
    return name;
  };
  const questions = candidates.flatMap((axiom) => {
    const pairs = inclusionsOf(axiom).map(([sub, sup]) => ({
      sub: nameOf(sub, (name) => subClassOf(name, sub)),
      sup: nameOf(sup, (name) => subClassOf(sup, name)),
    }));
    return pairs.length === 0 ? [] : [{ axiom, pairs }];
  });
  if (questions.length === 0) return decided;
  const normalForm = normalise([...given, ...definitions]);
  if (!normalForm.every(isHorn)) return decided;

  const subs = unique(questions.flatMap(({ pairs }) => pairs.map(({ sub }) => sub)));
  const { subsumers, ignored, isFinished } = yield* saturate(normalForm, subs, deadline);
  const isAbove = (sub: Iri, sup: Iri) => subsumers.get(sub)?.has(sup) === true;
  for (const { axiom, pairs } of questions) {
    const follows = pairs.every(({ sub, sup }) => isAbove(sub, sup) || isAbove(sub, OWL.Nothing));
    if (follows || (isFinished && ignored.length === 0)) decided.set(axiom, follows);
  }
  return decided;
}
