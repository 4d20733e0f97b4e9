/**
 * The UCQ of a (Q,T)-rewriting ("Ontology-Based Data Access Using Rewriting, OWL 2 RL Systems and Repairing",
 * Definition 1). It is to be matched against materialised facts, so it accounts for unnamed individuals only.
 */
import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import { getOrCreate, unique } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { SaturatedOntology } from "../saturation/saturated-ontology.js";
import { type ConjunctiveQuery, existentialsOf, keyOf, type QueryTerm } from "./conjunctive-query.js";
import { Containment } from "./containment.js";
import { Elimination } from "./elimination.js";

export interface Ucq {
  /** None subsumes another, and none has a redundant atom, as far as a bounded search can tell. */
  readonly members: readonly ConjunctiveQuery[];
  /** The members other than the query itself. One without atoms always holds, even where nothing has a name. */
  readonly rewritten: readonly ConjunctiveQuery[];
  /** Why members may be missing. */
  readonly shortfall?: string;
}

/** Members that differ only in the classes of one term: `atoms`, and one of the conjunctions for `term`. */
export interface MemberGroup {
  readonly atoms: ConjunctiveQuery;
  readonly choice?: { readonly term: QueryTerm; readonly conjunctions: readonly (readonly ClassName[])[] };
}

const ELIMINATION_STEPS = 1_000_000;
const CONTAINMENT_STEPS = 30_000_000;
const MAX_MEMBERS = 20_000;
/** Chains can make a query grow. This much beyond its own size is taken for no end. */
const MAX_GROWTH = 40;

export function* rewriteQuery(query: ConjunctiveQuery, ontology: SaturatedOntology): Task<Ucq> {
  const containment = new Containment(ontology);
  const elimination = new Elimination(ontology, ELIMINATION_STEPS);
  const found = [containment.core(query)];
  const seen = new Set<string>();
  const isOverBudget = () =>
    elimination.steps >= ELIMINATION_STEPS || containment.steps >= CONTAINMENT_STEPS || found.length >= MAX_MEMBERS;
  let hasGrownTooLarge = false;

  function* rewritingsOf(member: ConjunctiveQuery): Iterable<ConjunctiveQuery> {
    for (const leaf of existentialsOf(member)) yield* elimination.withLeaf(member, leaf);
    for (const atom of member) yield* elimination.withRoundTrip(member, atom);
  }

  for (const member of found) {
    for (const rewritten of rewritingsOf(member)) {
      if (isOverBudget()) break;
      const key = keyOf(rewritten);
      if (seen.has(key)) continue;
      seen.add(key);
      const core = containment.core(rewritten);
      // A query that maps two variables to one has more of them to eliminate, so it cannot stand in for the search.
      const isCovered = found.some((known) => containment.subsumes(known, core, { oneToOne: true }));
      if (!isCovered && core.length > query.length + MAX_GROWTH) hasGrownTooLarge = true;
      else if (!isCovered) found.push(core);
      yield;
    }
  }

  const ranOut = isOverBudget() || hasGrownTooLarge;
  const members = new Set(found);
  for (const member of found.toReversed()) {
    if (containment.steps >= CONTAINMENT_STEPS * 2) break;
    if ([...members].some((other) => other !== member && containment.subsumes(other, member))) members.delete(member);
    yield;
  }
  return {
    members: [...members],
    rewritten: [...members].filter((member) => member !== found[0] || member.length === 0),
    shortfall: ranOut ? "rewriting the query ran out of its budget" : elimination.shortfall,
  };
}

/** Groups the members, so that what they have in common is matched once. */
export function groupMembers(members: readonly ConjunctiveQuery[]): MemberGroup[] {
  const groups = new Map<string, { atoms: ConjunctiveQuery; term: QueryTerm; members: ConjunctiveQuery[] }>();
  const isClassOf = (term: QueryTerm) => (atom: ConjunctiveQuery[number]) =>
    atom.kind === "class" && atom.terms[0] === term;
  const alone: MemberGroup[] = [];
  for (const member of members) {
    // A rewriting step puts its condition last.
    const last = member.at(-1);
    if (last?.kind !== "class") {
      alone.push({ atoms: member });
      continue;
    }
    const [term] = last.terms;
    const atoms = member.filter((atom) => !isClassOf(term)(atom));
    const key = keyOf([...atoms, { ...last, name: "!choice" }]);
    getOrCreate(groups, key, () => ({ atoms, term, members: [] })).members.push(member);
  }

  const classesOfLast = (member: ConjunctiveQuery) => {
    const [term] = member[member.length - 1].terms;
    return unique(member.flatMap((atom) => (atom.kind === "class" && atom.terms[0] === term ? atom.name : [])));
  };
  const grouped = [...groups.values()].map(({ atoms, term, members: own }): MemberGroup =>
    own.length === 1 ? { atoms: own[0] } : { atoms, choice: { term, conjunctions: own.map(classesOfLast) } },
  );
  return [...alone, ...grouped];
}
