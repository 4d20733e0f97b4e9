import { Relation } from "../../store/relation.js";
import type { Run } from "../../store/run.js";
import { getOrCreate } from "../../support/collections.js";
import type { CompiledRule } from "./compiled-rule.js";
import type { Predicate } from "./predicate.js";
import type { Program } from "./program.js";

/** How a relation has changed since a rule last looked. */
export interface Change {
  readonly before: Relation;
  readonly delta: Relation;
}

export interface AgendaItem {
  readonly rule: CompiledRule;
  /** Absent if the rule must be evaluated in full. */
  readonly changes?: ReadonlyMap<Predicate, Change>;
}

/** The runs that have been announced for one predicate. */
interface Feed {
  readonly runs: Run[];
  /** The readers that have seen all of them. */
  upToDate: CompiledRule[];
  /** The runs from a position on, merged once for all the readers that stand there. */
  readonly deltas: Map<number, Relation>;
}

interface Backlog {
  inFull: boolean;
  readonly unseen: Map<Predicate, { readonly feed: Feed; readonly from: number; readonly before: Relation }>;
}

/** The rules that have news to look at: lowest stratum first, and in order of arrival within one. */
export class Agenda {
  private readonly feeds = new Map<Predicate, Feed>();
  private readonly backlogs = new Map<CompiledRule, Backlog>();
  private readonly queues = new Map<number, { readonly rules: CompiledRule[]; taken: number }>();
  private lowestStratum = Infinity;

  constructor(private readonly program: Program) {}

  /** Tells the predicate's readers of new rows. */
  announce(predicate: Predicate, before: Relation, rows: Run): void {
    const readers = this.program.readers.get(predicate);
    if (readers === undefined) return;
    const feed = getOrCreate(this.feeds, predicate, () => ({ runs: [], upToDate: readers, deltas: new Map() }));
    // Runs that all have seen are dropped, so that a long recursion does not keep each round's.
    if (feed.upToDate.length === readers.length) feed.runs.length = 0;
    const position = { feed, from: feed.runs.length, before };
    for (const rule of feed.upToDate) this.backlogOf(rule).unseen.set(predicate, position);
    feed.upToDate = [];
    feed.runs.push(rows);
    feed.deltas.clear();
  }

  scheduleInFull(rule: CompiledRule): void {
    this.backlogOf(rule).inFull = true;
  }

  take(): AgendaItem | undefined {
    const rule = this.nextRule();
    if (rule === undefined) return undefined;
    const { inFull, unseen } = this.backlogOf(rule);
    this.backlogs.delete(rule);

    const changes = new Map<Predicate, Change>();
    for (const [predicate, { feed, from, before }] of unseen) {
      feed.upToDate.push(rule);
      if (!inFull) changes.set(predicate, { before, delta: deltaOf(feed, from) });
    }
    return inFull ? { rule } : { rule, changes };
  }

  private nextRule(): CompiledRule | undefined {
    for (; this.queues.size > 0; this.lowestStratum++) {
      const queue = this.queues.get(this.lowestStratum);
      if (queue === undefined) continue;
      if (queue.taken + 1 === queue.rules.length) this.queues.delete(this.lowestStratum);
      return queue.rules[queue.taken++];
    }
    this.lowestStratum = Infinity;
    return undefined;
  }

  private backlogOf(rule: CompiledRule): Backlog {
    return getOrCreate(this.backlogs, rule, () => {
      const stratum = this.program.strata.get(rule) ?? 0;
      getOrCreate(this.queues, stratum, () => ({ rules: [], taken: 0 })).rules.push(rule);
      this.lowestStratum = Math.min(this.lowestStratum, stratum);
      return { inFull: false, unseen: new Map() };
    });
  }
}

function deltaOf({ runs, deltas }: Feed, from: number): Relation {
  const empty = Relation.empty(runs[from].arity);
  return getOrCreate(deltas, from, () => runs.slice(from).reduce((delta, run) => delta.with(run), empty));
}
