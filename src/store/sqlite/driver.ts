import type BetterSqlite from "better-sqlite3";
import { messageOf, ScopsError } from "../../support/errors.js";

export type Driver = typeof BetterSqlite;
export type Connection = BetterSqlite.Database;
export type Statement = BetterSqlite.Statement;

/** Readers and the writer wait for each other only while the journal mode changes. */
export const BUSY_MILLISECONDS = 30_000;

export async function loadDriver(): Promise<Driver> {
  try {
    const { default: driver } = await import("better-sqlite3");
    // The native part is loaded by the first connection.
    new driver(":memory:").close();
    return driver;
  } catch (error) {
    const lines = [
      "store files need better-sqlite3, whose native part is not built for this version of Node.js",
      "Where Scops is installed, run: npm rebuild better-sqlite3 --ignore-scripts=false",
      "If npm holds its install script back, first run: npm approve-scripts better-sqlite3",
      `(${messageOf(error).split("\n")[0]})`,
    ];
    throw new ScopsError(lines.join("\n"), { cause: error });
  }
}
