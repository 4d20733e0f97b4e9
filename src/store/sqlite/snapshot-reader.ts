import { getOrCreate } from "../../support/collections.js";
import type { Dictionary } from "../dictionary.js";
import { Relation } from "../relation.js";
import { Run } from "../run.js";
import type { Connection } from "./driver.js";
import {
  CELL_BYTES,
  checksumOf,
  type Contents,
  decodeCells,
  EMPTY_LEDGER,
  encodeCells,
  type Families,
  headChecksumOf,
  type Labels,
  type Ledger,
  type Table,
} from "./format.js";
import { checkFormat } from "./open-to-read.js";
import { type LogEntry, replay } from "./replay.js";
import { damaged } from "./store-error.js";

export interface Snapshot {
  readonly contents: Contents;
  readonly ledger: Readonly<Ledger>;
}

interface StoredRelation {
  readonly arity: number;
  readonly blocks: Buffer[];
  readonly log: LogEntry[];
}

/** Reads the last commit and verifies every byte of it, in one transaction of SQLite's. */
export class SnapshotReader {
  private readonly ledger: Ledger = { ...EMPTY_LEDGER };
  private readonly stored = new Map<string, Map<number, StoredRelation>>();
  private readonly runsByOutline = new Map<string, Run>();

  constructor(
    private readonly connection: Connection,
    private readonly name: string,
  ) {}

  /** Fills `dictionary`, which must be empty. `checkPages` is for a writer, which relies on the free pages too. */
  read(dictionary: Dictionary, { checkPages }: { readonly checkPages: boolean }): Snapshot {
    const { connection } = this;
    const pragma = (name: string) => connection.pragma(name, { simple: true });
    connection.exec("BEGIN");
    checkFormat(this.name, pragma("application_id"), pragma("user_version"));
    if (checkPages && pragma("quick_check(1)") !== "ok") throw damaged(this.name, "its pages do not fit together");

    const metadata = new Map<string, string>();
    for (const [[name], data] of this.blobsOf("metadata")) metadata.set(name, data.toString());
    this.readTerms(dictionary);
    this.readRelations();
    this.readHead();
    connection.exec("COMMIT");
    return { contents: { families: this.families(), metadata }, ledger: this.ledger };
  }

  private readTerms(dictionary: Dictionary): void {
    // Nothing is verified yet, so the room asked for is bounded by the size of the blobs.
    const sizes = "SELECT total(min(count, length(data) / 4)), total(length(data)) FROM terms";
    const [terms, bytes] = this.connection.prepare<[], number[]>(sizes).raw().get() ?? [];
    dictionary.expect(terms, bytes);
    for (const [[first, count], data] of this.blobsOf("terms")) {
      const lengths = decodeCells([data.subarray(0, count * CELL_BYTES)]);
      if (!dictionary.append(first, { lengths, bytes: data.subarray(count * CELL_BYTES) })) {
        throw damaged(this.name, "its blocks of terms overlap");
      }
    }
    this.ledger.lastTerm = dictionary.size;
  }

  private readRelations(): void {
    const { ledger } = this;
    for (const [[position, family, relation, arity], data] of this.blobsOf("blocks")) {
      this.storedRelation(family, relation, arity).blocks.push(data);
      ledger.lastBlock = position;
      ledger.blockBytes += data.length;
    }
    for (const [[position, family, relation, arity, removed], data] of this.blobsOf("log")) {
      this.storedRelation(family, relation, arity).log.push({ isRemoval: removed === 1, data });
      ledger.logEntries = position;
      ledger.logBytes += data.length;
    }
  }

  private readHead(): void {
    const query = this.connection.prepare<[], number[]>("SELECT commits, settled_terms, checksum FROM head");
    const [commits, settledTerms, checksum] = query.raw().get() ?? [];
    Object.assign(this.ledger, { commits, settledTerms });
    if (checksum !== headChecksumOf(this.ledger)) throw damaged(this.name, "a part of it is missing");
  }

  private *blobsOf<Name extends Table>(table: Name): Iterable<[Labels[Name], Buffer]> {
    for (const row of this.connection.prepare<[], unknown[]>(`SELECT * FROM ${table} ORDER BY 1`).raw().iterate()) {
      const data = row.pop();
      const checksum = row.pop();
      if (!Buffer.isBuffer(data) || checksum !== checksumOf(table, row, data)) {
        throw damaged(this.name, `a checksum in its table "${table}" is wrong`);
      }
      this.ledger.sum = (this.ledger.sum + checksum) >>> 0;
      yield [row as Labels[Name], data];
    }
  }

  private storedRelation(family: string, relation: number, arity: number): StoredRelation {
    const relations = getOrCreate(this.stored, family, () => new Map<number, StoredRelation>());
    return getOrCreate(relations, relation, () => ({ arity, blocks: [], log: [] }));
  }

  private families(): Families {
    const families = new Map<string, Map<number, Relation>>();
    for (const [family, stored] of this.stored) {
      const relations = new Map<number, Relation>();
      for (const [number, { arity, blocks, log }] of stored) {
        const rows = replay(new Run(arity, decodeCells(blocks.splice(0))), log);
        if (rows.size > 0) relations.set(number, Relation.of(this.shared(rows)));
      }
      if (relations.size > 0) families.set(family, relations);
    }
    return families;
  }

  /** Relations with the same rows get one run, and so share its memory and its indexes. */
  private shared(rows: Run): Run {
    const { arity, size, cells } = rows;
    const twin = getOrCreate(this.runsByOutline, [arity, size, cells[0], cells.at(-1)].join(), () => rows);
    return twin !== rows && encodeCells(twin.cells).equals(encodeCells(cells)) ? twin : rows;
  }
}
