import { inverse } from "../../ontology/normal-form/role.js";
import { isBlankNode } from "../../rdf/term.js";
import type { Rewriting } from "../../rewriter/rewrite-ontology.js";
import type { TRewriting } from "../../rewriter/saturation/t-rewriting.js";
import { componentsOf, type ConjunctiveQuery, existentialsOf, keyOf } from "../../rewriter/ucq/conjunctive-query.js";
import { rewriteQuery, type Ucq } from "../../rewriter/ucq/rewrite-query.js";
import { unique } from "../../support/collections.js";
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
  private readonly ucqs = new Map<string, SharedTask<Ucq>>();

  constructor(private readonly rewriting: Rewriting) {}

  /** It pauses only if it has work to do. */
  *rewrite(query: ConjunctiveQuery): Task<QueryRewriting> {
    const tRewriting = yield* this.rewriting.tRewriting.run();
    const components = [];
    for (const atoms of componentsOf(query)) {
      const hasExistentials = existentialsOf(atoms).length > 0;
      const ucq = hasExistentials ? yield* this.ucqOf(atoms, tRewriting).run() : { members: [atoms], rewritten: [] };
      components.push({ atoms, ucq });
    }
    const shortfalls = [
      ...components.flatMap(({ ucq }) => ucq.shortfall ?? []),
      ...tRewriting.uncovered.map(({ reason }) => reason),
      ...unrewritable(query, tRewriting),
    ];
    return { components, shortfalls: unique(shortfalls) };
  }

  /** Existential variables are local to a component, so components that differ only in their names share a UCQ. */
  private ucqOf(component: ConjunctiveQuery, { saturated }: TRewriting): SharedTask<Ucq> {
    const key = keyOf(component);
    const ucq = this.ucqs.get(key) ?? new SharedTask(rewriteQuery(component, saturated));
    this.ucqs.delete(key);
    this.ucqs.set(key, ucq);
    const [oldest] = this.ucqs.keys();
    if (this.ucqs.size > REWRITINGS_KEPT) this.ucqs.delete(oldest);
    return ucq;
  }
}

function unrewritable(query: ConjunctiveQuery, { saturated }: TRewriting): string[] {
  const { index } = saturated;
  const onUnnamed = index.all("dataHasValue").filter(({ sub }) => saturated.mayHaveSuccessor([], [sub]));
  const givenValues = index.hierarchy.fedBy(onUnnamed.flatMap(({ property }) => [property, inverse(property)]));
  return query.flatMap((atom) => {
    if (!atom.terms.some(isBlankNode)) return [];
    if (atom.kind === "triple") return ["a blank node stands beside a variable for a class or a property"];
    return atom.kind === "property" && givenValues.has(atom.name) ? ["unnamed individuals have given values"] : [];
  });
}
