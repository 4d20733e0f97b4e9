import type { TermId } from "../../rdf/quad-sink.js";
import { TermKind } from "../../store/dictionary.js";
import type { Relation } from "../../store/relation.js";
import type { Run } from "../../store/run.js";
import type { Task } from "../../support/task.js";
import { Agenda, type AgendaItem } from "./agenda.js";
import type { CompiledRule } from "./compiled-rule.js";
import { type Facts, FactStore } from "./fact-store.js";
import { equateByKey } from "./functional-dependency.js";
import { consequences, someMatches } from "./match-rule.js";
import { arityOf, EQUALITY, type Predicate } from "./predicate.js";
import type { Program } from "./program.js";
import { isFunctionalDependency } from "./rule-shapes.js";

/** A match of a constraint's body. */
export interface Violation {
  readonly rule: CompiledRule;
  /** By register. */
  readonly values: Int32Array;
}

export interface Model {
  /** If there are violations, this is only a part of the model. */
  readonly store: FactStore;
  readonly violations: readonly Violation[];
}

/** Evaluation stops once this many violations are known. */
const MAX_VIOLATIONS = 20;
const MERGES_BETWEEN_PAUSES = 1 << 12;

/** A class is represented by an IRI if it has one, and by a hidden term only if it has nothing else. */
const REPRESENTATIVE_KINDS: readonly number[] = [TermKind.hidden, TermKind.blankNode, TermKind.iri];

/** The least model of a program and some facts. */
export function* materialise(program: Program, facts: Facts): Task<Model> {
  const store = new FactStore();
  const fixpoint = new Fixpoint(program, store);
  for (const rule of program.factRules) fixpoint.reconsider(rule);
  const violations = yield* fixpoint.extend(facts);
  store.compact();
  return { store, violations };
}

/**
 * Semi-naive evaluation. It extends a store that is closed under the program by new facts and their consequences.
 * Unary facts and equalities are never about literals: those that would be are dropped.
 */
export class Fixpoint {
  private readonly agenda: Agenda;
  private readonly violations: Violation[] = [];
  /** Equalities wait until the agenda is empty, so that facts are rewritten for many at once. */
  private readonly pendingEqualities: Run[] = [];

  constructor(
    private readonly program: Program,
    private readonly store: FactStore,
  ) {
    this.agenda = new Agenda(program);
  }

  /** Has the rule matched against all facts, not only new ones. */
  reconsider(rule: CompiledRule): void {
    this.agenda.scheduleInFull(rule);
  }

  *extend(facts: Facts): Task<Violation[]> {
    const equalities = facts.get(EQUALITY);
    if (equalities !== undefined) yield* this.merge([equalities]);
    for (const [predicate, rows] of facts) {
      if (predicate !== EQUALITY) yield* this.add(predicate, rows);
    }

    while (this.violations.length < MAX_VIOLATIONS) {
      const item = this.agenda.take();
      if (item !== undefined) yield* this.evaluate(item);
      else if (this.pendingEqualities.length > 0) yield* this.merge(this.pendingEqualities.splice(0));
      else break;
      yield;
    }
    return this.violations;
  }

  private *evaluate(item: AgendaItem): Task<void> {
    const { rule, changes } = item;
    const { equalities } = this.store;
    const started = performance.now();
    const derived: [Predicate, Run][] = [];

    const dependency = isFunctionalDependency(rule) ? changes?.get(rule.body[0].predicate) : undefined;
    if (dependency !== undefined) {
      derived.push([EQUALITY, equateByKey(dependency.before, dependency.delta.rows())]);
      rule.statistics.matches += dependency.delta.size;
    } else {
      for (const relations of this.semiNaiveBodies(item)) {
        if (relations.some(({ size }) => size === 0)) continue;
        if (rule.head.length > 0) {
          for (const facts of yield* consequences(rule, relations, equalities)) derived.push(facts);
        } else {
          const matches = yield* someMatches(rule, relations, equalities, MAX_VIOLATIONS - this.violations.length);
          for (const values of matches) this.violations.push({ rule, values });
        }
      }
    }

    for (const [predicate, rows] of derived) rule.statistics.derived += yield* this.add(predicate, rows);
    rule.statistics.evaluations++;
    rule.statistics.milliseconds += performance.now() - started;
  }

