import { LimitError, messageOf } from "../../../support/errors.js";
import { Pacer } from "../../../support/task.js";
import type { Connection } from "../../sqlite/driver.js";
import { damaged, explained, resultCodeOf, StoreError } from "../../sqlite/store-error.js";
import type { Cell, SqlDialect, Session, TermRow } from "./session.js";

const SQLITE: SqlDialect = {
  followsOrder: true,
  blocks: true,
  maxJoinedTables: 64,
  fence: "LIMIT -1 OFFSET 0",
  insertDerived: "INSERT OR IGNORE INTO derived (s, p, o) SELECT",
  clear: (table) => `DELETE FROM ${table}`,
};

const ROWS_PER_INSERT = 100;
const BEYOND_LIMITS = /too many|too large|too big|too deep|at most \d+ tables|stack overflow|recursion limit/i;

/** A transaction on a connection that the caller has begun, and will end after `release`. */
export class SqliteSession implements Session {
  readonly dialect = SQLITE;
  private readonly pacer: Pacer;
  private readonly cursors = new Set<Iterator<unknown>>();
  private isReleased = false;

  constructor(
    private readonly connection: Connection,
    private readonly file: string,
    private readonly action: "read" | "written",
    private readonly signal?: AbortSignal,
  ) {
    this.pacer = new Pacer(signal);
  }

  execute(sql: string): Promise<number> {
    return this.step(() => this.connection.prepare(sql).run().changes);
  }

  rows<Row extends Cell[]>(sql: string): Promise<Row[]> {
    return this.step(() => this.connection.prepare(sql).raw().all() as Row[]);
  }

  async *stream(sql: string, batchRows: number): AsyncIterable<number[][]> {
    const cursor = await this.step(() => {
      const opened = this.connection.prepare(sql).raw().iterate() as Iterator<number[]>;
      this.cursors.add(opened);
      return opened;
    });
    try {
      for (;;) {
        const batch = await this.step(() => this.fetch(cursor, batchRows));
        if (batch.length === 0) return;
        yield batch;
      }
    } finally {
      if (this.cursors.delete(cursor)) cursor.return?.();
    }
  }

  insertIntegers(table: string, width: number, cells: Float64Array): Promise<void> {
    return this.insert(table, width, cells.length / width, (from, to) => [...cells.subarray(from * width, to * width)]);
  }

  insertTerms(rows: readonly TermRow[]): Promise<void> {
    return this.insert("terms", 3, rows.length, (from, to) =>
      rows.slice(from, to).flatMap(({ id, hash, spelling }) => [id, hash, spelling]),
    );
  }

  /** The order of joins is given, so SQLite needs no statistics. */
  noteGrowth(): Promise<void> {
    return Promise.resolve();
  }

  damaged(detail: string): Error {
    return damaged(this.file, detail);
  }

  /** Ends the reads that are under way, which would keep the connection from ending its transaction. */
  release(): void {
    this.isReleased = true;
    for (const cursor of this.cursors) cursor.return?.();
    this.cursors.clear();
  }

  /** It is empty only at the end. */
  private fetch(cursor: Iterator<number[]>, batchRows: number): number[][] {
    const batch: number[][] = [];
    for (let row = cursor.next(); !row.done; row = cursor.next()) {
      if (batch.push(row.value) === batchRows || this.pacer.isDue) break;
    }
    return batch;
  }

  private async insert(table: string, width: number, rows: number, valuesOf: (from: number, to: number) => Cell[]) {
    const row = `(${Array(width).fill("?").join()})`;
    const prepare = (count: number) =>
      this.connection.prepare(`INSERT OR IGNORE INTO ${table} VALUES ${Array(count).fill(row).join()}`);
    const whole = await this.step(() => prepare(ROWS_PER_INSERT));
    for (let from = 0; from < rows; from += ROWS_PER_INSERT) {
      const count = Math.min(ROWS_PER_INSERT, rows - from);
      await this.step(() => (count === ROWS_PER_INSERT ? whole : prepare(count)).run(...valuesOf(from, from + count)));
    }
  }

  private async step<Result>(work: () => Result): Promise<Result> {
    if (this.pacer.isDue) await this.pacer.pause();
    this.signal?.throwIfAborted();
    if (this.isReleased) throw new StoreError(this.file, "the store was closed, or the run has ended");
    // Some failures roll the transaction back, after which each statement would commit on its own.
    if (!this.connection.inTransaction) throw new StoreError(this.file, "an earlier failure has ended the transaction");
    try {
      return work();
    } catch (error) {
      const isLimit = resultCodeOf(error) !== undefined && BEYOND_LIMITS.test(messageOf(error));
      if (isLimit) throw new LimitError(`${this.file}: a request is beyond SQLite's limits (${messageOf(error)})`);
      throw explained(error, this.file, this.action);
    }
  }
}
