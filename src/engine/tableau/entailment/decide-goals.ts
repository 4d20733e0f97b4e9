/** Whether some axioms entail others, by the tableau alone. It needs no store. */
import type { Axiom } from "../../../ontology/model.js";
import { normalise } from "../../../ontology/normal-form/normalise.js";
import type { Task } from "../../../support/task.js";
import { Tableau, type Verdict } from "../tableau.js";
import type { Counterexample, Goal } from "./counterexample.js";

export type Decision =
  | { readonly kind: "entailed" | "not-entailed" }
  | { readonly kind: "unknown"; readonly reason: string; readonly cause: "budget" | "undecided" };

const OUT_OF_TIME: Decision = { kind: "unknown", reason: "the tableau ran out of time", cause: "budget" };
const INEXPRESSIBLE: Decision = {
  kind: "unknown",
  reason: "OWL cannot deny a cycle of anonymous individuals, a built-in, or a data value that individuals share",
  cause: "undecided",
};

/** A goal's first turn is never shorter, however many wait. */
const SHORTEST_TURN_MILLISECONDS = 250;

/**
 * A decision for each goal, or that the premise has no model and so entails them all. `goalOf` reads anonymous
 * individuals as existential. A goal made with `negateAxiom` takes them to be the premise's own.
 */
export function* decideGoals(
  premise: readonly Axiom[],
  goals: readonly Goal[],
  deadline: number,
): Task<Decision[] | "inconsistent"> {
  const tableaux = new Tableaux(
    premise,
    goals.flatMap(({ counterexamples }) => counterexamples),
  );
  if ((yield* tableaux.shared.test([], deadline)).kind === "unsatisfiable") return "inconsistent";

  // Each goal has a share of the time first, so that a hard one does not starve the rest.
  const decisions: Decision[] = [];
  for (const [position, goal] of goals.entries()) {
    const now = performance.now();
    const turn = Math.max((deadline - now) / (goals.length - position), SHORTEST_TURN_MILLISECONDS);
    decisions.push(yield* decide(goal, tableaux, Math.min(now + turn, deadline)));
  }
  for (const [position, goal] of goals.entries()) {
    if (decisions[position] === OUT_OF_TIME) decisions[position] = yield* decide(goal, tableaux, deadline);
  }
  return decisions;
}

function* decide({ counterexamples }: Goal, tableaux: Tableaux, deadline: number): Task<Decision> {
  let decision: Decision = { kind: "entailed" };
  const canProve = ({ fit }: Counterexample) => fit !== "strengthened";
  for (const counterexample of counterexamples.filter(canProve)) {
    if (performance.now() > deadline) return OUT_OF_TIME;
    const verdict = yield* tableaux.test(counterexample, deadline);
    if (verdict.kind === "satisfiable" && counterexample.fit === "exact") return { kind: "not-entailed" };
    if (verdict.kind === "satisfiable") decision = INEXPRESSIBLE;
    if (verdict.kind === "unknown") decision = undecided(verdict, deadline);
  }
  if (decision.kind === "entailed") return decision;
  for (const counterexample of counterexamples.filter((other) => !canProve(other))) {
    if (performance.now() > deadline) return OUT_OF_TIME;
    if ((yield* tableaux.test(counterexample, deadline)).kind === "satisfiable") return { kind: "not-entailed" };
  }
  return decision;
}

function undecided({ reason, model }: Extract<Verdict, { kind: "unknown" }>, deadline: number): Decision {
  if (model !== undefined) return { kind: "unknown", reason, cause: "undecided" };
  return performance.now() > deadline ? OUT_OF_TIME : { kind: "unknown", reason, cause: "budget" };
}

/** One tableau for all the counterexamples that leave the others' tests as they are, and one each for the rest. */
class Tableaux {
  readonly shared: Tableau;
  private readonly sharing: ReadonlySet<Counterexample>;

  constructor(
    private readonly premise: readonly Axiom[],
    counterexamples: readonly Counterexample[],
  ) {
    const candidates = counterexamples.filter(({ constraints }) => constraints.length === 0);
    const tableau = this.build(candidates);
    // A definition that the tableau does not cover would keep it from calling anything satisfiable.
    const uncovered = new Set(tableau.uncovered.flatMap(({ origin }) => origin));
    const covered = candidates.filter(({ definitions }) => !definitions.some((axiom) => uncovered.has(axiom)));
    this.shared = covered.length === candidates.length ? tableau : this.build(covered);
    this.sharing = new Set(covered);
  }

  *test(counterexample: Counterexample, deadline: number): Task<Verdict> {
    yield;
    const tableau = this.sharing.has(counterexample) ? this.shared : this.build([counterexample]);
    return yield* tableau.test(counterexample.assumptions, deadline);
  }

  private build(counterexamples: readonly Counterexample[]): Tableau {
    const added = counterexamples.flatMap(({ definitions, constraints }) => [...definitions, ...constraints]);
    return new Tableau(normalise([...this.premise, ...added]));
  }
}
