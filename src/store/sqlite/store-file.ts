import * as fs from "node:fs";
import { dirname } from "node:path";
import type { Task } from "../../support/task.js";
import type { Dictionary } from "../dictionary.js";
import { changedMetadata, changesOf, type Commit, isCheckpointDue } from "./commit.js";
import { CommitWriter } from "./commit-writer.js";
import { type Driver, loadDriver } from "./driver.js";
import { type Contents, EMPTY_LEDGER, type Ledger, SCHEMA } from "./format.js";
import { closeJournalled, foldInJournal, openJournalled, openUnjournalled, trimJournal } from "./journal.js";
import { openToRead } from "./open-to-read.js";
import { realPathOf } from "./real-path.js";
import { type RelationName, SavedTerms } from "./saved-terms.js";
import { type Snapshot, SnapshotReader } from "./snapshot-reader.js";
import { explained, FOREIGN, resultCodeOf, StoreError } from "./store-error.js";
import { syncFolder } from "./sync-folder.js";
import { WriterLock } from "./writer-lock.js";

const NOTHING: Snapshot = { contents: { families: new Map(), metadata: new Map() }, ledger: EMPTY_LEDGER };

/** The last commit of a store file. It fills `dictionary`, which must be empty, and keeps nothing open. */
export async function readStoreFile(name: string, dictionary: Dictionary): Promise<Contents> {
  const driver = await loadDriver();
  try {
    return readSnapshot(driver, realPathOf(name), name, dictionary, false).contents;
  } catch (error) {
    throw explained(error, name, "read");
  }
}

/** A store file, held by its one writer. Opening it changes no byte of it. */
export class StoreFile {
  private readonly savedTerms: SavedTerms;
  private writer: CommitWriter | undefined;

  private constructor(
    private readonly driver: Driver,
    private readonly path: string,
    private readonly name: string,
    private readonly dictionary: Dictionary,
    private readonly lock: WriterLock,
    private snapshot: Snapshot,
  ) {
    this.savedTerms = new SavedTerms(dictionary);
  }

  /** Fills `dictionary`, which must be empty. With `mayCreate`, the first commit makes a file that is missing. */
  static async open(name: string, dictionary: Dictionary, { mayCreate }: { mayCreate: boolean }): Promise<StoreFile> {
    const driver = await loadDriver();
    let lock: WriterLock | undefined;
    try {
      const path = realPathOf(name);
      if (!mayCreate) checkExists(path, name);
      for (const needed of [dirname(path), path].filter(fs.existsSync)) fs.accessSync(needed, fs.constants.W_OK);
      lock = WriterLock.take(driver, path);
      if (lock === undefined) {
        throw new StoreError(name, "another writer has this store open, and there can be only one");
      }

      const snapshot = mayCreate && isVacant(path) ? NOTHING : readSnapshot(driver, path, name, dictionary, true);
      return new StoreFile(driver, path, name, dictionary, lock, snapshot);
    } catch (error) {
      lock?.release();
      throw explained(error, name, "written");
    }
  }

  get exists(): boolean {
    return this.snapshot !== NOTHING;
  }

  /** As of the last commit. */
  get contents(): Contents {
    return this.snapshot.contents;
  }

  /**
   * Makes `newer` the file's contents, with the terms that it needs. It returns once they are on the disk. The work
   * follows the size of the change, as long as `newer` shares its unchanged runs with the last contents.
   */
  *commit(newer: Contents, nameOf: RelationName): Task<void> {
    const older = this.contents;
    const changes = changesOf(older.families, newer.families);
    const commit = { older, newer, changes, terms: this.savedTerms.missingFor(changes, nameOf) };
    try {
      const ledger = yield* this.exists ? this.extend(commit) : this.create(commit);
      this.snapshot = { contents: newer, ledger };
      this.savedTerms.add(commit.terms);
    } catch (error) {
      throw explained(error, this.name, "written");
    }
  }

  async close(): Promise<void> {
    try {
      if (this.writer !== undefined) await closeJournalled(this.writer.connection);
      else if (this.exists && fs.existsSync(`${this.path}-wal`)) await foldInJournal(this.driver, this.path);
    } finally {
      this.lock.release();
    }
  }

  private *extend(commit: Commit): Task<Readonly<Ledger>> {
    const { ledger } = this.snapshot;
    if (commit.changes.size === 0 && changedMetadata(commit).length === 0) return ledger;

    this.writer ??= new CommitWriter(openJournalled(this.driver, this.path), this.name, this.dictionary);
    const { writer } = this;
    try {
      if (isCheckpointDue(commit, ledger)) {
        try {
          return yield* writer.write(commit, ledger, "checkpoint");
        } catch (error) {
          // The log may still have room where a checkpoint has none.
          if (!mayLackRoom(error)) throw error;
        }
      }
      return yield* writer.write(commit, ledger, "log");
    } catch (error) {
      if (mayLackRoom(error)) trimJournal(writer.connection);
      throw error;
    }
  }

  /** The file gets its name only when it is whole. */
  private *create(commit: Commit): Task<Ledger> {
    const { path } = this;
    const partial = `${path}-scops-partial`;
    // SQLite would apply the journal of an earlier file of this name to the new one.
    for (const stale of [partial, `${path}-wal`, `${path}-shm`, `${path}-journal`]) fs.rmSync(stale, { force: true });
    try {
      const ledger = yield* this.writeWhole(commit, partial);
      if (!isVacant(path)) throw new StoreError(this.name, "another program has made this file meanwhile");
      publish(partial, path);
      return ledger;
    } finally {
      fs.rmSync(partial, { force: true });
    }
  }

  private *writeWhole(commit: Commit, target: string): Task<Ledger> {
    const connection = openUnjournalled(this.driver, target);
    try {
      if (fs.existsSync(this.path)) fs.chmodSync(target, fs.statSync(this.path).mode);
      connection.exec(`BEGIN; ${SCHEMA} COMMIT`);
      return yield* new CommitWriter(connection, this.name, this.dictionary).write(commit, EMPTY_LEDGER, "checkpoint");
    } finally {
      connection.close();
    }
  }
}

function readSnapshot(driver: Driver, path: string, name: string, into: Dictionary, checkPages: boolean): Snapshot {
  checkExists(path, name);
  const connection = openToRead(driver, path, name);
  try {
    return new SnapshotReader(connection, name).read(into, { checkPages });
  } finally {
    connection.close();
  }
}

function checkExists(path: string, name: string): void {
  const status = fs.statSync(path, { throwIfNoEntry: false });
  if (status === undefined) throw new StoreError(name, "there is no such store; `scops load --db` makes one");
  if (!status.isFile()) throw new StoreError(name, `${FOREIGN}, but a ${status.isDirectory() ? "folder" : "device"}`);
}

/** An empty file, as `mktemp` makes, counts as none. */
function isVacant(path: string): boolean {
  const status = fs.statSync(path, { throwIfNoEntry: false });
  return status === undefined || (status.isFile() && status.size === 0);
}

function mayLackRoom(error: unknown): boolean {
  const code = resultCodeOf(error);
  return code === "FULL" || code === "IOERR";
}

function publish(partial: string, path: string): void {
  fs.renameSync(partial, path);
  try {
    syncFolder(dirname(path));
  } catch (error) {
    fs.rmSync(path, { force: true });
    throw error;
  }
}
