import type { NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import { isHidden } from "../../rdf/term.js";
import type { Terms } from "../../store/terms.js";
import { deadlineAfter, type Task } from "../../support/task.js";
import type { AbstractionStatistics } from "../abstraction/abstraction-refinement.js";
import { classesOf } from "../abstraction/terminology.js";
import type { FactStore } from "../datalog/fact-store.js";
import { explainInconsistency } from "./bounds/explain-inconsistency.js";
import { type Clash, describeClashes } from "./clashes.js";
import type { CompiledOntology } from "./compiled-ontology.js";

export interface Refined {
  readonly statistics?: AbstractionStatistics;
  readonly clashes: readonly Clash[];
}

/** A lower bound may take this share of the budget. What it misses is left to the models and the tableau. */
const LOWER_BOUND_SHARE = 0.1;

export function millisecondsToRefine({ method, budgetSeconds }: CompiledOntology): number {
  return budgetSeconds * (method === "bounds" ? LOWER_BOUND_SHARE : 1) * 1000;
}

/** Completes the least model of the rules in place. Unless that is a lower bound, a shortfall is a limit of this run. */
export function* refineByAbstraction(
  terms: Terms,
  ontology: CompiledOntology,
  store: FactStore,
  earlier?: FactStore,
): Task<Refined> {
  const refinement = ontology.abstraction();
  const isLowerBound = ontology.method === "bounds";
  const outcome = yield* refinement.refine(store, performance.now() + millisecondsToRefine(ontology), earlier);
  switch (outcome.kind) {
    case "refined":
      if (outcome.doubt !== undefined && !isLowerBound) {
        ontology.builtins.troubles.limits.add(`abstraction refinement did not finish: ${outcome.doubt}`);
      }
      return { statistics: outcome.statistics, clashes: [] };
    case "violated":
      return { clashes: describeClashes(outcome.violations, store, ontology, terms) };
    case "unsatisfiable":
      return { clashes: [yield* clashAmong(outcome.facts, terms, ontology)] };
  }
}

/** For facts that have no model together with the terminology. */
export function* clashAmong(found: readonly NormalAxiom[], terms: Terms, ontology: CompiledOntology): Task<Clash> {
  const { axioms } = ontology.abstraction().terminology;
  const facts = withOriginsOfHelpers(found, [...ontology.rewriting.normalForm, ...axioms]);
  const deadline = deadlineAfter(ontology.budgetSeconds);
  return withoutHidden(yield* explainInconsistency([...axioms, ...facts], terms, deadline));
}

/** Membership of a helper class is shown as an axiom that the class comes from. */
function withOriginsOfHelpers(facts: readonly NormalAxiom[], axioms: readonly NormalAxiom[]): NormalAxiom[] {
  const origins = new Map(axioms.flatMap((axiom) => classesOf(axiom).map((name) => [name, axiom.origin] as const)));
  return facts.map((fact) =>
    fact.kind === "classFacts" && isHidden(fact.class) ? { ...fact, origin: origins.get(fact.class) ?? [] } : fact,
  );
}

/** The individual that keeps the domain from being empty has no name to show. */
function withoutHidden({ individuals, facts, axioms }: Clash): Clash {
  return {
    individuals: individuals.filter((name) => !isHidden(name)),
    facts: facts.filter((fact) => !fact.split(" ").some(isHidden)),
    axioms,
  };
}
