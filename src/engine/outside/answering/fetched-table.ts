import type { TermId } from "../../../rdf/quad-sink.js";
import type { Variable } from "../../../rdf/term.js";
import { EMPTY_SOURCE, testSource } from "../../../store/composed-sources.js";
import { TermKind } from "../../../store/dictionary.js";
import type { Conjunction, Test } from "../../../store/outside/selection.js";
import { Relation } from "../../../store/relation.js";
import { RowBuffer } from "../../../store/row-buffer.js";
import { type Columns, type Cursor, hasColumn, type Source } from "../../../store/source.js";
import { getOrCreate, range, slices } from "../../../support/collections.js";
import type { Fetcher } from "./fetcher.js";
import { columnsOf, variablesOf, type View } from "./view.js";

const BRANCHES_PER_REQUEST = 64;
const KEYS_PER_REQUEST = 500;
/** Looking a key up costs about as much as fetching so many rows. */
const ROWS_PER_KEY = 4;
/** A path takes a pass for each step. After so many, the rest comes at once. */
const MAX_KEYED_PASSES = 32;
const PREFIX_GROWTH = 16;

interface Rows {
  readonly relation: Relation;
  /** The requests that its blank nodes belong to, if those hold only there. */
  readonly scopes: readonly number[];
}

/**
 * A view's rows, as far as they have been fetched. A scan asks for all, or under a LIMIT for some. A probe asks only
 * for those with its key. A cursor serves one pass.
 */
export class FetchedTable implements Source {
  private readonly columns: readonly Variable[];
  private whole: Rows | undefined;
  private prefix: Rows | undefined;
  private prefixLimit = 0;
  /** For each column, `keyed` has all the rows with one of the `keys` there. */
  private keyed: Rows;
  private readonly keys: readonly Set<TermId>[];
  private readonly wantedKeys: readonly Set<TermId>[];
  private keyedPasses = 0;
  private isWantedWhole = false;
  private readonly estimates = new Map<Columns, number>();

  constructor(
    private readonly fetcher: Fetcher,
    readonly view: View,
  ) {
    this.columns = columnsOf(view);
    this.keyed = { relation: Relation.empty(Math.max(view.arity, 1)), scopes: [] };
    this.keys = this.columns.map(() => new Set());
    this.wantedKeys = this.columns.map(() => new Set());
    if (view.branches.length === 0) this.whole = this.keyed;
  }

  /** From the counts alone, so that every pass makes the same plan. */
  estimate(bound: Columns): number {
    return getOrCreate(this.estimates, bound, () => {
      const given = this.columns.filter((_, column) => hasColumn(bound, column));
      return this.view.branches.reduce((sum, branch) => sum + this.fetcher.statistics.plan(branch, given).rows, 0);
    });
  }

  cursor(bound: Columns): Cursor {
    if (this.view.arity === 0) return testSource(0, () => this.rows().size > 0).cursor(bound);
    if (this.whole !== undefined) return this.rows().cursor(bound);
    return bound === 0 ? this.scanning() : this.probing(bound);
  }

  /** All the rows, or none until they are fetched. */
  rows(): Relation {
    if (this.whole !== undefined) return this.use(this.whole);
    this.wantWhole();
    return Relation.empty(this.keyed.relation.arity);
  }

  private use({ relation, scopes }: Rows): Relation {
    this.fetcher.noteScopes(scopes);
    return relation;
  }

  private wantWhole(): void {
    this.isWantedWhole = true;
    this.fetcher.want(this.fetchWanted);
  }

  private scanning(): Cursor {
    const { fetcher, prefix } = this;
    const rows = (prefix === undefined ? EMPTY_SOURCE : this.use(prefix)).cursor(0);
    return {
      seek: (row) => rows.seek(row),
      next: (row) => {
        if (rows.next(row)) return true;
        if (fetcher.options.firstRows === undefined) this.wantWhole();
        else if (prefix === undefined) fetcher.want(this.fetchLongerPrefix);
        else fetcher.wantIfNothingElse(this.fetchLongerPrefix);
        return false;
      },
    };
  }

