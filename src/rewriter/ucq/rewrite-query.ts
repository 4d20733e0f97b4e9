/**
 * The UCQ of a (Q,T)-rewriting ("Ontology-Based Data Access Using Rewriting, OWL 2 RL Systems and Repairing",
 * Definition 1). It is to be matched against materialised facts, so it accounts for unnamed individuals only.
 */
import type { Task } from "../../support/task.js";
import type { SaturatedOntology } from "../saturation/saturated-ontology.js";
import { type ConjunctiveQuery, keyOf } from "./conjunctive-query.js";
import { Containment } from "./containment.js";
import { Elimination, OUT_OF_BUDGET } from "./elimination.js";
import { MemberIndex } from "./member-index.js";

export interface Ucq {
  /** None subsumes another, and none has a redundant atom, as far as a bounded search can tell. */
  readonly members: readonly ConjunctiveQuery[];
  /** The members other than the query itself. One without atoms always holds, even where nothing has a name. */
  readonly rewritten: readonly ConjunctiveQuery[];
  /** Why members may be missing. */
  readonly shortfall?: string;
}

const CONTAINMENT_STEPS = 30_000_000;
/** And one more for each existential, since a single step can give as many. */
const MAX_MEMBERS = 20_000;
/** Chains can make a query grow. This much beyond its own size is taken for no end. */
const MAX_GROWTH = 40;

export function* rewriteQuery(query: ConjunctiveQuery, ontology: SaturatedOntology): Task<Ucq> {
  const containment = new Containment(ontology);
  const elimination = new Elimination(ontology);
  const original = containment.core(query);
  const { found, isExhaustive } = yield* search(original, ontology, elimination, containment);
  const members = isExhaustive ? yield* withoutSubsumed(found, ontology, containment) : found;
  return {
    members,
    rewritten: members.filter((member) => member !== original || member.length === 0),
    shortfall: isExhaustive ? elimination.shortfall : OUT_OF_BUDGET,
  };
}

/** The queries that rewriting steps lead to, breadth first. */
function* search(
  original: ConjunctiveQuery,
  ontology: SaturatedOntology,
  elimination: Elimination,
  containment: Containment,
) {
  const found = [original];
  const index = new MemberIndex(ontology, found);
  const maxMembers = MAX_MEMBERS + ontology.index.all("atLeast").length;
  const seen = new Set<string>();
  let isExhaustive = true;
  for (const member of found) {
    for (const rewritten of elimination.stepsFrom(member)) {
      if (containment.steps >= CONTAINMENT_STEPS || found.length >= maxMembers) return { found, isExhaustive: false };
      yield;
      const key = keyOf(rewritten);
      if (seen.has(key)) continue;
      seen.add(key);

      const core = containment.core(rewritten);
      // A query that maps two variables to one has more of them to eliminate, so it cannot stand in for the search.
      if (index.someAbove(core, (known) => containment.subsumes(known, core, { oneToOne: true }))) continue;
      if (core.length > original.length + MAX_GROWTH) {
        isExhaustive = false;
      } else {
        found.push(core);
        index.add(core);
      }
    }
  }
  return { found, isExhaustive };
}

/** Of equivalent queries, the earliest stays. Running out of steps only leaves redundant ones in. */
function* withoutSubsumed(
  queries: readonly ConjunctiveQuery[],
  ontology: SaturatedOntology,
  containment: Containment,
): Task<ConjunctiveQuery[]> {
  const index = new MemberIndex(ontology, queries);
  const kept = new Set(queries);
  const lastStep = containment.steps + CONTAINMENT_STEPS;
  for (const query of queries.toReversed()) {
    if (containment.steps >= lastStep) break;
    const subsumes = (other: ConjunctiveQuery) =>
      other !== query && kept.has(other) && containment.subsumes(other, query);
    if (index.someAbove(query, subsumes)) kept.delete(query);
    yield;
  }
  return [...kept];
}
