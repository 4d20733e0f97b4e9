import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout as delay } from "node:timers/promises";
import type { PoolClient } from "pg";
import { chunked } from "../../../support/chunked.js";
import { range } from "../../../support/collections.js";
import { describeDamage } from "../../sqlite/store-error.js";
import type { PostgresServer } from "./postgres-server.js";
import type { Cell, SqlDialect, TermRow } from "./session.js";
import type { ReadSession } from "./sql-reader.js";

const POSTGRES: SqlDialect = {
  followsOrder: false,
  blocks: false,
  maxJoinedTables: 11,
  fence: "OFFSET 0",
  insertDerived: "INSERT INTO derived (s, p, o) SELECT DISTINCT",
  clear: (table) => `TRUNCATE ${table}`,
};

/**
 * Compiling a statement takes longer than most of ours run. A merge join would sort all triples in each round. Ids
 * follow the input, so an index is read nearly in order. A cursor's rows are nearly always all wanted.
 */
const SETTINGS = [
  "jit = off",
  "enable_mergejoin = off",
  "random_page_cost = 1.5",
  "cursor_tuple_fraction = 1",
  `join_collapse_limit = ${POSTGRES.maxJoinedTables}`,
  "work_mem = '64MB'",
  "bytea_output = hex",
];

/** Statistics are gathered anew when a table has grown by this share. */
const STALE_GROWTH = 0.25;
const ROLLBACK_MILLISECONDS = 5000;

export class PostgresSession implements ReadSession {
  readonly dialect = POSTGRES;
  private readonly unanalysedRows = new Map<string, number>();
  private readonly waiting = new Set<(reason: unknown) => void>();
  private lastStep: Promise<unknown> = Promise.resolve();
  private cancellation: Promise<unknown> | undefined;
  private ending: Promise<void> | undefined;
  private backend: number | undefined;
  private cursors = 0;
  private hasFailed = false;
  private isCommitted = false;

  private constructor(
    private readonly server: PostgresServer,
    private readonly client: PoolClient,
    private readonly signal: AbortSignal | undefined,
    private readonly onEnd: (session: PostgresSession) => void,
  ) {
    signal?.addEventListener("abort", this.onAbort);
  }

  static async begin(
    server: PostgresServer,
    signal: AbortSignal | undefined,
    onEnd: (session: PostgresSession) => void,
  ): Promise<PostgresSession> {
    signal?.throwIfAborted();
    const session = new PostgresSession(server, await server.connect(), signal, onEnd);
    try {
      const settings = [...SETTINGS, `search_path = "${server.address.schema}"`].map((text) => `SET LOCAL ${text}`);
      const statements = ["BEGIN ISOLATION LEVEL READ COMMITTED", ...settings, "SELECT pg_backend_pid()"];
      [[session.backend]] = await session.rows<[number]>(statements.join("; "));
      return session;
    } catch (error) {
      await session.end();
      throw error;
    }
  }

  async execute(sql: string, values?: readonly Buffer[]): Promise<number> {
    return (await this.step(() => this.client.query(sql, values?.slice()))).rowCount ?? 0;
  }

  /** Several statements take one round trip, and give the rows of the last. */
  async rows<Row extends Cell[]>(sql: string): Promise<Row[]> {
    const results = [await this.step(() => this.client.query({ text: sql, rowMode: "array" }))].flat();
    return results[results.length - 1].rows as Row[];
  }

  async *stream(sql: string, batchRows: number): AsyncIterable<number[][]> {
    const cursor = `rows_${this.cursors++}`;
    const fetch = `FETCH ${batchRows} FROM ${cursor}`;
    let batch = await this.rows<number[]>(`DECLARE ${cursor} NO SCROLL CURSOR FOR ${sql}; ${fetch}`);
    try {
      for (; batch.length === batchRows; batch = await this.rows<number[]>(fetch)) yield batch;
      if (batch.length > 0) yield batch;
    } finally {
      const isUsable = !this.hasFailed && this.ending === undefined && this.cancellation === undefined;
      if (isUsable) await this.execute(`CLOSE ${cursor}`);
    }
  }

