import { getOrCreate } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { Dictionary } from "../dictionary.js";
import { RowBuffer } from "../row-buffer.js";
import type { Run } from "../run.js";
import { changedMetadata, type Commit } from "./commit.js";
import type { Connection, Statement } from "./driver.js";
import {
  BLOCK_BYTES,
  CELL_BYTES,
  checksumOf,
  EMPTY_LEDGER,
  encodeCells,
  headChecksumOf,
  type Labels,
  type Ledger,
  type Table,
} from "./format.js";
import { StoreError } from "./store-error.js";

/** Changed relations are either appended to the log, or else written anew, along with all those in the log. */
export type Manner = "log" | "checkpoint";

/** Writes each commit as one transaction of SQLite's. */
export class CommitWriter {
  private readonly statements = new Map<string, Statement>();
  /** Of the commit under way. */
  private ledger: Ledger = { ...EMPTY_LEDGER };

  constructor(
    readonly connection: Connection,
    private readonly name: string,
    private readonly dictionary: Dictionary,
  ) {}

  /** Returns the ledger that follows `ledger`. If it fails or is abandoned, the file is as it was. */
  *write(commit: Commit, ledger: Readonly<Ledger>, manner: Manner): Task<Ledger> {
    this.ledger = { ...ledger, commits: ledger.commits + 1 };
    this.statement("BEGIN IMMEDIATE").run();
    try {
      if (this.statement("SELECT commits FROM head").pluck().get() !== ledger.commits) {
        throw new StoreError(this.name, "another writer has changed this store; open it again");
      }
      yield* manner === "log" ? this.appendToLog(commit) : this.checkpoint(commit);
      this.writeMetadata(commit);
      this.writeHead();
      this.statement("COMMIT").run();
      return this.ledger;
    } finally {
      if (this.connection.inTransaction) this.statement("ROLLBACK").run();
    }
  }

  private *appendToLog({ changes, terms }: Commit): Task<void> {
    yield* this.writeTerms(terms);
    for (const [family, { added, removed }] of changes) {
      for (const [isRemoval, rowsByRelation] of [added, removed].entries()) {
        for (const [relation, rows] of rowsByRelation) {
          for (const data of blobsOf(rows)) {
            this.insert("log", [++this.ledger.logEntries, family, relation, rows.arity, isRemoval], data);
            this.ledger.logBytes += data.length;
            yield;
          }
        }
      }
    }
  }

  private *checkpoint(commit: Commit): Task<void> {
    const { ledger } = this;
    const stale = this.staleRelations(commit);
    const blocks = this.statement("SELECT position, family, relation, length(data) FROM blocks").raw().all();
    for (const [position, family, relation, bytes] of blocks as [number, string, number, number][]) {
      if (!stale.get(family)?.has(relation)) continue;
      this.delete("blocks", "position = ?", position);
      ledger.blockBytes -= bytes;
      yield;
    }
    this.delete("log", "position > ?", 0);
    ledger.logEntries = ledger.logBytes = 0;
    yield* this.writeTerms(this.takeUnsettledTerms().union(commit.terms));
    ledger.settledTerms = ledger.lastTerm;

    for (const [family, relations] of commit.newer.families) {
      for (const [number, relation] of relations) {
        if (!stale.get(family)?.has(number)) continue;
        for (const data of blobsOf(relation.rows())) {
          this.insert("blocks", [++ledger.lastBlock, family, number, relation.arity], data);
          ledger.blockBytes += data.length;
          yield;
        }
      }
    }
  }

  /** By family, the relations that have changed since their blocks were written. */
  private staleRelations({ changes }: Commit): Map<string, Set<number>> {
    const stale = new Map<string, Set<number>>();
    for (const [family, { added, removed }] of changes) {
      stale.set(family, new Set([...added.keys(), ...removed.keys()]));
    }
    const logged = this.statement("SELECT DISTINCT family, relation FROM log").raw().all();
    for (const [family, relation] of logged as [string, number][]) {
      getOrCreate(stale, family, () => new Set<number>()).add(relation);
    }
    return stale;
  }

  private takeUnsettledTerms(): Run {
    const { settledTerms } = this.ledger;
    const ids = new RowBuffer(1);
    const blocks = this.statement("SELECT first, count FROM terms WHERE first > ?").raw().all(settledTerms);
    for (const [first, count] of blocks as Labels["terms"][]) {
      for (let id = first; id < first + count; id++) ids.add(id);
    }
    this.delete("terms", "first > ?", settledTerms);
    return ids.take();
  }

  private *writeTerms(ids: Run): Task<void> {
    for (const [start, last] of stretchesOf(ids)) {
      for (let first = start; first <= last;) {
        const { lengths, bytes } = this.dictionary.spellings(first, last, BLOCK_BYTES);
        this.insert("terms", [first, lengths.length], Buffer.concat([encodeCells(lengths), bytes]));
        first += lengths.length;
        yield;
      }
      this.ledger.lastTerm = Math.max(this.ledger.lastTerm, last);
    }
  }

  private writeMetadata(commit: Commit): void {
    for (const name of changedMetadata(commit)) {
      this.delete("metadata", "name = ?", name);
      const value = commit.newer.metadata.get(name);
      if (value !== undefined) this.insert("metadata", [name], Buffer.from(value));
    }
  }

  private writeHead(): void {
    const { ledger } = this;
    const update = this.statement("UPDATE head SET commits = ?, settled_terms = ?, checksum = ?");
    update.run(ledger.commits, ledger.settledTerms, headChecksumOf(ledger));
  }

  private insert<Name extends Table>(table: Name, labels: Labels[Name], data: Buffer): void {
    const checksum = checksumOf(table, labels, data);
    this.statement(`INSERT INTO ${table} VALUES (${"?, ".repeat(labels.length)}?, ?)`).run(...labels, checksum, data);
    this.ledger.sum = (this.ledger.sum + checksum) >>> 0;
  }

  private delete(table: Table, condition: string, value: string | number): void {
    const checksums = this.statement(`DELETE FROM ${table} WHERE ${condition} RETURNING checksum`).pluck().all(value);
    for (const checksum of checksums as number[]) this.ledger.sum = (this.ledger.sum - checksum) >>> 0;
  }

  private statement(sql: string): Statement {
    return getOrCreate(this.statements, sql, () => this.connection.prepare(sql));
  }
}

/** The longest stretches of consecutive ids. */
function* stretchesOf({ cells }: Run): Iterable<[first: number, last: number]> {
  for (let start = 0, end = 1; start < cells.length; start = end++) {
    while (end < cells.length && cells[end] === cells[end - 1] + 1) end++;
    yield [cells[start], cells[end - 1]];
  }
}

/** Each blob holds whole rows. */
function* blobsOf({ arity, cells }: Run): Iterable<Buffer> {
  const cellsPerBlob = Math.floor(BLOCK_BYTES / CELL_BYTES / arity) * arity;
  for (let at = 0; at < cells.length; at += cellsPerBlob) yield encodeCells(cells.subarray(at, at + cellsPerBlob));
}
