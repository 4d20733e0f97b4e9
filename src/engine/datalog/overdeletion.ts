import type { TermId } from "../../rdf/quad-sink.js";
import { neighbours, type Relation } from "../../store/relation.js";
import { RowBuffer } from "../../store/row-buffer.js";
import type { Run } from "../../store/run.js";
import type { Task } from "../../support/task.js";
import { Agenda, type AgendaItem } from "./agenda.js";
import { type Facts, FactStore } from "./fact-store.js";
import type { GivenFacts } from "./given-facts.js";
import { consequences } from "./match-rule.js";
import { EQUALITY, type Predicate } from "./predicate.js";
import type { Program } from "./program.js";
import { Prover } from "./prover.js";
import { isFunctionalDependency } from "./rule-shapes.js";

/**
 * The first half of delete-and-rederive: finds the facts of a model that may have lost their support. A fact for
 * which another proof turns up at once is spared, and so are its consequences. Without that, removing one student
 * would put in doubt that her department is an organisation, and then all that is known of its members.
 */
export class Overdeletion {
  readonly doubted = new FactStore();
  /** The representatives of the classes whose equalities are in doubt. */
  readonly brokenClasses = new Set<TermId>();
  private newlyBroken = new Set<TermId>();
  private readonly agenda: Agenda;
  private readonly prover: Prover;
  private isOverBudget = false;

  /** `budget` is the number of facts that proofs may be sought for. */
  constructor(
    private readonly program: Program,
    private readonly old: FactStore,
    given: GivenFacts,
    private readonly budget: number,
  ) {
    this.agenda = new Agenda(program);
    this.prover = new Prover(program, old, given);
  }

  /** False if the budget ran out. */
  *run(removed: Facts): Task<boolean> {
    for (const [predicate, rows] of removed) yield* this.question(predicate, rows);
    while (!this.isOverBudget) {
      const item = this.agenda.take();
      if (item !== undefined) yield* this.propagate(item);
      else if (this.newlyBroken.size > 0) this.doubtBrokenClasses();
      else return true;
      yield;
    }
    return false;
  }

  /** Questions what the rule derives, in the old model, from facts that have come into doubt. */
  private *propagate({ rule, changes }: AgendaItem): Task<void> {
    if (rule.head.length === 0) return;
    const relations = rule.body.map(({ predicate }) => this.old.get(predicate));
    for (const [position, { predicate }] of rule.body.entries()) {
      const delta = changes?.get(predicate)?.delta;
      if (delta === undefined) continue;
      if (isFunctionalDependency(rule)) return this.breakClasses(delta.rows().select([delta.arity - 1]));
      for (const facts of yield* consequences(rule, relations.with(position, delta), this.old.equalities)) {
        yield* this.question(...facts);
      }
    }
  }

  private *question(predicate: Predicate, rows: Run): Task<void> {
    const canonical = this.old.equalities.canonical(rows);
    if (predicate === EQUALITY) return this.breakClasses(canonical);

    const { cells, arity, size } = this.doubted.get(predicate).missing(this.old.get(predicate).present(canonical));
    this.isOverBudget ||= this.prover.effort + size > this.budget;
    if (this.isOverBudget) return;
    const unproved = new RowBuffer(arity);
    for (let at = 0; at < cells.length; at += arity) {
      if (!this.prover.proves(predicate, cells.slice(at, at + arity))) unproved.addRow(cells, at);
      yield;
    }
    this.doubt(predicate, unproved.take());
  }

  private doubt(predicate: Predicate, rows: Run): void {
    if (rows.size === 0) return;
    const before = this.doubted.get(predicate);
    const added = before.missing(
      this.program.closures.has(predicate) ? allPathsInto(this.old.get(predicate), rows) : rows,
    );
    if (added.size === 0) return;
    this.doubted.set(predicate, before.with(added));
    this.agenda.announce(predicate, before, added);
  }

  private breakClasses({ cells }: Run): void {
    for (const representative of cells) {
      if (this.old.equalities.isAlone(representative) || this.brokenClasses.has(representative)) continue;
      this.brokenClasses.add(representative);
      this.newlyBroken.add(representative);
    }
  }

  private doubtBrokenClasses(): void {
    const facts = this.old.mentioning(this.newlyBroken);
    this.newlyBroken = new Set();
    for (const [predicate, rows] of facts) this.doubt(predicate, rows);
  }
}

/** Every row of a transitive relation that starts where one of `edges` can be reached. What remains is still closed. */
function allPathsInto(closed: Relation, edges: Run): Run {
  const [successors, predecessors] = [neighbours(closed, 0), neighbours(closed, 1)];
  const starts = new Set<TermId>();
  for (const source of edges.select([0]).cells) {
    // If it is in already, so are its predecessors.
    if (starts.has(source)) continue;
    for (const start of [source, ...predecessors(source)]) starts.add(start);
  }
  const rows = new RowBuffer(2);
  for (const start of starts) {
    for (const end of successors(start)) rows.add(start, end);
  }
  return rows.take();
}