  /**
   * The relations to join so that each match with a new fact is found once: for each atom that has changed, its delta,
   * with the atoms to its left as they were before, and those to its right as they are.
   */
  private semiNaiveBodies({ rule, changes }: AgendaItem): Relation[][] {
    const current = rule.body.map(({ predicate }) => this.store.get(predicate));
    if (changes === undefined) return [current];

    const before = rule.body.map(({ predicate }, position) => changes.get(predicate)?.before ?? current[position]);
    const bodies: Relation[][] = [];
    for (const [position, { predicate }] of rule.body.entries()) {
      const change = changes.get(predicate);
      if (change === undefined) continue;
      // Where all is new, the relation itself has the indexes that later probes will want too.
      const delta = change.before.size === 0 ? current[position] : change.delta;
      bodies.push([...before.slice(0, position), delta, ...current.slice(position + 1)]);
    }
    return bodies;
  }

  /** Stores and announces the rows that are new, and returns their number. */
  private *add(predicate: Predicate, rows: Run): Task<number> {
    const canonical = this.store.equalities.canonical(rows);
    if (predicate === EQUALITY) {
      const proper = canonical.filter((cells, at) => cells[at] !== cells[at + 1]);
      if (proper.size > 0) this.pendingEqualities.push(proper);
      return proper.size;
    }

    const before = this.store.get(predicate);
    let added = before.missing(canonical);
    if (arityOf(predicate) === 1) added = added.filter((cells, at) => !this.isLiteral(cells[at]));
    const count = added.size;
    if (count === 0) return 0;

    const closure = this.program.closures.get(predicate);
    if (closure !== undefined) {
      const started = performance.now();
      added = yield* closure.close(before, added);
      closure.rule.statistics.evaluations++;
      closure.rule.statistics.derived += added.size - count;
      closure.rule.statistics.milliseconds += performance.now() - started;
    }
    this.store.set(predicate, before.with(added));
    this.agenda.announce(predicate, before, added);
    return count;
  }

  /**
   * Merges classes, and rewrites the facts about former representatives, which makes them new facts. A rule that
   * has yet to see such a fact in its old form may still do so: it is true, and `add` rewrites what follows from it.
   */
  private *merge(pairs: readonly Run[]): Task<void> {
    const { store } = this;
    const absorbed: TermId[] = [];
    const reconsidered = new Set<CompiledRule>();
    for (const { cells } of pairs) {
      for (let at = 0; at < cells.length; at += 2) {
        const [kept, other] = this.byPrecedence(cells[at], cells[at + 1]);
        if (kept === other || this.isLiteral(kept) || this.isLiteral(other)) continue;
        for (const member of store.equalities.members(other)) {
          for (const rule of this.program.byBodyConstant().get(member) ?? []) reconsidered.add(rule);
        }
        store.equalities.absorb(kept, other);
        if (absorbed.push(other) % MERGES_BETWEEN_PAUSES === 0) yield;
      }
    }
    if (absorbed.length === 0) return;

    // A constant in a body now matches the facts about its whole class.
    for (const rule of reconsidered) this.reconsider(rule);
    // Stored facts mention only what were representatives, so the union-find tells which terms are absorbed.
    const has = (term: TermId) => store.equalities.representative(term) !== term;
    const terms = { size: absorbed.length, has, [Symbol.iterator]: () => absorbed.values() };
    for (const [predicate, outdated] of store.mentioning(terms)) {
      store.set(predicate, store.get(predicate).without(outdated));
      yield* this.add(predicate, outdated);
      yield;
    }
  }

  /** The two terms' representatives, first the one that should represent both. */
  private byPrecedence(first: TermId, second: TermId): [TermId, TermId] {
    const { equalities } = this.store;
    const [a, b] = [equalities.representative(first), equalities.representative(second)];
    const rank = (term: TermId) => REPRESENTATIVE_KINDS.indexOf(this.program.dictionary.kind(term));
    const lead = rank(a) - rank(b) || equalities.classSize(a) - equalities.classSize(b);
    return lead >= 0 ? [a, b] : [b, a];
  }

  private isLiteral(term: TermId): boolean {
    return this.program.dictionary.kind(term) === TermKind.literal;
  }
}
