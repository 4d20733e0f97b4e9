import { isLiteral } from "../../../rdf/term.js";
import {
  type Group,
  NO_GRAPH,
  type QuadBatch,
  type Row,
  type StoreRun,
  type Triple,
  type TripleCount,
} from "../outside-store.js";
import type { Projection, Selection, TripleRule } from "../selection.js";
import type { Session } from "./session.js";
import { SqlReader } from "./sql-reader.js";
import { constantsOf, ruleSql } from "./statements.js";
import { DEFAULT_GRAPH } from "./tables.js";
import { idIn } from "./term-table.js";

const SAME_TRIPLE = "t.s = n.s AND t.p = n.p AND t.o = n.o";

export interface RunStart {
  /** One more than the number of finished runs. */
  readonly number: number;
  /** For tables that this run has made: the statements that index them, which is quicker once they are filled. */
  readonly missingIndexes: readonly string[];
}

/**
 * A run within a transaction that has the empty scratch tables `loaded`, `derived` and `delta`. No statement relies on a
 * unique index of `triples` or `quads`, since tables that are spread over servers have none.
 */
export class SqlRun extends SqlReader implements StoreRun {
  private missingIndexes: readonly string[];
  private stagedQuads = 0;
  private hasStagedGraphs = false;
  private derivedRows = 0;
  private lastWrite: Promise<unknown> = Promise.resolve();

  private constructor(
    session: Session,
    private readonly start: RunStart,
  ) {
    super(session);
    this.missingIndexes = start.missingIndexes;
  }

  /** Does all but the commit, and gives the note. */
  static async perform(session: Session, start: RunStart, work: (run: StoreRun) => Promise<string>): Promise<string> {
    await session.execute("DELETE FROM triples WHERE round > 0");
    const run = new SqlRun(session, start);
    const note = await work(run);
    await run.inTurn(() => run.prepareToInfer());
    return note;
  }

  override async *select(selection: Selection): AsyncIterable<readonly Row[]> {
    await this.inTurn(() => this.settleLoads());
    yield* super.select(selection);
  }

  override async counts(part: "asserted" | "all"): Promise<TripleCount[]> {
    await this.inTurn(() => this.settleLoads());
    return super.counts(part);
  }

  override async groups(union: readonly Projection[]): Promise<Group[]> {
    await this.inTurn(() => this.settleLoads());
    return super.groups(union);
  }

  load({ terms, cells }: QuadBatch): Promise<void> {
    return this.inTurn(async () => {
      if (this.round !== undefined) throw new Error("a load must come before the first round");
      const known = await this.terms.intern(terms);
      const ids = terms.map((term) => idIn(known, term));
      const rows = new Float64Array(cells).map((cell) => (cell === NO_GRAPH ? DEFAULT_GRAPH : ids[cell]));
      await this.session.insertIntegers("loaded", 4, rows);
      this.stagedQuads += cells.length / 4;
      this.hasStagedGraphs ||= cells.some((cell, at) => at % 4 === 3 && cell !== NO_GRAPH);
    });
  }

  derive(rules: readonly TripleRule[]): Promise<void> {
    return this.inTurn(async () => {
      await this.prepareToInfer();
      const [heads, bodies] = [rules.flatMap(({ head }) => head), rules.map(({ body }) => body)];
      const ids = await this.terms.intern(constantsOf(bodies, heads));
      const context = { dialect: this.session.dialect, ids, round: this.round };
      for (const rule of rules) this.derivedRows += await this.session.execute(ruleSql(rule, context));
    });
  }

  infer(triples: readonly Triple[]): Promise<void> {
    return this.inTurn(async () => {
      const terms = triples.filter(([subject]) => !isLiteral(subject)).flat();
      const ids = await this.terms.intern(terms);
      const rows = Float64Array.from(terms, (term) => idIn(ids, term));
      await this.session.insertIntegers("derived", 3, rows);
      this.derivedRows += terms.length / 3;
    });
  }

