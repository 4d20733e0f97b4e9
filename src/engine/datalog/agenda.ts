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
  readonly predicate: Predicate;
  readonly readers: readonly CompiledRule[];
  readonly runs: Run[];
  /** The readers that have seen all of them. */
  upToDate: CompiledRule[];
}

/** Where some readers stand in a feed. */
interface Position {
  readonly feed: Feed;
  readonly before: Relation;
  /** The runs from there up to `end`, merged once for all those readers. */
  delta: Relation;
  end: number;
}

interface Backlog {
  readonly rule: CompiledRule;
  inFull: boolean;
  /** One for each predicate with news. */
  unseen: Position[] | undefined;
  /** The one that came after it in its stratum. */
  next: Backlog | undefined;
}

/** The rules that have news to look at: lowest stratum first, and in order of arrival within one. */
export class Agenda {
  private readonly feeds = new Map<Predicate, Feed>();
  private readonly backlogs = new Map<CompiledRule, Backlog>();
  private readonly queues = new Map<number, { first: Backlog; last: Backlog }>();
  private lowestStratum = Infinity;

  constructor(private readonly program: Program) {}

  /** Tells the predicate's readers of new rows. */
  announce(predicate: Predicate, before: Relation, rows: Run): void {
    const readers = this.program.readers.get(predicate);
    if (readers === undefined) return;
    let feed = this.feeds.get(predicate);
    const upToDate = feed?.upToDate ?? readers;
    // Runs that all have seen are dropped, so that a long recursion does not keep each round's.
    if (feed === undefined || upToDate.length === readers.length) {
      feed = { predicate, readers, runs: [rows], upToDate: [] };
      this.feeds.set(predicate, feed);
    } else {
      feed.runs.push(rows);
      feed.upToDate = [];
    }

    const position = { feed, before, delta: Relation.of(rows), end: feed.runs.length };
    for (const rule of upToDate) {
      const backlog = this.backlogOf(rule);
      if (backlog.unseen === undefined) backlog.unseen = [position];
      else backlog.unseen.push(position);
    }
  }

  scheduleInFull(rule: CompiledRule): void {
    this.backlogOf(rule).inFull = true;
  }

  take(): AgendaItem | undefined {
    const backlog = this.nextBacklog();
    if (backlog === undefined) return undefined;
    const { rule, inFull, unseen = [] } = backlog;
    this.backlogs.delete(rule);

    const changes = new Map<Predicate, Change>();
    for (const position of unseen) {
      const { feed, before } = position;
      if (!inFull) changes.set(feed.predicate, { before, delta: deltaFrom(position) });
      feed.upToDate.push(rule);
      if (isAsAtFirst(feed)) this.feeds.delete(feed.predicate);
    }
    return inFull ? { rule } : { rule, changes };
  }

  private nextBacklog(): Backlog | undefined {
    for (; this.queues.size > 0; this.lowestStratum++) {
      const queue = this.queues.get(this.lowestStratum);
      if (queue === undefined) continue;
      const { first } = queue;
      if (first.next === undefined) this.queues.delete(this.lowestStratum);
      else queue.first = first.next;
      return first;
    }
    this.lowestStratum = Infinity;
    return undefined;
  }

  private backlogOf(rule: CompiledRule): Backlog {
    return getOrCreate(this.backlogs, rule, () => {
      const backlog: Backlog = { rule, inFull: false, unseen: undefined, next: undefined };
      this.enqueue(backlog, this.program.strata.get(rule) ?? 0);
      return backlog;
    });
  }

  private enqueue(backlog: Backlog, stratum: number): void {
    const queue = this.queues.get(stratum);
    if (queue === undefined) {
      this.queues.set(stratum, { first: backlog, last: backlog });
    } else {
      queue.last.next = backlog;
      queue.last = backlog;
    }
    this.lowestStratum = Math.min(this.lowestStratum, stratum);
  }
}

function deltaFrom(position: Position): Relation {
  const { runs } = position.feed;
  while (position.end < runs.length) position.delta = position.delta.with(runs[position.end++]);
  return position.delta;
}

/** Whether the feed says no more than its absence would: all readers are up to date, in the program's order. */
function isAsAtFirst({ readers, upToDate }: Feed): boolean {
  return upToDate.length === readers.length && upToDate.every((rule, at) => rule === readers[at]);
}
