import { existsSync, mkdtempSync, renameSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { BUSY_MILLISECONDS, type Connection, type Driver, loadDriver } from "../../sqlite/driver.js";
import { DURABLE } from "../../sqlite/journal.js";
import { realPathOf } from "../../sqlite/real-path.js";
import { explained, StoreError } from "../../sqlite/store-error.js";
import { syncFolder } from "../../sqlite/sync-folder.js";
import { WriterLock } from "../../sqlite/writer-lock.js";
import type { OutsideStore, StoreReader, StoreRun } from "../outside-store.js";
import { readerOver, type ReadSession } from "./sql-reader.js";
import { SqlRun } from "./sql-run.js";
import { SqliteSession } from "./sqlite-session.js";
import { checkFile, INDEXES, readHead, SCRATCH_TABLES, TABLES } from "./sqlite-tables.js";
import { SECOND_WRITER, SQL_TRAITS } from "./tables.js";

const TRANSIENT = ":memory:";
const MAX_IDLE_READERS = 4;

/** Negative sizes are in KiB. The caches, and a sort that takes as much as the first, bound the memory of a run. */
const WRITER_SETTINGS = `
  PRAGMA cache_size = -49152; PRAGMA temp.cache_size = -16384; PRAGMA automatic_index = OFF`;
const READER_SETTINGS = "PRAGMA cache_size = -16384; PRAGMA automatic_index = OFF; PRAGMA query_only = ON";

/**
 * A file that is missing is an empty store, and is made by the first run. `:memory:` is a store that ends when it is
 * closed. It lies in a temporary folder, since only a file lets readers work beside a run.
 */
export async function openSqliteStore(file: string): Promise<OutsideStore> {
  const driver = await loadDriver();
  try {
    if (file === TRANSIENT) {
      const folder = mkdtempSync(join(tmpdir(), "scops-"));
      return new SqliteStore(driver, join(folder, "store"), file, folder);
    }
    const path = realPathOf(file);
    if (existsSync(path) && !statSync(path).isFile()) throw new StoreError(file, "this is not a file");
    const store = new SqliteStore(driver, path, file);
    store.checkExists();
    return store;
  } catch (error) {
    throw explained(error, file, "read");
  }
}

class SqliteStore implements OutsideStore {
  readonly description: string;
  readonly traits = SQL_TRAITS;
  private readonly idleReaders: Connection[] = [];
  private readonly sessions = new Map<SqliteSession, Connection>();
  private runEnd: Promise<unknown> = Promise.resolve();
  private isChecked = false;
  private isClosed = false;

  constructor(
    private readonly driver: Driver,
    private readonly path: string,
    private readonly name: string,
    private readonly temporaryFolder?: string,
  ) {
    this.description = `sqlite:${name}`;
    if (temporaryFolder !== undefined) process.once("exit", this.removeFolder);
  }

  /** Whether the file is there. It throws if that is not one of ours. */
  checkExists(): boolean {
    if (this.isClosed) throw new StoreError(this.name, "the store is closed");
    if (!statSync(this.path, { throwIfNoEntry: false })?.size) return false;
    if (!this.isChecked) checkFile(this.driver, this.path, this.name);
    return (this.isChecked = true);
  }

  async note(): Promise<string | undefined> {
    const session = await this.beginReading();
    const rows = await session.rows<[string | null]>("SELECT note FROM head").finally(() => session.end());
    return rows.at(0)?.[0] ?? undefined;
  }

  reader(signal?: AbortSignal): StoreReader {
    return readerOver(() => this.beginReading(signal));
  }

  async run(work: (run: StoreRun) => Promise<string>, signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    const lock = this.writing(() => {
      this.checkExists();
      return WriterLock.take(this.driver, this.path);
    });
    if (lock === undefined) throw new StoreError(this.name, SECOND_WRITER);
    const run = this.runLocked(work, signal).finally(() => lock.release());
    this.runEnd = run.catch(() => undefined);
    await run;
  }

  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    for (const session of this.sessions.keys()) session.release();
    await this.runEnd;
    for (const connection of [...this.sessions.values(), ...this.idleReaders.splice(0)]) connection.close();
    this.sessions.clear();
    this.removeFolder();
  }

  private readonly removeFolder = () => {
    process.off("exit", this.removeFolder);
    if (this.temporaryFolder !== undefined) rmSync(this.temporaryFolder, { recursive: true, force: true });
  };

  /** A new store is written without a journal, and gets its name only when it is whole. */
  private async runLocked(work: (run: StoreRun) => Promise<string>, signal?: AbortSignal): Promise<void> {
    if (this.writing(() => this.checkExists())) return this.runIn(this.path, false, work, signal);
    const partial = `${this.path}-scops-partial`;
    try {
      this.writing(() => removeDatabase(partial));
      await this.runIn(partial, true, work, signal);
      this.writing(() => {
        removeDatabase(this.path);
        renameSync(partial, this.path);
        if (this.temporaryFolder === undefined) syncFolder(dirname(this.path));
      });
    } finally {
      removeDatabase(partial);
    }
  }

  private async runIn(path: string, isNew: boolean, work: (run: StoreRun) => Promise<string>, signal?: AbortSignal) {
    const connection = this.writing(() => new this.driver(path, { timeout: BUSY_MILLISECONDS }));
    const session = new SqliteSession(connection, this.name, "written", signal);
    this.sessions.set(session, connection);
    try {
      const { runs } = this.writing(() => {
        // This lets a run write while it goes through the rows of a selection.
        connection.unsafeMode();
        if (isNew) connection.exec("PRAGMA page_size = 8192; PRAGMA journal_mode = OFF");
        connection.exec(this.temporaryFolder === undefined ? DURABLE : "PRAGMA synchronous = OFF");
        connection.exec(`PRAGMA temp.journal_mode = OFF; ${SCRATCH_TABLES}; ${WRITER_SETTINGS}; BEGIN IMMEDIATE`);
        if (isNew) connection.exec(TABLES);
        return readHead(connection, this.name);
      });
      const note = await SqlRun.perform(session, { number: runs + 1, missingIndexes: isNew ? INDEXES : [] }, work);
      await session.execute(`UPDATE head SET runs = ${runs + 1}`);
      session.release();
      this.writing(() => {
        connection.prepare("UPDATE head SET note = ?").run(note);
        connection.exec("COMMIT; PRAGMA journal_mode = WAL");
      });
    } finally {
      session.release();
      this.sessions.delete(session);
      // Closing rolls back what is not committed, and drops the scratch tables.
      connection.close();
    }
  }

  private async beginReading(signal?: AbortSignal): Promise<ReadSession> {
    signal?.throwIfAborted();
    const connection = this.idleReaders.pop() ?? this.connectToRead();
    const session = new SqliteSession(connection, this.name, "read", signal);
    connection.exec("BEGIN");
    this.sessions.set(session, connection);
    const end = () => {
      session.release();
      if (!this.sessions.delete(session)) return Promise.resolve();
      if (connection.inTransaction) connection.exec("ROLLBACK");
      if (connection.memory || this.isClosed || this.idleReaders.length >= MAX_IDLE_READERS) connection.close();
      else this.idleReaders.push(connection);
      return Promise.resolve();
    };
    return Promise.resolve(Object.assign(session, { end }));
  }

  private connectToRead(): Connection {
    try {
      if (!this.checkExists()) return new this.driver(TRANSIENT).exec(TABLES);
      return new this.driver(this.path, { fileMustExist: true, timeout: BUSY_MILLISECONDS }).exec(READER_SETTINGS);
    } catch (error) {
      throw explained(error, this.name, "read");
    }
  }

  private writing<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw explained(error, this.name, "written");
    }
  }
}

function removeDatabase(path: string): void {
  for (const ending of ["-wal", "-shm", "-journal", ""]) rmSync(path + ending, { force: true });
}