  advance(): Promise<TripleCount[]> {
    return this.inTurn(async () => {
      const { session } = this;
      await this.prepareToInfer();
      this.round = (this.round ?? 0) + 1;
      await session.execute(session.dialect.clear("delta"));
      if (this.derivedRows === 0) return [];
      await session.noteGrowth("derived", this.derivedRows, true);
      const added = await session.execute(`
        INSERT INTO delta (p, o, s) SELECT p, o, s FROM (SELECT DISTINCT p, o, s FROM derived) n
        WHERE NOT EXISTS (SELECT 1 FROM triples t WHERE ${SAME_TRIPLE} AND ${await this.mayBeDerived()})`);
      await session.execute(session.dialect.clear("derived"));
      this.derivedRows = 0;
      if (added === 0) return [];
      await session.noteGrowth("delta", added, true);
      await session.execute(
        `INSERT INTO triples SELECT s, p, o, ${this.round}, ${this.start.number}, 0 FROM delta ORDER BY s, p, o`,
      );
      await session.noteGrowth("triples", added);
      await this.listPredicatesOf("delta");
      return this.countsIn("delta", "1 = 1");
    });
  }

  /** A planner may read all of `triples`, even from its shards, to compare them with `derived`. This leaves most out. */
  private async mayBeDerived(): Promise<string> {
    if (this.session.dialect.followsOrder) return "1 = 1";
    const predicates = await this.session.rows<[number]>("SELECT DISTINCT p FROM derived");
    return `t.p IN (${predicates.join()})`;
  }

  private async prepareToInfer(): Promise<void> {
    await this.settleLoads();
    await this.makeIndexes();
  }

  /** Moves what was loaded to its tables, all at once and in the order of their keys. */
  private async settleLoads(): Promise<void> {
    if (this.stagedQuads === 0) return;
    const { session } = this;
    const run = this.start.number;
    const isFirstLoad = this.missingIndexes.length > 0;
    const unlessIn = (table: string, same: string) =>
      isFirstLoad ? "1 = 1" : `NOT EXISTS (SELECT 1 FROM ${table} t WHERE ${same})`;

    await session.noteGrowth("loaded", this.stagedQuads, true);
    if (!isFirstLoad) await this.addKnownTriplesToDefaultGraph();
    const added = await session.execute(`
      INSERT INTO triples SELECT s, p, o, 0, ${run}, CASE WHEN min(g) = ${DEFAULT_GRAPH} THEN ${run} ELSE 0 END
      FROM loaded n WHERE ${unlessIn("triples", SAME_TRIPLE)} GROUP BY s, p, o ORDER BY s, p, o`);
    if (this.hasStagedGraphs) {
      const addedQuads = await session.execute(`
        INSERT INTO quads SELECT s, p, o, g, ${run} FROM loaded n
        WHERE g <> ${DEFAULT_GRAPH} AND ${unlessIn("quads", `${SAME_TRIPLE} AND t.g = n.g`)}
        GROUP BY s, p, o, g ORDER BY s, p, o, g`);
      await session.noteGrowth("quads", addedQuads);
    }
    await this.listPredicatesOf("loaded");
    await session.execute(session.dialect.clear("loaded"));
    [this.stagedQuads, this.hasStagedGraphs] = [0, false];
    await this.makeIndexes();
    await session.noteGrowth("triples", added);
  }

  /** Those that only named graphs have had. */
  private async addKnownTriplesToDefaultGraph(): Promise<void> {
    await this.session.execute(`
      UPDATE triples SET default_run = ${this.start.number}
      WHERE default_run = 0 AND (s, p, o) IN (SELECT s, p, o FROM loaded WHERE g = ${DEFAULT_GRAPH})`);
  }

  private async listPredicatesOf(table: string): Promise<void> {
    const added = await this.session.execute(`
      INSERT INTO predicates SELECT p FROM (SELECT DISTINCT p FROM ${table}) n
      WHERE NOT EXISTS (SELECT 1 FROM predicates t WHERE t.p = n.p)`);
    await this.session.noteGrowth("predicates", added);
  }

  private async makeIndexes(): Promise<void> {
    for (const statement of this.missingIndexes) await this.session.execute(statement);
    this.missingIndexes = [];
  }

  /** After one write has failed, all later ones fail alike, so that a part of it is never committed. */
  private inTurn<Result>(write: () => Promise<Result>): Promise<Result> {
    const result = this.lastWrite.then(write);
    this.lastWrite = result;
    return result;
  }
}
