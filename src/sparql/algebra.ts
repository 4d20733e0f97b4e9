/** The SPARQL algebra (SPARQL 1.1 Query, section 18) and update operations, as plain data. */
import type { Iri, RdfTerm, Variable } from "../rdf/term.js";

/**
 * In a pattern, a blank node is an existential variable. In a template, it is a new node for each solution.
 * The variables that translation makes up start with `?#`, which no query can spell.
 */
export type VariableOrTerm = Variable | RdfTerm;
export type TriplePattern = readonly [subject: VariableOrTerm, predicate: VariableOrTerm, object: VariableOrTerm];

export type Path =
  | { readonly kind: "link"; readonly iri: Iri }
  | { readonly kind: "inverse" | "zeroOrMore" | "oneOrMore" | "zeroOrOne"; readonly path: Path }
  | { readonly kind: "sequence" | "alternative"; readonly paths: readonly Path[] }
  /** Any forward edge but these. */
  | { readonly kind: "negated"; readonly iris: readonly Iri[] };

export type Expression =
  | { readonly kind: "term"; readonly term: RdfTerm }
  | { readonly kind: "variable"; readonly name: Variable }
  /**
   * An operator, such as `&&`, `<=` or `-` (with one argument or two), or a keyword in lower case, such as `str`,
   * `bound`, `if`, `in` or `notin`. The last two take the tested value first. `&&` and `||` take any number.
   */
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
  /** A cast or an extension function. */
  | { readonly kind: "function"; readonly iri: Iri; readonly args: readonly Expression[] }
  | { readonly kind: "exists"; readonly pattern: Operation };

export interface Aggregate {
  readonly name: "count" | "sum" | "min" | "max" | "avg" | "sample" | "group_concat";
  readonly distinct: boolean;
  /** Absent in COUNT(*). */
  readonly expression?: Expression;
  readonly separator?: string;
  /** The variable that stands for the aggregate in the expressions above the group. */
  readonly variable: Variable;
}

export interface OrderCondition {
  readonly expression: Expression;
  readonly descending: boolean;
}

export type Operation =
  | { readonly kind: "bgp"; readonly triples: readonly TriplePattern[] }
  | { readonly kind: "path"; readonly subject: VariableOrTerm; readonly path: Path; readonly object: VariableOrTerm }
  | { readonly kind: "join" | "union"; readonly operands: readonly Operation[] }
  | { readonly kind: "leftJoin"; readonly left: Operation; readonly right: Operation; readonly condition?: Expression }
  | { readonly kind: "minus"; readonly left: Operation; readonly right: Operation }
  | { readonly kind: "filter"; readonly input: Operation; readonly condition: Expression }
  | { readonly kind: "extend"; readonly input: Operation; readonly variable: Variable; readonly expression: Expression }
  | { readonly kind: "graph"; readonly name: Iri | Variable; readonly input: Operation }
  | {
      readonly kind: "values";
      readonly variables: readonly Variable[];
      readonly rows: readonly (readonly (RdfTerm | undefined)[])[];
    }
  | {
      readonly kind: "service";
      readonly endpoint: Iri | Variable;
      readonly silent: boolean;
      /** The pattern as a SELECT query to send, and the variables in its scope. */
      readonly query: string;
      readonly variables: readonly Variable[];
    }
  /** A key that is an expression has been bound to a variable by an `extend` below. */
  | {
      readonly kind: "group";
      readonly input: Operation;
      readonly keys: readonly Variable[];
      readonly aggregates: readonly Aggregate[];
    }
  | { readonly kind: "orderBy"; readonly input: Operation; readonly conditions: readonly OrderCondition[] }
  | { readonly kind: "project"; readonly input: Operation; readonly variables: readonly Variable[] }
  | { readonly kind: "distinct" | "reduced"; readonly input: Operation }
  | { readonly kind: "slice"; readonly input: Operation; readonly offset: number; readonly limit: number };

/** FROM and FROM NAMED, or USING and USING NAMED, or their counterparts in the protocol. */
export interface DatasetDescription {
  readonly defaultGraphs: readonly Iri[];
  readonly namedGraphs: readonly Iri[];
}

export type Query = {
  readonly operation: Operation;
  readonly dataset?: DatasetDescription;
  readonly baseIri?: string;
} & (
  | { readonly form: "select"; readonly variables: readonly Variable[] }
  | { readonly form: "ask" }
  | { readonly form: "construct"; readonly template: readonly TriplePattern[] }
  | { readonly form: "describe"; readonly targets: readonly (Iri | Variable)[] }
);

export interface QuadPattern {
  readonly triple: TriplePattern;
  /** Absent for the default graph. */
  readonly graph?: Iri | Variable;
}

export type GraphOrDefault = Iri | "default";

export type UpdateOperation =
  | { readonly kind: "insertData" | "deleteData"; readonly quads: readonly QuadPattern[] }
  /** DELETE … INSERT … WHERE. DELETE WHERE is spelt out as one. */
  | {
      readonly kind: "modify";
      readonly delete: readonly QuadPattern[];
      readonly insert: readonly QuadPattern[];
      readonly where: Operation;
      readonly with?: Iri;
      readonly using?: DatasetDescription;
      readonly baseIri?: string;
    }
  | { readonly kind: "load"; readonly source: Iri; readonly into: GraphOrDefault; readonly silent: boolean }
  | { readonly kind: "clear" | "drop"; readonly target: GraphOrDefault | "named" | "all"; readonly silent: boolean }
  | { readonly kind: "create"; readonly graph: Iri; readonly silent: boolean }
  | {
      readonly kind: "add" | "move" | "copy";
      readonly from: GraphOrDefault;
      readonly to: GraphOrDefault;
      readonly silent: boolean;
    };

export interface Update {
  readonly operations: readonly UpdateOperation[];
}
