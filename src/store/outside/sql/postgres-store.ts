import { crc32 } from "node:zlib";
import { messageOf } from "../../../support/errors.js";
import type { OutsideStore, StoreReader, StoreRun } from "../outside-store.js";
import { parsePostgresUrl } from "./postgres-address.js";
import { LOCK_NOT_AVAILABLE, PostgresServer, sqlStateOf } from "./postgres-server.js";
import { PostgresSession } from "./postgres-session.js";
import { EMPTY_TABLES, INDEXES, SCRATCH_TABLES, stateOfSchema, TABLES } from "./postgres-tables.js";
import { readerOver } from "./sql-reader.js";
import { SqlRun } from "./sql-run.js";
import { SECOND_WRITER, SQL_TRAITS } from "./tables.js";

/** Advisory locks. A run holds the first. On shards, readers share the second, and a run takes it to commit. */
const LOCKS = {
  writer: { key: 0x53636f57, wait: "500ms", refusal: SECOND_WRITER },
  commit: { key: 0x53636f43, wait: "60s", refusal: "readers have kept the run from committing for a minute" },
} as const;

/** An inner loop cannot probe a shard's index, so it would go through all of a foreign partition for each row. */
const FOR_SHARDS = "SET LOCAL enable_nestloop = off";

const UNFINISHED = "a run was cut off while its shards were committing; run it again";

/** The tables are in the schema `scops`, or in the one that the URL's parameter `schema` names. The first run makes them. */
export async function openPostgresStore(url: string): Promise<OutsideStore> {
  const store = new PostgresStore(await PostgresServer.open(parsePostgresUrl(url)));
  try {
    await store.note();
    return store;
  } catch (error) {
    await store.close();
    throw error;
  }
}

/**
 * postgres_fdw commits on one shard after the other, and last on the coordinator. So a run first enters itself in
 * `unfinished`, by a transaction of its own, and its commit on the coordinator removes that row. While the row is
 * there, nothing is read, and the next run takes back whatever carries a number beyond the last finished run's.
 */
class PostgresStore implements OutsideStore {
  readonly description: string;
  readonly traits = SQL_TRAITS;
  private readonly sessions = new Set<PostgresSession>();
  private closing: Promise<void> | undefined;

  constructor(private readonly server: PostgresServer) {
    this.description = server.address.description;
  }

  async note(): Promise<string | undefined> {
    const session = await this.begin();
    try {
      const lastRun = await this.prepareToRead(session);
      if (lastRun !== "finished") return lastRun === "none" ? undefined : "";
      const [[note]] = await session.rows<[string | null]>("SELECT note FROM head");
      return note ?? undefined;
    } finally {
      await session.end();
    }
  }

  reader(signal?: AbortSignal): StoreReader {
    return readerOver(async () => {
      const session = await this.begin(signal);
      try {
        const lastRun = await this.prepareToRead(session);
        if (lastRun === "unfinished") throw this.server.error(UNFINISHED);
        if (lastRun === "none") await session.execute(EMPTY_TABLES);
        return session;
      } catch (error) {
        await session.end();
        throw error;
      }
    });
  }

  async run(work: (run: StoreRun) => Promise<string>, signal?: AbortSignal): Promise<void> {
    const session = await this.begin(signal);
    try {
      await this.lock(session, "writer");
      const state = await stateOfSchema(session, this.server);
      const isNew = state === "missing" || state === "empty";
      if (state === "missing") await session.execute(`CREATE SCHEMA "${this.server.address.schema}"`);
      if (isNew) await session.execute(TABLES);
      if (state === "sharded") await session.execute(FOR_SHARDS);
      await session.execute(SCRATCH_TABLES);
      const [[runs]] = await session.rows<[number]>("SELECT runs FROM head");
      if (await isUnfinished(session)) await takeBackRunsAfter(runs, session);

      const number = runs + 1;
      const note = await SqlRun.perform(session, { number, missingIndexes: isNew ? INDEXES : [] }, work);
      await session.execute(`UPDATE head SET runs = ${number}, note = $1`, [Buffer.from(note)]);
      if (state === "sharded") await this.announceCommit(session, number);
      await session.execute("DELETE FROM unfinished");
      await session.commit().catch((error: unknown) => {
        if (state !== "sharded" || signal?.aborted) throw error;
        const cause = error instanceof Error ? (error.cause ?? error) : error;
        throw this.server.error(`${UNFINISHED} (${messageOf(cause)})`);
      });
    } finally {
      await session.end();
    }
  }

  close(): Promise<void> {
    this.closing ??= Promise.all([...this.sessions].map((session) => session.end())).then(() => this.server.close());
    return this.closing;
  }

  private async begin(signal?: AbortSignal): Promise<PostgresSession> {
    const session = await PostgresSession.begin(this.server, signal, (ended) => this.sessions.delete(ended));
    this.sessions.add(session);
    if (this.closing !== undefined) await session.end();
    return session;
  }

  /** Tells how the last run has ended. */
  private async prepareToRead(session: PostgresSession): Promise<"none" | "finished" | "unfinished"> {
    const state = await stateOfSchema(session, this.server);
    if (state === "missing" || state === "empty") return "none";
    if (state === "sharded") {
      await session.execute(`${FOR_SHARDS}; SELECT pg_advisory_xact_lock_shared(${this.keyOf("commit")})`);
    }
    return (await isUnfinished(session)) ? "unfinished" : "finished";
  }

  private async announceCommit(session: PostgresSession, number: number): Promise<void> {
    await this.lock(session, "commit");
    await this.server.execute(`INSERT INTO "${this.server.address.schema}".unfinished VALUES (${number})`);
  }

  private async lock(session: PostgresSession, name: keyof typeof LOCKS): Promise<void> {
    const { wait, refusal } = LOCKS[name];
    const take = `SELECT pg_advisory_xact_lock(${this.keyOf(name)})`;
    try {
      await session.execute(`SET LOCAL lock_timeout = '${wait}'; ${take}; SET LOCAL lock_timeout = DEFAULT`);
    } catch (error) {
      const isRefused = error instanceof Error && sqlStateOf(error.cause) === LOCK_NOT_AVAILABLE;
      throw isRefused ? this.server.error(refusal) : error;
    }
  }

  private keyOf(name: keyof typeof LOCKS): string {
    return `${LOCKS[name].key}, ${crc32(this.server.address.schema) >>> 1}`;
  }
}

async function isUnfinished(session: PostgresSession): Promise<boolean> {
  return (await session.rows("SELECT run FROM unfinished")).length > 0;
}

/** Such rows may have the ids of terms that the coordinator never committed. */
async function takeBackRunsAfter(last: number, session: PostgresSession): Promise<void> {
  await session.execute(`
    DELETE FROM triples WHERE run > ${last};
    DELETE FROM quads WHERE run > ${last};
    UPDATE triples SET default_run = 0 WHERE default_run > ${last}`);
}
