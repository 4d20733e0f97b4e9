import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { getOrCreate } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { CompiledRule } from "../datalog/compiled-rule.js";
import type { FactStore } from "../datalog/fact-store.js";
import { instantiate } from "../datalog/match-rule.js";
import { nameOf, type Predicate } from "../datalog/predicate.js";
import type { Writer } from "../datalog/program.js";
import { isProjection, isTransitivity } from "../datalog/rule-shapes.js";
import type { RuleIndex } from "./rule-index.js";

/** A relation whose rows are included in the transitive one, and the column that an edge starts from. */
interface Feeder {
  readonly relation: Predicate;
  readonly from: number;
  /** Its rules, but for inclusions and transitivity. */
  readonly writers: readonly Writer[];
}

/** Finds, in a closed relation, the edges that were closed. Trying each midpoint of each pair would take cubic time. */
export class TransitivePaths {
  private readonly feeders = new Map<Predicate, Feeder[]>();

  /** `assertedAcross` gives the terms that asserted triples have across from a term in a column. */
  constructor(
    private readonly rules: RuleIndex,
    private readonly store: FactStore,
    private readonly assertedAcross: (property: TermId, column: number, term: TermId) => TermId[],
  ) {}

  /** The representatives on a shortest path, with both ends, or none. */
  *between(relation: Predicate, start: TermId, end: TermId): Task<TermId[]> {
    const feeders = getOrCreate(this.feeders, relation, () => this.feedersOf(relation));
    const closed = this.store.get(relation);
    const previous = new Map([[start, NO_TERM]]);
    for (const node of previous.keys()) {
      for (const next of this.successors(feeders, node)) {
        if (next === end) return [...pathTo(node, previous), end];
        if (next !== undefined && !previous.has(next) && closed.has(Int32Array.of(next, end))) previous.set(next, node);
        yield;
      }
    }
    return [];
  }

  private *successors(feeders: readonly Feeder[], node: TermId): Iterable<TermId | undefined> {
    const { equalities } = this.store;
    for (const { relation, from, writers } of feeders) {
      for (const name of equalities.members(node)) {
        for (const other of this.assertedAcross(nameOf(relation), from, name)) yield equalities.representative(other);
      }
      for (const writer of writers) {
        for (const registers of this.rules.matches(writer, new Int32Array(2).with(from, node))) {
          yield (
            registers && equalities.representative(instantiate(writer.head, registers, new Int32Array(2))[1 - from])
          );
        }
      }
    }
  }

  private feedersOf(transitive: Predicate): Feeder[] {
    const found = new Map([[`${transitive} 0`, { relation: transitive, from: 0 }]]);
    const feeders: Feeder[] = [];
    for (const { relation, from } of found.values()) {
      const writers = this.rules.writersOf(relation).filter(({ rule }) => !isTransitivity(rule));
      for (const { rule, head } of writers.filter(({ rule }) => isInclusion(rule))) {
        const below = { relation: rule.body[0].predicate, from: ~head.operands[from] };
        getOrCreate(found, `${below.relation} ${below.from}`, () => below);
      }
      feeders.push({ relation, from, writers: writers.filter(({ rule }) => !isInclusion(rule)) });
    }
    return feeders;
  }
}

/** R(x, y) → S(x, y), or R(x, y) → S(y, x). */
function isInclusion(rule: CompiledRule): boolean {
  return (
    isProjection(rule) && rule.variables.length === 2 && rule.head.every(({ operands }) => new Set(operands).size === 2)
  );
}

function pathTo(last: TermId, previous: ReadonlyMap<TermId, TermId>): TermId[] {
  const path: TermId[] = [];
  for (let node = last; node !== NO_TERM; node = previous.get(node) ?? NO_TERM) path.push(node);
  return path.reverse();
}
