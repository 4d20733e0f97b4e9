import { closeSync, existsSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { BUSY_MILLISECONDS, type Connection, type Driver } from "./driver.js";
import { APPLICATION_ID, FORMAT_VERSION } from "./format.js";
import { damaged, describeNewerFormat, FOREIGN, StoreError } from "./store-error.js";

/** SQLite's file header. */
const HEADER = { bytes: 100, journalVersions: 18, userVersion: 60, applicationId: 68 } as const;
const MAGIC = "SQLite format 3\0";
const JOURNAL = { rollback: 1, writeAhead: 2 } as const;

const MAX_IMAGE_BYTES = 2 ** 31 - 2 ** 16;

/** A connection that neither changes the file nor makes another beside it. `name` is the path as the user gave it. */
export function openToRead(driver: Driver, path: string, name: string): Connection {
  // Closing any descriptor of a file drops this process's locks on it, so a file in use is left to SQLite alone.
  if (!existsSync(`${path}-shm`)) {
    const header = readHeader(path, name);
    checkFormat(name, ...identityIn(header));

    const lacksItsJournal = header[HEADER.journalVersions] === JOURNAL.writeAhead && !existsSync(`${path}-wal`);
    const image = lacksItsJournal ? imageOf(path) : undefined;
    if (image !== undefined) return new driver(image, { readonly: true });
  }
  return new driver(path, { readonly: true, timeout: BUSY_MILLISECONDS });
}

export function checkFormat(name: string, applicationId: unknown, version: unknown): void {
  if (applicationId !== APPLICATION_ID) throw new StoreError(name, FOREIGN);
  if (typeof version !== "number" || version < 1) throw damaged(name, "it has no format version");
  if (version > FORMAT_VERSION) throw new StoreError(name, describeNewerFormat(version, FORMAT_VERSION));
}

/** What a database that is not in use says it is. */
export function readIdentity(path: string, name: string): [applicationId: number, version: number] {
  return identityIn(readHeader(path, name));
}

function identityIn(header: Buffer): [applicationId: number, version: number] {
  return [header.readInt32BE(HEADER.applicationId), header.readInt32BE(HEADER.userVersion)];
}

function readHeader(path: string, name: string): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const header = Buffer.alloc(HEADER.bytes);
    const length = readSync(descriptor, header);
    if (length < MAGIC.length || header.toString("latin1", 0, MAGIC.length) !== MAGIC) {
      throw new StoreError(name, FOREIGN);
    }
    if (length < HEADER.bytes) throw damaged(name, "it is cut short");
    return header;
  } finally {
    closeSync(descriptor);
  }
}

/**
 * A writer that exits without closing leaves a whole file that is still marked for a write-ahead journal. SQLite would
 * make that journal just to read, which a read-only folder forbids. A copy in memory without the mark needs none.
 */
function imageOf(path: string): Buffer | undefined {
  const { size, mtimeMs } = statSync(path);
  if (size > MAX_IMAGE_BYTES) return undefined;
  const image = readFileSync(path).fill(JOURNAL.rollback, HEADER.journalVersions, HEADER.journalVersions + 2);
  const hasWriterCome = existsSync(`${path}-wal`) || statSync(path).mtimeMs !== mtimeMs;
  return hasWriterCome ? undefined : image;
}
