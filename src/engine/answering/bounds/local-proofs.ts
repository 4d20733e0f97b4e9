import type { ClassName, NormalAxiom } from "../../../ontology/normal-form/normal-axiom.js";
import type { Term } from "../../../rdf/term.js";
import { getOrCreate } from "../../../support/collections.js";
import type { Task } from "../../../support/task.js";
import { Tableau } from "../../tableau/tableau.js";
import type { KnownFacts } from "./known-facts.js";
import { FOCUS, fullView, narrowings, neighbourhoodOf, type View } from "./neighbourhood.js";

/** One test of a small neighbourhood may take this long. The whole data is tried afterwards in any case. */
const MILLISECONDS_PER_TEST = 500;
const MAX_VIEWS = 16;

/**
 * Proves class assertions from an individual's own facts and its neighbours'. After each proof it narrows the view to
 * what the proof needs. Most other candidates then look like one already tested, and share its verdict.
 */
export class LocalProofs {
  private readonly views = new Map<ClassName, View[]>();
  private readonly verdicts = new Map<string, boolean>();

  /** It has the ontology without the data. */
  private readonly tableau: Tableau;

  constructor(
    normalForm: readonly NormalAxiom[],
    private readonly facts: KnownFacts,
  ) {
    this.tableau = new Tableau(normalForm);
  }

  /** False means only that the neighbourhood does not show it. */
  *proves(individual: Term, name: ClassName, deadline: number): Task<boolean> {
    if (performance.now() > deadline) return false;
    const views = getOrCreate(this.views, name, () => []);
    for (const view of views) {
      if (yield* this.follows(individual, name, view, deadline)) return true;
    }

    let view = fullView(this.facts, individual);
    if (!(yield* this.follows(individual, name, view, deadline))) return false;
    for (const narrow of views.length < MAX_VIEWS ? narrowings(view) : []) {
      if (yield* this.follows(individual, name, narrow(view), deadline)) view = narrow(view);
    }
    if (views.length < MAX_VIEWS) views.push(view);
    return true;
  }

  private *follows(individual: Term, name: ClassName, view: View, deadline: number): Task<boolean> {
    const denial = { kind: "nonMember", class: name, individual: FOCUS } as const;
    const assumptions = [...neighbourhoodOf(this.facts, individual, view), denial];
    const key = JSON.stringify(assumptions);
    const known = this.verdicts.get(key);
    if (known !== undefined) return known;

    const { kind } = yield* this.tableau.test(
      assumptions,
      Math.min(deadline, performance.now() + MILLISECONDS_PER_TEST),
    );
    this.verdicts.set(key, kind === "unsatisfiable");
    return kind === "unsatisfiable";
  }
}
