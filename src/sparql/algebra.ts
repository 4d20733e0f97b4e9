/** The SPARQL algebra (SPARQL 1.1 Query, section 18), as plain data. */
import type { RdfTerm, Variable } from "../rdf/term.js";

/** In a pattern, a blank node is an existential variable. */
export type VariableOrTerm = Variable | RdfTerm;
export type TriplePattern = readonly [subject: VariableOrTerm, predicate: VariableOrTerm, object: VariableOrTerm];

export type Operation =
  | { readonly kind: "bgp"; readonly triples: readonly TriplePattern[] }
  | { readonly kind: "project"; readonly input: Operation; readonly variables: readonly Variable[] }
  | { readonly kind: "distinct"; readonly input: Operation }
  | { readonly kind: "slice"; readonly input: Operation; readonly offset: number; readonly limit: number };

export type Query =
  | { readonly form: "select"; readonly operation: Operation; readonly variables: readonly Variable[] }
  | { readonly form: "ask"; readonly operation: Operation };
