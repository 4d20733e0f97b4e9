import { existsSync } from "node:fs";
import { BUSY_MILLISECONDS, type Connection, type Driver } from "../../sqlite/driver.js";
import { APPLICATION_ID as STORE_FILE_ID } from "../../sqlite/format.js";
import { readIdentity } from "../../sqlite/open-to-read.js";
import { damaged, FOREIGN, StoreError } from "../../sqlite/store-error.js";
import { COLUMNS, FORMAT_VERSION, formatFault, TRIPLE_COLUMNS } from "./tables.js";

/** "ScoT" in ASCII. */
const APPLICATION_ID = 0x53636f54;

export const TABLES = `
  PRAGMA application_id = ${APPLICATION_ID};
  PRAGMA user_version = ${FORMAT_VERSION};
  CREATE TABLE head (runs INTEGER NOT NULL, note TEXT);
  INSERT INTO head VALUES (0, NULL);
  CREATE TABLE terms (id INTEGER PRIMARY KEY, hash INTEGER NOT NULL, spelling TEXT NOT NULL);
  CREATE INDEX terms_by_hash ON terms (hash);
  CREATE TABLE predicates (${COLUMNS.predicates}) WITHOUT ROWID;
  CREATE TABLE triples (${COLUMNS.triples}, PRIMARY KEY (s, p, o)) WITHOUT ROWID;
  CREATE TABLE quads (${COLUMNS.quads}, PRIMARY KEY (s, p, o, g)) WITHOUT ROWID`;

export const INDEXES = [
  "CREATE INDEX triples_by_predicate ON triples (p, o, s, round)",
  "CREATE INDEX quads_by_predicate ON quads (p, o)",
  "CREATE INDEX quads_by_graph ON quads (g)",
];

export const SCRATCH_TABLES = `
  CREATE TEMP TABLE loaded (${COLUMNS.loaded});
  CREATE TEMP TABLE derived (${TRIPLE_COLUMNS}, PRIMARY KEY (p, o, s)) WITHOUT ROWID;
  CREATE TEMP TABLE delta (${TRIPLE_COLUMNS}, PRIMARY KEY (p, o, s)) WITHOUT ROWID`;

/** Throws, and changes nothing, unless the file has tables that this release can use. */
export function checkFile(driver: Driver, path: string, name: string): void {
  // Closing any descriptor of a file drops this process's locks on it, so a file in use is left to SQLite alone.
  const isInUse = existsSync(`${path}-shm`);
  if (!isInUse) checkIdentity(name, ...readIdentity(path, name));
  // A connection that may write removes the journal that it had to make. Another's journal must stay as it is.
  const connection = new driver(path, { readonly: isInUse, fileMustExist: true, timeout: BUSY_MILLISECONDS });
  try {
    const pragma = (key: string) => connection.pragma(key, { simple: true });
    checkIdentity(name, pragma("application_id"), pragma("user_version"));
    connection.prepare("SELECT 1 FROM terms, predicates, triples, quads");
    readHead(connection, name);
  } finally {
    connection.close();
  }
}

export function readHead(connection: Connection, name: string): { runs: number; note: string | null } {
  const rows = connection.prepare("SELECT runs, note FROM head").all() as { runs: number; note: string | null }[];
  if (rows.length !== 1) throw damaged(name, `its head has ${rows.length} rows`);
  return rows[0];
}

function checkIdentity(name: string, applicationId: unknown, version: unknown): void {
  if (applicationId === STORE_FILE_ID) throw new StoreError(name, "this is a store file for --db, and not for --store");
  const fault = applicationId === APPLICATION_ID ? formatFault(version) : FOREIGN;
  if (fault !== undefined) throw new StoreError(name, fault);
}