  private probing(bound: Columns): Cursor {
    const given = range(this.view.arity).filter((column) => hasColumn(bound, column));
    given.sort((a, b) => this.estimate(1 << a) - this.estimate(1 << b));
    const resources = given.filter((column) => this.hasOnlyResourcesIn(column));
    const { dictionary } = this.fetcher.terms;
    const rows = this.use(this.keyed).cursor(bound);
    let isCovered = false;
    return {
      seek: (row) => {
        isCovered = given.some((column) => this.keys[column].has(row[column]));
        if (isCovered) return rows.seek(row);
        if (resources.some((column) => dictionary.kind(row[column]) === TermKind.literal)) return;
        const column = given.find((candidate) => this.canBeKey(row[candidate]));
        if (column === undefined) return this.wantWhole();
        this.wantedKeys[column].add(row[column]);
        this.fetcher.want(this.fetchWanted);
      },
      next: (row) => isCovered && rows.next(row),
    };
  }

  private hasOnlyResourcesIn(column: number): boolean {
    const name = this.columns[column];
    return this.view.branches.every(({ atoms }) =>
      atoms.some((atom) => atom.triple[2] !== name && variablesOf(atom).includes(name)),
    );
  }

  /** A literal is none, because a match by value must see the spellings that nobody has asked for. */
  private canBeKey(term: TermId): boolean {
    const kind = this.fetcher.terms.dictionary.kind(term);
    return kind === TermKind.blankNode
      ? this.fetcher.knowledge.store.traits.keepsBlankNodes
      : kind !== TermKind.literal;
  }

  private readonly fetchWanted = async (): Promise<void> => {
    const keyCount = [...this.keys, ...this.wantedKeys].reduce((sum, { size }) => sum + size, 0);
    const areKeysCheaper = keyCount * ROWS_PER_KEY < this.estimate(0) && this.keyedPasses++ < MAX_KEYED_PASSES;
    if (areKeysCheaper && !this.isWantedWhole) return this.fetchKeys();
    this.whole ??= await this.fetch(this.view.branches, [], this.view.arity === 0 ? 1 : undefined);
  };

  private readonly fetchLongerPrefix = async (): Promise<void> => {
    if (this.whole !== undefined) return;
    this.prefixLimit = Math.max(this.prefixLimit * PREFIX_GROWTH, this.fetcher.options.firstRows ?? 1, 1);
    const rows = await this.fetch(this.view.branches, [], this.prefixLimit);
    if (rows.isCut) this.prefix = rows;
    else this.whole = rows;
  };

  private async fetchKeys(): Promise<void> {
    const { dictionary } = this.fetcher.terms;
    for (const [column, variable] of this.columns.entries()) {
      const wanted = [...this.wantedKeys[column]];
      this.wantedKeys[column].clear();
      for (const keys of slices(wanted, KEYS_PER_REQUEST)) {
        const test: Test = { kind: "oneOf", variable, terms: keys.map((key) => dictionary.term(key)) };
        const branches = this.view.branches.map(({ atoms, tests }) => ({ atoms, tests: [test, ...tests] }));
        const { relation, scopes } = await this.fetch(branches, [variable]);
        const known = this.keyed.relation;
        this.keyed = {
          relation: known.with(known.missing(relation.rows())),
          scopes: [...this.keyed.scopes, ...scopes],
        };
        for (const key of keys) this.keys[column].add(key);
      }
    }
  }

  private async fetch(
    branches: readonly Conjunction[],
    given: readonly Variable[],
    limit?: number,
  ): Promise<Rows & { readonly isCut: boolean }> {
    const { columns, fetcher } = this;
    const rows = new RowBuffer(Math.max(columns.length, 1));
    const scopes: number[] = [];
    let isCut = false;
    for (const some of slices(branches, BRANCHES_PER_REQUEST)) {
      const union = some.map((branch) => ({ ...branch, atoms: fetcher.statistics.plan(branch, given).atoms, columns }));
      const distinct = union.length > 1 || union[0].atoms.flatMap(variablesOf).some((name) => !columns.includes(name));
      const { count, scope } = await fetcher.fetch({ union, distinct, limit }, rows);
      if (scope !== undefined) scopes.push(scope);
      isCut ||= count === limit;
    }
    return { relation: Relation.of(rows.take()), scopes, isCut };
  }
}
