import type { TermId } from "../../rdf/quad-sink.js";
import { countRows } from "../../store/dataset.js";
import type { Run } from "../../store/run.js";
import type { Task } from "../../support/task.js";
import type { Facts, FactStore } from "./fact-store.js";
import { Fixpoint, type Model } from "./fixpoint.js";
import type { GivenFacts } from "./given-facts.js";
import { consequences } from "./match-rule.js";
import { Overdeletion } from "./overdeletion.js";
import type { Predicate } from "./predicate.js";
import type { Program } from "./program.js";

export interface FactChanges {
  readonly added: Facts;
  readonly removed: Facts;
  /** All given facts, after the change. */
  readonly given: GivenFacts;
}

/** Seeking a proof costs about as much as deriving a hundred facts afresh. */
const FACTS_PER_PROOF = 100;
const LEAST_BUDGET = 5000;

/**
 * The model after the given facts have changed, by delete-and-rederive. `old` stays as it is. Undefined if so much
 * is affected that materialising afresh is quicker.
 */
export function* updateModel(program: Program, old: FactStore, changes: FactChanges): Task<Model | undefined> {
  const store = old.fork();
  const fixpoint = new Fixpoint(program, store);
  const facts = new Map(changes.added);
  const restore = (predicate: Predicate, rows: Run) => facts.set(predicate, facts.get(predicate)?.union(rows) ?? rows);

  if (changes.removed.size > 0) {
    const budget = LEAST_BUDGET + countRows(old.relations) / FACTS_PER_PROOF;
    const overdeletion = new Overdeletion(program, old, changes.given, budget);
    if (!(yield* overdeletion.run(changes.removed))) return undefined;

    const { doubted, brokenClasses } = overdeletion;
    for (const [predicate, rows] of doubted.relations) store.set(predicate, store.get(predicate).without(rows.rows()));
    for (const representative of brokenClasses) store.equalities.dissolve(representative);

    for (const found of stillGiven(overdeletion, old, changes.given)) restore(...found);
    for (const found of yield* derivableInOneStep(program, store, doubted)) restore(...found);
    // Of a broken class, facts about any member may hold. They follow from given facts, or from a rule that names it.
    for (const member of [...brokenClasses].flatMap((representative) => old.equalities.members(representative))) {
      for (const rule of program.byConstant().get(member) ?? []) fixpoint.reconsider(rule);
    }
    for (const rule of program.factRules) {
      if (rule.head.some(({ predicate }) => doubted.relations.has(predicate))) fixpoint.reconsider(rule);
    }
  }
  return { store, violations: yield* fixpoint.extend(facts) };
}

function* stillGiven(
  { doubted, brokenClasses }: Overdeletion,
  { equalities }: FactStore,
  given: GivenFacts,
): Iterable<[Predicate, Run]> {
  const merged = new Set<TermId>(brokenClasses);
  for (const [predicate, relation] of doubted.relations) {
    const rows = relation.rows();
    yield [predicate, rows.filter((cells, at) => given.has(predicate, cells.subarray(at, at + rows.arity)))];
    for (const term of equalities.isEmpty ? [] : rows.cells) {
      if (!equalities.isAlone(term)) merged.add(term);
    }
  }
  if (merged.size > 0) yield* given.mentioning(new Set([...merged].flatMap((term) => equalities.members(term))));
}

/** The doubted facts that some rule derives from the remaining ones. */
function* derivableInOneStep(program: Program, store: FactStore, doubted: FactStore): Task<[Predicate, Run][]> {
  const found: [Predicate, Run][] = [];
  for (const [predicate, candidates] of doubted.relations) {
    for (const { rule, head } of program.writers().get(predicate) ?? []) {
      const relations = rule.body.map((atom) => store.get(atom.predicate));
      if (relations.some(({ size }) => size === 0)) continue;
      const restricted = { ...rule, head: [head], body: [...rule.body, head] };
      found.push(...(yield* consequences(restricted, [...relations, candidates], store.equalities)));
    }
  }
  return found;
}
