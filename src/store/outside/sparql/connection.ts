/** All that differs between SPARQL stores: how a request gets there, and how it is best put. */
import type { Iri, RdfTerm } from "../../../rdf/term.js";
import { ScopsError } from "../../../support/errors.js";

/** Terms as the store has them, in the order of the variables that were asked for. */
export type Solution = readonly (RdfTerm | undefined)[];

export interface Query {
  /** Each is a variable, or an aggregate with its name. */
  readonly columns: readonly { readonly name: string; readonly expression?: string }[];
  readonly where: string;
  /** Without it, the solutions are made distinct. */
  readonly groupBy?: readonly string[];
  readonly limit?: number;
}

export interface Connection {
  readonly description: string;
  readonly dialect: SparqlDialect;
  /** Every solution, once. */
  solutions(query: Query, signal?: AbortSignal): AsyncIterable<readonly Solution[]>;
  update(operations: readonly string[], signal?: AbortSignal): Promise<void>;
  /** Whether the server keeps this graph for itself. */
  isSystemGraph(graph: Iri): boolean;
  close(): void;
}

export interface SparqlDialect {
  readonly name: "standard" | "oxigraph" | "virtuoso";
  readonly branchesPerQuery: number;
  readonly operationsPerRequest: number;
  readonly triplesPerOperation: number;
}

/** Blank nodes have their labels for one result only, so a union is never split. */
export const STANDARD: SparqlDialect = {
  name: "standard",
  branchesPerQuery: Infinity,
  operationsPerRequest: 50,
  triplesPerOperation: 1000,
};

/** A request holds the event loop, so each is short. */
export const OXIGRAPH: SparqlDialect = {
  name: "oxigraph",
  branchesPerQuery: 64,
  operationsPerRequest: 1,
  triplesPerOperation: 5000,
};

/** A request becomes one SQL statement, whose size is limited. */
export const VIRTUOSO: SparqlDialect = {
  name: "virtuoso",
  branchesPerQuery: 16,
  operationsPerRequest: 16,
  triplesPerOperation: 500,
};

export class SparqlStoreError extends ScopsError {
  override name = "SparqlStoreError";

  constructor(description: string, reason: string) {
    super(`${description}: ${reason}`);
  }
}

/** Without its limit. */
export function queryText({ columns, where, groupBy }: Query): string {
  const selected = columns.map(({ name, expression }) => (expression ? `(${expression} AS ${name})` : name)).join(" ");
  if (groupBy === undefined) return `SELECT DISTINCT ${selected} WHERE { ${where} }`;
  return `SELECT ${selected} WHERE { ${where} }${groupBy.length > 0 ? ` GROUP BY ${groupBy.join(" ")}` : ""}`;
}

export function columnsOf(...names: readonly string[]): Query["columns"] {
  return names.map((name) => ({ name }));
}
