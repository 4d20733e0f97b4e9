/** The syntax tree that sparqljs builds from an outline. Its published types miss some of these shapes. */
import type { Aggregate as AlgebraAggregate } from "../algebra.js";
import type { TreeTerm as Term } from "./translation.js";

export type Path = Term | { pathType: "/" | "|" | "^" | "*" | "+" | "?" | "!"; items: Path[] };

export interface Triple {
  subject: Term;
  predicate: Path;
  object: Term;
}

export interface Call {
  type: "operation";
  operator: string;
  /** The list after IN is one argument. */
  args: (Expression | Expression[])[];
}

export interface Exists {
  type: "operation";
  operator: "exists" | "notexists";
  args: [Pattern];
}

export interface Aggregate {
  type: "aggregate";
  aggregation: AlgebraAggregate["name"];
  distinct: boolean;
  expression: Expression;
  /** A token's number, or the default of one space. */
  separator?: string;
}

export type Expression =
  Term | Call | Exists | Aggregate | { type: "functionCall"; function: Term; args: Expression[]; distinct?: boolean };

export type Pattern =
  | { type: "bgp"; triples: Triple[] }
  | { type: "group" | "union"; patterns: Pattern[] }
  | { type: "optional"; patterns: Pattern[] }
  | { type: "minus"; patterns: Pattern[] }
  | { type: "graph"; name: Term; patterns: Pattern[] }
  | { type: "service"; name: Term; silent: boolean; patterns: Pattern[] }
  | { type: "filter"; expression: Expression }
  | { type: "bind"; variable: Term; expression: Expression }
  | { type: "values"; values: object[] }
  | Query;

export interface Dataset {
  default: Term[];
  named: Term[];
}

export interface Query {
  type: "query";
  queryType: "SELECT" | "ASK" | "CONSTRUCT" | "DESCRIBE";
  variables?: (Term | { expression: Expression; variable: Term })[];
  distinct?: boolean;
  reduced?: boolean;
  from?: Dataset;
  where?: Pattern[];
  group?: { expression: Expression; variable?: Term }[];
  having?: Expression[];
  order?: { expression: Expression; descending?: boolean }[];
  /** Tokens' numbers. */
  limit?: number;
  offset?: number;
  values?: object[];
}

export type Management = { silent: boolean } & (
  | { type: "load"; source: Term; destination?: Term }
  | { type: "create"; graph: { name: Term } }
  | { type: "clear" | "drop"; graph: { name?: Term; named?: boolean; all?: boolean } }
  | { type: "add" | "move" | "copy"; source: { name?: Term }; destination: { name?: Term } }
);

export type Update =
  | Management
  | { updateType: "insert" | "delete" | "deletewhere" }
  | { updateType: "insertdelete"; graph?: Term; using?: Dataset; where: Pattern[] };
