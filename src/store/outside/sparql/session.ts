import { isLiteral, literalParts, type RdfTerm } from "../../../rdf/term.js";
import { slices } from "../../../support/collections.js";
import { columnsOf, type Connection, type Query, type Solution, SparqlStoreError } from "./connection.js";
import type { TermCodec } from "./term-codec.js";

/** A connection as one reader or one run uses it. */
export class Session {
  constructor(
    readonly connection: Connection,
    readonly codec: TermCodec,
    readonly signal?: AbortSignal,
  ) {}

  /** For work that must not stop half done. */
  withoutSignal(): Session {
    return new Session(this.connection, this.codec);
  }

  async all(query: Query): Promise<Solution[]> {
    const batches: (readonly Solution[])[] = [];
    for await (const batch of this.connection.solutions(query, this.signal)) batches.push(batch);
    return batches.flat();
  }

  async ask(where: string): Promise<boolean> {
    const found = await this.all({ columns: columnsOf("?found"), where: `${where} BIND(1 AS ?found)`, limit: 1 });
    return found.length > 0;
  }

  async size(graph: string): Promise<number> {
    const columns = [{ name: "?size", expression: "COUNT(*)" }];
    const [solution] = await this.all({ columns, where: `GRAPH ${graph} { ?s ?p ?o }`, groupBy: [], limit: 1 });
    return this.number(solution?.[0]);
  }

  async update(operations: readonly string[]): Promise<void> {
    for (const request of slices(operations, this.connection.dialect.operationsPerRequest)) {
      await this.connection.update(request, this.signal);
    }
  }

  bound(cell: RdfTerm | undefined): RdfTerm {
    if (cell === undefined) throw this.error("a result lacks a value that the query binds");
    return cell;
  }

  text(cell: RdfTerm | undefined): string {
    const term = this.bound(cell);
    if (!isLiteral(term)) throw this.error("a result has no literal where the query makes one");
    return literalParts(term).lexical;
  }

  number(cell: RdfTerm | undefined): number {
    const text = this.text(cell);
    if (!/^\d+$/.test(text)) throw this.error("a result has no number where the query makes one");
    return Number(text);
  }

  error(reason: string): SparqlStoreError {
    return new SparqlStoreError(this.connection.description, reason);
  }
}
