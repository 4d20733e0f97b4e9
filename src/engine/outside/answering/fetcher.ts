/**
 * Joins are synchronous, and a store is not. So a query is evaluated in passes: a pass sees what has been fetched and
 * notes what it lacked, which is then fetched a set at a time. The first pass that lacks nothing is exact.
 */
import type { TermId } from "../../../rdf/quad-sink.js";
import { isBlankNode, type Term } from "../../../rdf/term.js";
import { Dictionary } from "../../../store/dictionary.js";
import { LiteralValues } from "../../../store/literal-values.js";
import type { StoreReader } from "../../../store/outside/outside-store.js";
import type { Selection } from "../../../store/outside/selection.js";
import type { RowBuffer } from "../../../store/row-buffer.js";
import type { Terms } from "../../../store/terms.js";
import { getOrCreate } from "../../../support/collections.js";
import { Pacer } from "../../../support/task.js";
import type { Gap } from "../../answering/completeness.js";
import type { OutsideKnowledge } from "../outside-knowledge.js";
import { FetchedTable } from "./fetched-table.js";
import { Statistics } from "./statistics.js";
import type { View } from "./view.js";

/** With the hash table, and the room that a heap keeps free. */
const BYTES_PER_TERM = 32;
/** A table's cells are copied for sorting and for indexes. */
const BYTES_PER_CELL = 12;

const BLANK_NODE_GAP: Gap = {
  kind: "store",
  reason:
    "rows may be missing or wrong, because the store's blank nodes cannot be told again from one request to the next",
  items: [],
};

const statisticsByCounts = new WeakMap<object, Statistics>();

/** The terms of one query. Any term may be in the store, so each that is looked for gets an id. */
class OpenDictionary extends Dictionary {
  bytes = 0;

  override intern(term: Term): TermId {
    const { size } = this;
    const id = super.intern(term);
    if (id > size) this.bytes += term.length + BYTES_PER_TERM;
    return id;
  }

  override find(term: Term): TermId {
    return this.intern(term);
  }
}

export interface FetchOptions {
  /** If given, a scan fetches so many rows at first, and more only if a pass reads them all. */
  readonly firstRows?: number;
  /** Throws if `bytes` has passed the query's limit. */
  readonly checkMemory: () => void;
  readonly signal?: AbortSignal;
}

/** Something that a pass lacked. It is called once, however often it was noted. */
type Want = () => Promise<void>;

/** All that one query has fetched from a store. */
export class Fetcher {
  readonly terms: Terms;
  readonly statistics: Statistics;
  readonly reader: StoreReader;
  private readonly dictionary = new OpenDictionary();
  private readonly pacer: Pacer;
  private readonly tables = new Map<string, FetchedTable>();
  private readonly wants = new Set<Want>();
  private readonly laterWants = new Set<Want>();
  /** The requests whose blank nodes this pass has seen, if those mean nothing outside their request. */
  private readonly scopes = new Set<number>();
  private requests = 0;
  private cells = 0;

  constructor(
    readonly knowledge: OutsideKnowledge,
    readonly options: FetchOptions,
  ) {
    const { dictionary } = this;
    this.terms = { dictionary, values: new LiteralValues(dictionary), prefixes: knowledge.terms.prefixes };
    this.statistics = getOrCreate(statisticsByCounts, knowledge.counts, () => new Statistics(knowledge.counts));
    this.reader = knowledge.store.reader(options.signal);
    this.pacer = new Pacer(options.signal);
  }

  get bytes(): number {
    return this.dictionary.bytes + this.cells * BYTES_PER_CELL;
  }

  /** Whether this pass has lacked anything so far. */
  get isLacking(): boolean {
    return this.wants.size + this.laterWants.size > 0;
  }

  /** Those of this pass. */
  get gaps(): Gap[] {
    return this.scopes.size > 1 ? [BLANK_NODE_GAP] : [];
  }

  table(view: View): FetchedTable {
    return getOrCreate(this.tables, JSON.stringify(view), () => new FetchedTable(this, view));
  }

  want(fetch: Want): void {
    this.wants.add(fetch);
  }

  /** For what may be lacking only because something else is. */
  wantIfNothingElse(fetch: Want): void {
    this.laterWants.add(fetch);
  }

  noteScopes(scopes: readonly number[]): void {
    for (const scope of scopes) this.scopes.add(scope);
  }

  /** Ends a pass. */
  async fetchLacking(): Promise<void> {
    const wants = [...(this.wants.size > 0 ? this.wants : this.laterWants)];
    for (const noted of [this.wants, this.laterWants, this.scopes]) noted.clear();
    for (const fetch of wants) await fetch();
  }

  /** Adds a selection's rows to a buffer. Gives their number, and the scope of their blank nodes if they have one. */
  async fetch(selection: Selection, into: RowBuffer): Promise<{ count: number; scope?: number }> {
    const request = ++this.requests;
    const { keepsLabels } = this.knowledge.store.traits;
    // A relation needs a column, so rows that have none get a constant one.
    const ids = new Int32Array(into.arity).fill(1);
    const recent: Term[] = [];
    let [count, hasScope] = [0, false];
    for await (const rows of this.reader.select(selection)) {
      for (const row of rows) {
        for (let column = 0; column < row.length; column++) {
          const term = row[column];
          if (term === recent[column]) continue;
          recent[column] = term;
          const isScoped = !keepsLabels && isBlankNode(term);
          hasScope ||= isScoped;
          ids[column] = this.dictionary.intern(isScoped ? `_:r${request}_${term.slice(2)}` : term);
        }
        into.addRow(ids);
      }
      count += rows.length;
      this.cells += rows.length * into.arity;
      this.options.checkMemory();
      if (this.pacer.isDue) await this.pacer.pause();
    }
    return { count, scope: hasScope ? request : undefined };
  }
}
