import { RDF } from "../../../rdf/vocabulary.js";
import type { Group, Row, StoreReader, TripleCount } from "../outside-store.js";
import type { Projection, Selection } from "../selection.js";
import type { SqlContext } from "./join.js";
import type { Session } from "./session.js";
import { constantsOf, countsSql, groupsSql, selectionSql } from "./statements.js";
import { idIn, TermTable } from "./term-table.js";

const BATCH_ROWS = 4096;

/** Reads within one transaction. Statements give ids, which are decoded a batch at a time. */
export class SqlReader implements StoreReader {
  protected readonly terms: TermTable;
  /** The round that made the delta. */
  protected round: number | undefined;

  constructor(protected readonly session: Session) {
    this.terms = new TermTable(session);
  }

  async *select(selection: Selection): AsyncIterable<readonly Row[]> {
    const isYesOrNo = selection.distinct && selection.union.at(0)?.columns.length === 0;
    let wanted = Math.min(selection.limit ?? Infinity, isYesOrNo ? 1 : Infinity);
    const context = await this.contextOf(selection.union);
    const sql = selectionSql({ ...selection, distinct: selection.distinct && wanted > 1, limit: wanted }, context);
    if (sql === undefined || wanted === 0) return;
    for await (const batch of this.session.stream(sql, Math.min(wanted, BATCH_ROWS))) {
      const rows = batch.filter(([pause]) => pause === 0).map((row) => row.slice(1));
      if (rows.length === 0) continue;
      const decode = await this.terms.decoder(cellsOf(rows), context.ids);
      yield rows.slice(0, wanted).map((row) => row.map(decode));
      wanted -= rows.length;
      if (wanted <= 0) return;
    }
  }

  counts(part: "asserted" | "all"): Promise<TripleCount[]> {
    return this.countsIn("triples", part === "asserted" ? "round = 0" : "1 = 1");
  }

  async groups(union: readonly Projection[]): Promise<Group[]> {
    const context = await this.contextOf(union);
    const sql = groupsSql(union, context);
    if (sql === undefined) return [];
    const rows = await this.session.rows<[members: string, size: number, example: number]>(sql);
    const groups = rows.map(([members, size, example]) => ({
      members: members.split(",").map((member) => member.split(":").map(Number)),
      size,
      example,
    }));
    const ids = groups.flatMap(({ members, example }) => [example, ...members.map(([, id]) => id)]);
    const decode = await this.terms.decoder(ids, context.ids);
    return groups.map(({ members, size, example }) => ({
      members: members.map(([branch, id]) => [branch, decode(id)]),
      size,
      example: decode(example),
    }));
  }

  protected async countsIn(table: string, condition: string): Promise<TripleCount[]> {
    const ids = await this.terms.find([RDF.type]);
    const sql = countsSql(table, condition, idIn(ids, RDF.type));
    const rows = await this.session.rows<[predicate: number, type: number | null, count: number]>(sql);
    const named = rows.map(([predicate, type]) => type ?? predicate);
    const decode = await this.terms.decoder(named, ids);
    return rows.map(([predicate, type, count]) =>
      type === null ? { predicate: decode(predicate), count } : { predicate: RDF.type, class: decode(type), count },
    );
  }

  private async contextOf(union: readonly Projection[]): Promise<SqlContext> {
    const columns = union.flatMap((projection) => projection.columns);
    const ids = await this.terms.find(constantsOf(union, columns));
    return { dialect: this.session.dialect, ids, round: this.round };
  }
}

function* cellsOf(rows: readonly number[][]): Iterable<number> {
  for (const row of rows) yield* row;
}

export interface ReadSession extends Session {
  end(): Promise<void>;
}

/** A reader that has a transaction of its own for each call, and holds nothing in between. */
export function readerOver(begin: () => Promise<ReadSession>): StoreReader {
  async function read<Result>(work: (reader: SqlReader) => Promise<Result>): Promise<Result> {
    const session = await begin();
    return work(new SqlReader(session)).finally(() => session.end());
  }
  return {
    async *select(selection) {
      const session = await begin();
      try {
        yield* new SqlReader(session).select(selection);
      } finally {
        await session.end();
      }
    },
    counts: (part) => read((reader) => reader.counts(part)),
    groups: (union) => read((reader) => reader.groups(union)),
  };
}
