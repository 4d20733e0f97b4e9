/**
 * A store has facts about representatives, and does not say which names they were derived for, or whether an equality
 * came before or after them. A replay finds that out: it runs some matches of rules forwards again, from the given
 * facts as they are named. It concludes only from what it has, so no derivation has a cycle.
 */
import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { type Dictionary, TermKind } from "../../store/dictionary.js";
import { getOrCreate } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { Equalities } from "../datalog/equalities.js";
import { instantiate } from "../datalog/match-rule.js";
import { EQUALITY, type Predicate } from "../datalog/predicate.js";
import type { Writer } from "../datalog/program.js";
import type { Derivation } from "./derivation.js";
import { EqualityForest } from "./equality-forest.js";

/** A fact of the store, over representatives. */
export interface Goal {
  readonly predicate: Predicate;
  readonly row: Int32Array;
  /** By their rows, up to the equalities that were known after so many `merges`. */
  derivations: Map<string, Derivation> | undefined;
  merges: number;
  readonly uses: Match[];
}

/** A match of a rule in the store. */
export interface Match extends Writer {
  readonly registers: Int32Array;
  readonly premises: readonly Goal[];
  readonly conclusion: Goal;
}

export class Replay {
  readonly forest = new EqualityForest();
  private readonly news: (readonly [Goal, Derivation])[] = [];
  /** By representative in the store, the matches that wait for two of its names to be proved equal. */
  private readonly waiting = new Map<TermId, Set<Match>>();
  private readonly toTry = new Set<Match>();

  constructor(
    private readonly dictionary: Dictionary,
    private readonly stored: Equalities,
    private readonly wantEqualities: (representative: TermId) => void,
  ) {}

  addMatch(match: Match): void {
    for (const premise of new Set(match.premises)) premise.uses.push(match);
    this.toTry.add(match);
  }

  addDerivation(goal: Goal, derivation: Derivation): void {
    if (goal.predicate !== EQUALITY) {
      this.news.push([goal, derivation]);
    } else if (this.forest.add(derivation)) {
      for (const match of this.waiting.get(goal.row[0]) ?? []) this.toTry.add(match);
      this.waiting.delete(goal.row[0]);
    }
  }

  /** Draws all conclusions from what was added. */
  *run(): Task<void> {
    while (this.news.length + this.toTry.size > 0) {
      for (const [goal, derivation] of this.news.splice(0)) {
        const [known, key] = [this.derivationsOf(goal), this.keyOf(derivation)];
        if (known.has(key)) continue;
        known.set(key, derivation);
        for (const match of goal.uses) yield* this.fire(match, goal, derivation);
      }
      for (const match of this.toTry) {
        this.toTry.delete(match);
        yield* this.fire(match);
      }
    }
  }

  /** Tries the match with each choice of derivations for its premises, or with each that has the new one. */
  private *fire(match: Match, grown?: Goal, added?: Derivation): Task<void> {
    const { premises } = match;
    if (premises.some(({ derivations }) => derivations === undefined)) return;
    const places = added === undefined ? [-1] : [...premises.keys()].filter((place) => premises[place] === grown);
    for (const place of places) {
      const choices = premises.map((premise, at) =>
        at === place && added !== undefined ? [added] : [...this.derivationsOf(premise).values()],
      );
      for (const chosen of combinations(choices)) {
        const derivation = this.conclude(match, chosen);
        if (derivation !== undefined) this.addDerivation(match.conclusion, derivation);
        yield;
      }
    }
  }

  /** Undefined if it takes an equality that is not yet derived. The match is then tried again when one is. */
  private conclude(match: Match, premises: readonly Derivation[]): Derivation | undefined {
    const { rule, head, registers } = match;
    const names = new Int32Array(registers.length);
    const equated: [TermId, TermId][] = [];
    for (const [position, { operands }] of rule.body.entries()) {
      for (const [column, operand] of operands.entries()) {
        const name = premises[position].row[column];
        equated.push([operand < 0 ? (names[~operand] ||= name) : operand, name]);
      }
    }

    const nameOf = (operand: number) => (operand < 0 ? names[~operand] || registers[~operand] : operand);
    const builtins = rule.source.body.filter((atom) => atom.kind === "builtin");
    for (const [position, { builtin }] of builtins.entries()) {
      const { operands } = rule.builtins[position];
      const [first, last] = [operands[0], operands[operands.length - 1]].map(nameOf);
      if (this.dictionary.kind(last) === TermKind.literal) continue;
      if (builtin.name === "valueOf") names[~operands[0]] = last;
      if (builtin.name === "sameValue") equated.push([first, last]);
      if ((builtin.name === "named" || builtin.name === "visible") && operands[0] < 0) {
        const better = this.otherName(first, builtin.name);
        if (better === NO_TERM) return this.wait(match, first);
        names[~operands[0]] = better;
        equated.push([first, better]);
      }
    }

    const unproved = equated.find(([first, second]) => !this.forest.areEqual(first, second));
    if (unproved !== undefined) return this.wait(match, unproved[0]);
    const values = registers.map((value, register) => names[register] || value);
    const row = instantiate(head, values, new Int32Array(head.operands.length));
    return { predicate: head.predicate, row, rule, premises, equated: equated.filter(([a, b]) => a !== b) };
  }

  /** The term, or one known to be equal, that passes the test. */
  private otherName(term: TermId, test: "named" | "visible"): TermId {
    const passes = (name: TermId) =>
      test === "named" ? this.dictionary.kind(name) === TermKind.iri : this.dictionary.kind(name) !== TermKind.hidden;
    return passes(term) ? term : (this.forest.classes.members(term).find(passes) ?? NO_TERM);
  }

  private wait(match: Match, term: TermId): undefined {
    const representative = this.stored.representative(term);
    getOrCreate(this.waiting, representative, () => new Set<Match>()).add(match);
    this.wantEqualities(representative);
    return undefined;
  }

  /** Of those that equalities have made the same, it keeps the first. */
  private derivationsOf(goal: Goal): Map<string, Derivation> {
    if (goal.derivations !== undefined && goal.merges === this.forest.merges) return goal.derivations;
    const distinct = new Map<string, Derivation>();
    for (const derivation of goal.derivations?.values() ?? []) {
      getOrCreate(distinct, this.keyOf(derivation), () => derivation);
    }
    goal.merges = this.forest.merges;
    return (goal.derivations = distinct);
  }

  private keyOf({ row }: Derivation): string {
    return row.map((term) => this.forest.classes.representative(term)).join();
  }
}

/** Each way to take one item from every list. No list is empty. */
function* combinations<Item>(lists: readonly (readonly Item[])[]): Iterable<Item[]> {
  const positions = lists.map(() => 0);
  for (;;) {
    yield lists.map((list, at) => list[positions[at]]);
    const turning = positions.findLastIndex((position, at) => position + 1 < lists[at].length);
    if (turning < 0) return;
    positions[turning]++;
    positions.fill(0, turning + 1);
  }
}