  insertIntegers(table: string, width: number, cells: Float64Array): Promise<void> {
    const lineOf = (row: number) => `${cells.subarray(row * width, (row + 1) * width).join("\t")}\n`;
    return this.copy(table, range(cells.length / width), lineOf);
  }

  insertTerms(rows: readonly TermRow[]): Promise<void> {
    const lineOf = ({ id, hash, spelling }: TermRow) =>
      `${id}\t${hash}\t\\\\x${Buffer.from(spelling).toString("hex")}\n`;
    return this.copy("terms", rows, lineOf);
  }

  async noteGrowth(table: string, rows: number, isRefilled = false): Promise<void> {
    if (!isRefilled) {
      if (rows === 0) return;
      const unanalysed = (this.unanalysedRows.get(table) ?? 0) + rows;
      const [[known]] = await this.rows<[number]>(`SELECT reltuples FROM pg_class WHERE oid = '${table}'::regclass`);
      const isStale = unanalysed > known * STALE_GROWTH;
      this.unanalysedRows.set(table, isStale ? 0 : unanalysed);
      if (!isStale) return;
    }
    await this.execute(table === "terms" ? "ANALYZE terms (id, hash)" : `ANALYZE ${table}`);
  }

  damaged(detail: string): Error {
    return this.server.error(describeDamage(detail));
  }

  /** Once it is sent, the signal has no effect. */
  async commit(): Promise<void> {
    this.signal?.removeEventListener("abort", this.onAbort);
    await this.execute("COMMIT");
    this.isCommitted = true;
  }

  /** Rolls back what is not committed. It never throws, and does not wait long for a server that is silent. */
  end(): Promise<void> {
    return (this.ending ??= this.finish());
  }

  private async finish(): Promise<void> {
    this.signal?.removeEventListener("abort", this.onAbort);
    if (this.waiting.size > 0) this.interrupt(this.endedError());
    const rollBack = async () => {
      await this.cancellation;
      if (!this.isCommitted) await this.client.query("ROLLBACK");
      return !this.hasFailed && this.cancellation === undefined;
    };
    const timer = new AbortController();
    const silence = delay(ROLLBACK_MILLISECONDS, false, { signal: timer.signal });
    const isReusable = await Promise.race([rollBack(), silence]).catch(() => false);
    timer.abort();
    this.client.release(!isReusable);
    this.onEnd(this);
  }

  private readonly onAbort = () => this.interrupt(this.signal?.reason);

  private interrupt(reason: unknown): void {
    if (this.waiting.size > 0 && this.backend !== undefined) {
      this.cancellation ??= this.server.execute(`SELECT pg_cancel_backend(${this.backend})`).catch(() => undefined);
    }
    this.hasFailed = true;
    for (const reject of this.waiting) reject(reason);
  }

  private copy<Row>(table: string, rows: readonly Row[], lineOf: (row: Row) => string): Promise<void> {
    const text = Readable.from(chunked("", rows, lineOf, () => ""));
    return this.step(() => pipeline(text, this.client.query(this.server.copyFrom(`COPY ${table} FROM STDIN`))));
  }

  /** A connection takes one statement at a time. */
  private step<Result>(send: () => Promise<Result>): Promise<Result> {
    const sent = this.lastStep.then(async () => {
      this.signal?.throwIfAborted();
      if (this.ending !== undefined) throw this.endedError();
      try {
        return await send();
      } catch (error) {
        this.hasFailed = true;
        throw this.server.explained(error);
      }
    });
    // A failure has ended the transaction, so that all later statements fail alike.
    this.lastStep = sent;
    return new Promise<Result>((resolve, reject) => {
      this.waiting.add(reject);
      void sent.finally(() => this.waiting.delete(reject)).then(resolve, reject);
    });
  }

  private endedError(): Error {
    return this.server.error("the store was closed, or the run has ended");
  }
}
