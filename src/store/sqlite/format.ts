/** The layout of a store file. docs/store.md describes it, and files of every earlier version must stay readable. */
import { endianness } from "node:os";
import { crc32 } from "node:zlib";
import type { Relation } from "../relation.js";

/** "Scop" in ASCII. */
export const APPLICATION_ID = 0x53636f70;
export const FORMAT_VERSION = 1;

/** No blob of terms or rows is larger, except one that holds a single term. */
export const BLOCK_BYTES = 1 << 20;
export const CELL_BYTES = Int32Array.BYTES_PER_ELEMENT;

export const SCHEMA = `
  PRAGMA application_id = ${APPLICATION_ID};
  PRAGMA user_version = ${FORMAT_VERSION};
  CREATE TABLE head (commits INTEGER, settled_terms INTEGER, checksum INTEGER) STRICT;
  CREATE TABLE metadata (name TEXT PRIMARY KEY, checksum INTEGER, data BLOB) STRICT, WITHOUT ROWID;
  CREATE TABLE terms (first INTEGER PRIMARY KEY, count INTEGER, checksum INTEGER, data BLOB) STRICT;
  CREATE TABLE blocks (
    position INTEGER PRIMARY KEY, family TEXT, relation INTEGER, arity INTEGER, checksum INTEGER, data BLOB
  ) STRICT;
  CREATE TABLE log (
    position INTEGER PRIMARY KEY, family TEXT, relation INTEGER, arity INTEGER, removed INTEGER,
    checksum INTEGER, data BLOB
  ) STRICT;
  INSERT INTO head VALUES (0, 0, 0);`;

/** For each table of blobs, the columns that come before `checksum` and `data`. */
export interface Labels {
  readonly metadata: [name: string];
  readonly terms: [first: number, count: number];
  readonly blocks: [position: number, family: string, relation: number, arity: number];
  readonly log: [position: number, family: string, relation: number, arity: number, removed: number];
}
export type Table = keyof Labels;

/** Numbered relations, in families that have names. No relation is empty. */
export type Families = ReadonlyMap<string, ReadonlyMap<number, Relation>>;

/** What a file holds beside the dictionary. */
export interface Contents {
  readonly families: Families;
  readonly metadata: ReadonlyMap<string, string>;
}

/** What a writer has to know of a file to add to it. */
export interface Ledger {
  commits: number;
  /** The highest id in the file. */
  lastTerm: number;
  /** The highest id at the last checkpoint. Higher ones lie in small blocks, which the next checkpoint joins. */
  settledTerms: number;
  /** Of the checksums of all blobs. Through it, a row that is lost or left over is noticed. */
  sum: number;
  lastBlock: number;
  blockBytes: number;
  logEntries: number;
  logBytes: number;
}

export const EMPTY_LEDGER: Readonly<Ledger> = {
  commits: 0,
  lastTerm: 0,
  settledTerms: 0,
  sum: 0,
  lastBlock: 0,
  blockBytes: 0,
  logEntries: 0,
  logBytes: 0,
};

export function checksumOf(table: Table, labels: readonly unknown[], data: Buffer): number {
  const ofLabels = crc32(`${table} ${labels.join(" ")}\n`);
  return data.length === 0 ? ofLabels : crc32(data, ofLabels);
}

export function headChecksumOf({ commits, settledTerms, sum }: Ledger): number {
  return crc32(`head ${commits} ${settledTerms} ${sum}\n`);
}

const IS_LITTLE_ENDIAN = endianness() === "LE";

export function encodeCells(cells: Int32Array): Buffer {
  const bytes = Buffer.from(cells.buffer, cells.byteOffset, cells.byteLength);
  return IS_LITTLE_ENDIAN ? bytes : Buffer.from(bytes).swap32();
}

/** The cells of several blobs, one after the other. */
export function decodeCells(blobs: readonly Buffer[]): Int32Array {
  const [first] = blobs;
  if (blobs.length === 1 && IS_LITTLE_ENDIAN && first.byteOffset % CELL_BYTES === 0) {
    return new Int32Array(first.buffer, first.byteOffset, first.length / CELL_BYTES);
  }
  const cells = new Int32Array(blobs.reduce((bytes, blob) => bytes + blob.length, 0) / CELL_BYTES);
  let at = 0;
  for (const blob of blobs) {
    const bytes = Buffer.from(cells.buffer, at, blob.length);
    at += blob.copy(bytes);
    if (!IS_LITTLE_ENDIAN) bytes.swap32();
  }
  return cells;
}
