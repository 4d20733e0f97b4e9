import type { Axiom } from "../ontology/model.js";
import type { Task } from "../support/task.js";

/**
 * Answers "do these other axioms entail this one?" for many axioms at once. A test may overlook an entailment, but
 * never claims a false one.
 */
export interface EntailmentTest {
  /** The candidates that follow from the given axioms. */
  entailed(given: readonly Axiom[], candidates: readonly Axiom[]): Task<ReadonlySet<Axiom>>;
}

export interface RedundancyTest extends EntailmentTest {
  /** The candidates that follow from the given axioms together with the candidates before them. */
  entailedByEarlier(given: readonly Axiom[], candidates: readonly Axiom[]): Task<ReadonlySet<Axiom>>;
}

export function* withoutEntailed(
  test: EntailmentTest,
  given: readonly Axiom[],
  candidates: readonly Axiom[],
): Task<Axiom[]> {
  return without(candidates, yield* test.entailed(given, candidates));
}

/**
 * Leaves no candidate that follows from one other, as the quadratic phase asks, nor from all before or all after it.
 * A pass looks one way only, so no two candidates remove each other. Of equivalent ones, the first stays.
 */
export function* withoutEntailedByOthers(
  test: RedundancyTest,
  given: readonly Axiom[],
  candidates: readonly Axiom[],
): Task<Axiom[]> {
  const reversed = without(candidates, yield* test.entailedByEarlier(given, candidates)).reverse();
  return without(reversed, yield* test.entailedByEarlier(given, reversed)).reverse();
}

function without(axioms: readonly Axiom[], removed: ReadonlySet<Axiom>): Axiom[] {
  return axioms.filter((axiom) => !removed.has(axiom));
}
