/** Gets whole results from a server that may cap them without a word. */
import { type BlankNode, type Iri, isBlankNode, isLiteral, literalParts } from "../../../rdf/term.js";
import { withSeparators } from "../../../support/text.js";
import { type Connection, type SparqlDialect, type Query, queryText, type Solution } from "./connection.js";
import type { Endpoint } from "./endpoint.js";
import { readSolutions } from "./json-results.js";
import { SeenRows } from "./seen-rows.js";
import { STORED_BLANK_NODE } from "./term-codec.js";
import { isRounded, isVirtuosoGraph, withCanonicalBoolean, withDigits } from "./virtuoso.js";

const ROWS_PER_PAGE = 100_000;
/** An update that is cut off may still write, after its graph has been dropped. So an abort waits this long for it. */
const GRACE_MILLISECONDS = 3000;

export interface Server {
  readonly dialect: SparqlDialect;
  /** A result with fewer rows is known to be whole. */
  readonly wholeBelow: number;
}

export class RemoteConnection implements Connection {
  readonly description: string;
  readonly dialect: SparqlDialect;
  private readonly isVirtuoso: boolean;
  private results = 0;

  constructor(
    private readonly queries: Endpoint,
    private readonly updates: Endpoint,
    private readonly server: Server,
  ) {
    this.description = queries.description;
    this.dialect = server.dialect;
    this.isVirtuoso = server.dialect.name === "virtuoso";
  }

  /**
   * Solutions are distinct, so as many different ones as the server counts are all of them, however the pages were
   * ordered. Sorting for each page is slow, and is done only if pages without it have missed some.
   */
  async *solutions(query: Query, signal?: AbortSignal): AsyncIterable<readonly Solution[]> {
    const limit = query.limit ?? Infinity;
    const text = queryText(query);
    const variables = query.columns.map(({ name }) => name);
    const pageSize = Math.min(limit, ROWS_PER_PAGE);
    const first = await this.page(variables, `${text} LIMIT ${pageSize}`, signal);
    const isWhole = first.length >= limit || first.length < this.server.wholeBelow;
    const total = isWhole ? first.length : Math.min(limit, await this.count(text, signal));
    if (first.length >= total) {
      yield first;
      return;
    }

    const seen = new SeenRows();
    const unseen = (page: readonly Solution[]) => {
      if (!this.isVirtuoso && page.some((solution) => solution.some((term) => term && isBlankNode(term)))) {
        throw this.queries.error(
          "it gives a result with blank nodes in pages, which cannot be joined. Raise its cap on rows",
        );
      }
      return page.filter((solution) => seen.add(solution));
    };
    yield unseen(first);
    const cappedSize = first.length || pageSize;
    const passes = [
      { ordered: text, start: first.length },
      { ordered: this.sorted(text, variables), start: 0 },
    ];
    for (const { ordered, start } of passes) {
      for (let offset = start; seen.size < total && offset < total;) {
        const page = await this.page(variables, `${ordered} LIMIT ${cappedSize} OFFSET ${offset}`, signal);
        if (page.length === 0) break;
        offset += page.length;
        yield unseen(page);
      }
    }
    if (seen.size < total) {
      throw this.queries.error(
        `it gives only ${withSeparators(seen.size)} of a result's ${withSeparators(total)} rows`,
      );
    }
  }

  async update(operations: readonly string[], signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    const stop = new AbortController();
    const stopSoon = () => setTimeout(() => stop.abort(signal?.reason), GRACE_MILLISECONDS).unref();
    signal?.addEventListener("abort", stopSoon);
    try {
      await this.updates.post("update", operations.join(" ;\n"), stop.signal);
    } finally {
      signal?.removeEventListener("abort", stopSoon);
    }
    signal?.throwIfAborted();
  }

  isSystemGraph(graph: Iri): boolean {
    return this.isVirtuoso && isVirtuosoGraph(graph);
  }

  close(): void {
    this.queries.close();
    this.updates.close();
  }

  /** Virtuoso refuses to sort and skip many rows in one query, but keeps the order of a subquery. */
  private sorted(text: string, variables: readonly string[]): string {
    const sorted = `${text} ORDER BY ${variables.join(" ")}`;
    return this.isVirtuoso ? `SELECT ${variables.join(" ")} WHERE { { ${sorted} } }` : sorted;
  }

  private async count(text: string, signal?: AbortSignal): Promise<number> {
    const solutions = await this.request(["?total"], `SELECT (COUNT(*) AS ?total) WHERE { { ${text} } }`, signal);
    const total = solutions.at(0)?.[0];
    const digits = total !== undefined && isLiteral(total) ? literalParts(total).lexical : "";
    if (!/^\d+$/.test(digits)) throw this.queries.error("it does not count a result's rows, so some may be missing");
    return Number(digits);
  }

  private async page(variables: readonly string[], text: string, signal?: AbortSignal): Promise<Solution[]> {
    let solutions = await this.request(variables, text, signal);
    if (!this.isVirtuoso) return solutions;
    if (solutions.some((solution) => solution.some(isRounded))) {
      const texts = variables.map((variable) => `${variable}_text`);
      const casts = variables.map((variable, column) => `(STR(${variable}) AS ${texts[column]})`);
      const withTexts = `SELECT ${[...variables, ...casts].join(" ")} WHERE { { ${text} } }`;
      solutions = (await this.request([...variables, ...texts], withTexts, signal)).map((solution) =>
        variables.map((_, column) => withDigits(solution[column], solution[variables.length + column])),
      );
    }
    return solutions.map((solution) => solution.map(withCanonicalBoolean));
  }

  private async request(variables: readonly string[], text: string, signal?: AbortSignal): Promise<Solution[]> {
    const { body } = await this.queries.post("query", text, signal);
    // In the standard, a label names a blank node for one result only.
    const scope = this.results++;
    const blankNode = (label: string): BlankNode =>
      this.isVirtuoso && /^nodeID:\/\/\w+$/.test(label)
        ? `${STORED_BLANK_NODE}${label.slice("nodeID://".length)}`
        : `${STORED_BLANK_NODE}${scope}-${Buffer.from(label).toString("hex")}`;
    const solutions = readSolutions(body, variables, blankNode);
    if (solutions === undefined) throw this.queries.error("its answer is not whole SPARQL 1.1 results in JSON");
    return solutions;
  }
}
