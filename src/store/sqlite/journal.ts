/**
 * A file has a write-ahead journal only while a writer uses it: a commit then takes one fsync, and readers go on
 * beside it. At rest it is one plain file, to copy or to put in a read-only folder. Both switches go by way of the
 * mode MEMORY. They change nothing but the header, so they need no rollback journal, which after a crash would
 * shut out the readers.
 */
import { setTimeout as sleep } from "node:timers/promises";
import { BUSY_MILLISECONDS, type Connection, type Driver } from "./driver.js";
import { resultCodeOf } from "./store-error.js";

const JOURNAL_BYTES_KEPT = 1 << 24;
const LEAVING = { attempts: 100, pauseMilliseconds: 20 } as const;

/** `fullfsync` is for macOS, whose plain fsync stops at the drive's cache. */
export const DURABLE = "PRAGMA synchronous = FULL; PRAGMA fullfsync = ON";

/** For a file that nobody sees before it is whole. */
export function openUnjournalled(driver: Driver, path: string): Connection {
  return configured(new driver(path), (connection) => {
    connection.exec(`PRAGMA page_size = 8192; PRAGMA journal_mode = MEMORY; ${DURABLE}`);
  });
}

export function openJournalled(driver: Driver, path: string): Connection {
  return configured(new driver(path, { fileMustExist: true, timeout: BUSY_MILLISECONDS }), (connection) => {
    connection.exec(DURABLE);
    if (connection.pragma("journal_mode", { simple: true }) !== "wal") {
      connection.pragma("journal_mode = MEMORY");
      if (connection.pragma("journal_mode = WAL", { simple: true }) !== "wal") {
        throw new driver.SqliteError("its file system does not support a write-ahead journal", "SQLITE_CANTOPEN");
      }
    }
    connection.pragma(`journal_size_limit = ${JOURNAL_BYTES_KEPT}`);
  });
}

/** Gives back the room that a failed commit took, if that can be done. */
export function trimJournal(connection: Connection): void {
  tryPragma(connection, "wal_checkpoint(TRUNCATE)");
}

/** If readers or a full disk keep the journal from being folded in, it stays, and every commit is safe in it. */
export async function closeJournalled(connection: Connection): Promise<void> {
  for (let attempt = 0; attempt < LEAVING.attempts; attempt++) {
    if (tryPragma(connection, "journal_mode = MEMORY") !== "BUSY") break;
    await sleep(LEAVING.pauseMilliseconds);
  }
  connection.close();
}

/** For the journal of a writer that crashed. */
export function foldInJournal(driver: Driver, path: string): Promise<void> {
  return closeJournalled(new driver(path, { fileMustExist: true }));
}

/** Returns SQLite's result code. */
function tryPragma(connection: Connection, pragma: string): string {
  try {
    connection.pragma(pragma);
    return "OK";
  } catch (error) {
    const code = resultCodeOf(error);
    if (code === undefined) throw error;
    return code;
  }
}

function configured(connection: Connection, configure: (connection: Connection) => void): Connection {
  try {
    configure(connection);
    return connection;
  } catch (error) {
    connection.close();
    throw error;
  }
}
