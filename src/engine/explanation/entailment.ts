import { Modules } from "../../ontology/locality.js";
import type { Axiom } from "../../ontology/model.js";
import { getOrCreate } from "../../support/collections.js";
import { minimalPart } from "../../support/minimal-part.js";
import type { Task } from "../../support/task.js";
import type { CompiledOntology } from "../answering/compiled-ontology.js";
import { schemaOf } from "../checking/stored-premise.js";
import { decideGoals, type Decision } from "../tableau/entailment/decide-goals.js";
import { negateAxiom } from "../tableau/entailment/negate-axiom.js";

const modulesByOntology = new WeakMap<CompiledOntology, Modules>();

/** The ontology's axioms that can bear on some statements. */
export function moduleOf(ontology: CompiledOntology, statements: readonly Axiom[]): Axiom[] {
  return getOrCreate(modulesByOntology, ontology, () => new Modules(schemaOf(ontology))).about(statements);
}

/** The claim's anonymous individuals are those of the premise. */
export function* decide(premise: readonly Axiom[], claim: Axiom, deadline: number): Task<Decision> {
  const goal = { axioms: [claim], counterexamples: negateAxiom(claim, premise) };
  const decisions = yield* decideGoals(premise, [goal], deadline);
  return decisions === "inconsistent" ? { kind: "entailed" } : decisions[0];
}

export interface Justification {
  readonly axioms: readonly Axiom[];
  /** Whether each of them was proved to be needed. */
  readonly isMinimal: boolean;
}

/** Those of the `candidates` that are needed beside `kept`, given that all together entail the claim. */
export function* justification(
  kept: readonly Axiom[],
  candidates: readonly Axiom[],
  claim: Axiom,
  deadline: number,
): Task<Justification> {
  let isAllDecided = true;
  function* suffices(part: readonly Axiom[]): Task<boolean> {
    const { kind } = yield* decide([...kept, ...part], claim, deadline);
    isAllDecided &&= kind !== "unknown";
    return kind === "entailed";
  }
  const axioms = yield* minimalPart(candidates, suffices, deadline);
  return { axioms, isMinimal: isAllDecided && performance.now() <= deadline };
}
