import type { Rewriting } from "../../rewriter/rewrite-ontology.js";
import type { SaturatedOntology } from "../../rewriter/saturation/saturated-ontology.js";
import { componentsOf, type ConjunctiveQuery, existentialsOf, keyOf } from "../../rewriter/ucq/conjunctive-query.js";
import { rewriteQuery, type Ucq } from "../../rewriter/ucq/rewrite-query.js";
import { unrewritable } from "../../rewriter/ucq/unrewritable.js";
import { unique } from "../../support/collections.js";
import { Recent } from "../../support/recent.js";
import { SharedTask, type Task } from "../../support/task.js";

/** A query as the conjunction of its components, each of which is a union. */
export interface QueryRewriting {
  readonly components: readonly { readonly atoms: ConjunctiveQuery; readonly ucq: Ucq }[];
  /** Why it may miss matches with unnamed individuals. */
  readonly shortfalls: readonly string[];
}

const REWRITINGS_KEPT = 2000;

/** Rewrites conjunctive queries under one ontology, and remembers the latest rewritings. */
export class QueryRewriter {
  private readonly ucqs = new Recent<string, SharedTask<Ucq>>(REWRITINGS_KEPT);

  constructor(private readonly rewriting: Rewriting) {}

  /** It pauses only if it has work to do. */
  *rewrite(query: ConjunctiveQuery): Task<QueryRewriting> {
    const { saturated, uncovered } = yield* this.rewriting.tRewriting.run();
    const components = [];
    for (const atoms of componentsOf(query)) {
      const hasExistentials = existentialsOf(atoms).length > 0;
      const ucq = hasExistentials ? yield* this.ucqOf(atoms, saturated).run() : { members: [atoms], rewritten: [] };
      components.push({ atoms, ucq });
    }
    const shortfalls = [
      ...components.flatMap(({ ucq }) => ucq.shortfall ?? []),
      ...uncovered.map(({ reason }) => reason),
      ...unrewritable(query, saturated),
    ];
    return { components, shortfalls: unique(shortfalls) };
  }

  /** Existential variables are local to a component, so components that differ only in their names share a UCQ. */
  private ucqOf(component: ConjunctiveQuery, saturated: SaturatedOntology): SharedTask<Ucq> {
    return this.ucqs.getOrCreate(keyOf(component), () => new SharedTask(() => rewriteQuery(component, saturated)));
  }
}
