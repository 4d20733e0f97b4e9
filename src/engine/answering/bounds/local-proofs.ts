import type { ClassName, NormalAxiom } from "../../../ontology/normal-form/normal-axiom.js";
import type { Term } from "../../../rdf/term.js";
import { getOrCreate } from "../../../support/collections.js";
import { lazy } from "../../../support/lazy.js";
import type { Task } from "../../../support/task.js";
import { type Assumption, Tableau } from "../../tableau/tableau.js";
import type { KnownFacts } from "./known-facts.js";
import { FOCUS, fullView, narrowed, neighbourhoodOf, type View } from "./neighbourhood.js";
import { Support } from "./support.js";

/** That an individual is in a class, or is not. */
export interface Hypothesis {
  readonly kind: "member" | "nonMember";
  readonly class: ClassName;
}

/** One test may take this long. The whole data is tried afterwards in any case. */
const MILLISECONDS_PER_NEIGHBOURHOOD = 500;
const MILLISECONDS_PER_SUPPORT = 3000;
const MAX_VIEWS = 16;

/**
 * Refutes hypotheses from a few facts, so `false` means only that those do not show it. After each refutation from a
 * neighbourhood it narrows the view to what was needed. Most other individuals then look like one already tested, and
 * share its verdict.
 */
export class LocalProofs {
  private readonly views = new Map<string, View[]>();
  private readonly verdicts = new Map<string, boolean>();
  private readonly tableau = lazy(() => new Tableau(this.normalForm));
  private readonly support = lazy(() => new Support(this.normalForm, this.facts));

  constructor(
    private readonly normalForm: readonly NormalAxiom[],
    private readonly facts: KnownFacts,
  ) {}

  /** From the individual's own facts and its neighbours'. */
  *refutes(individual: Term, hypothesis: Hypothesis, deadline: number): Task<boolean> {
    if (performance.now() > deadline) return false;
    if (yield* this.refutesAsBefore(individual, hypothesis, deadline)) return true;

    const view = fullView(this.facts, individual);
    if (!(yield* this.clashes(individual, hypothesis, view, deadline))) return false;
    const views = this.viewsFor(hypothesis);
    if (views.length >= MAX_VIEWS) return true;
    views.push(yield* narrowed(view, (narrower) => this.clashes(individual, hypothesis, narrower, deadline)));
    return true;
  }

  /** Only under the views that have refuted it for others, which is quick. */
  *refutesAsBefore(individual: Term, hypothesis: Hypothesis, deadline: number): Task<boolean> {
    for (const view of this.viewsFor(hypothesis)) {
      if (yield* this.clashes(individual, hypothesis, view, deadline)) return true;
    }
    return false;
  }

  /** From the facts that a derivation could use, however far away. */
  *proves(individual: Term, name: ClassName, deadline: number): Task<boolean> {
    if (performance.now() > deadline) return false;
    const denial = { kind: "nonMember", class: name, individual } as const;
    return yield* this.isAbsurd([...this.support().of(individual, name), denial], MILLISECONDS_PER_SUPPORT, deadline);
  }

  private viewsFor(hypothesis: Hypothesis): View[] {
    return getOrCreate(this.views, `${hypothesis.kind} ${hypothesis.class}`, () => []);
  }

  private *clashes(individual: Term, hypothesis: Hypothesis, view: View, deadline: number): Task<boolean> {
    const assumptions = neighbourhoodOf(this.facts, individual, view);
    assumptions.push({ ...hypothesis, individual: FOCUS });
    const key = JSON.stringify(assumptions);
    const verdict =
      this.verdicts.get(key) ?? (yield* this.isAbsurd(assumptions, MILLISECONDS_PER_NEIGHBOURHOOD, deadline));
    this.verdicts.set(key, verdict);
    return verdict;
  }

  private *isAbsurd(assumptions: readonly Assumption[], milliseconds: number, deadline: number): Task<boolean> {
    const { kind } = yield* this.tableau().test(assumptions, Math.min(deadline, performance.now() + milliseconds));
    return kind === "unsatisfiable";
  }
}
