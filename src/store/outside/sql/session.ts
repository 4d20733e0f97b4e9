/** What the shared SQL needs from a database. A statement's text has integers in it, but never a term. */
import type { Term } from "../../../rdf/term.js";

export type Cell = number | string | null;

export interface SqlDialect {
  /** Whether the database runs a join as nested loops in the order given. Otherwise it plans for itself. */
  readonly followsOrder: boolean;
  /** Whether a statement holds the event loop until it has a row. */
  readonly blocks: boolean;
  /** A longer join is split into subqueries. */
  readonly maxJoinedTables: number;
  /** Ends a subquery, and keeps the database from merging it into the query around it. */
  readonly fence: string;
  /** Followed by columns and a FROM clause, it adds rows to `derived` without piling up duplicates. */
  readonly insertDerived: string;
  /** The statement that empties a scratch table. */
  clear(table: string): string;
}

export interface TermRow {
  readonly id: number;
  readonly hash: number;
  readonly spelling: Term;
}

/** One transaction. Each call first checks the signal, and fails with an error in the user's terms. */
export interface Session {
  readonly dialect: SqlDialect;
  /** Gives the number of rows changed. */
  execute(sql: string): Promise<number>;
  rows<Row extends Cell[]>(sql: string): Promise<Row[]>;
  /** Other calls may come between the batches, which have at most `batchRows` rows. */
  stream(sql: string, batchRows: number): AsyncIterable<number[][]>;
  /** `cells` has whole rows of `width` integers. */
  insertIntegers(table: string, width: number, cells: Float64Array): Promise<void>;
  insertTerms(rows: readonly TermRow[]): Promise<void>;
  /** Tells the planner that a table has gained rows or, if `isRefilled`, has only these. */
  noteGrowth(table: string, rows: number, isRefilled?: boolean): Promise<void>;
  /** The error for tables that contradict each other. */
  damaged(detail: string): Error;
}
