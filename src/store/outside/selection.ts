/** What an outside store is asked to join. All is said in triples: a class fact is one of rdf:type. */
import type { Term, Variable } from "../../rdf/term.js";

/** A constant may be hidden. One that the store has never seen matches nothing. */
export type Operand = Term | Variable;

export type TripleTemplate = readonly [subject: Operand, predicate: Operand, object: Operand];

/**
 * A set of triples. `asserted` is the union of the user's graphs, and `default` their default graph alone. `inferred`
 * has no triple of `asserted`, and `all` is both. `delta` is what the last round of a run has added.
 */
export type Part = "asserted" | "default" | "inferred" | "all" | "delta";

export interface TripleAtom {
  readonly triple: TripleTemplate;
  /** With `graph`, the triples of one of the user's named graphs. */
  readonly part: Part | { readonly graph: Operand };
}

export function atomOperands({ triple, part }: TripleAtom): readonly Operand[] {
  return typeof part === "string" ? triple : [...triple, part.graph];
}

/** A `resource` is anything but a literal. An `iri` is not hidden. All that is not hidden is `visible`. */
export type Sort = "iri" | "literal" | "resource" | "visible";

/** Its variables are bound by the atoms beside it. Terms are compared as terms, not by value. */
export type Test =
  | { readonly kind: "sort"; readonly variable: Variable; readonly sort: Sort }
  | { readonly kind: "oneOf" | "noneOf"; readonly variable: Variable; readonly terms: readonly Term[] }
  | { readonly kind: "different"; readonly operands: readonly [Operand, Operand] };

/** Without atoms it has one match. The atoms are in a good order for nested loops, which a store may ignore. */
export interface Conjunction {
  readonly atoms: readonly TripleAtom[];
  readonly tests: readonly Test[];
}

/** One row for each match. */
export interface Projection extends Conjunction {
  readonly columns: readonly Operand[];
}

export interface Selection {
  /** All have the same number of columns, which may be none. */
  readonly union: readonly Projection[];
  readonly distinct: boolean;
  readonly limit?: number;
}

/** The head's variables all occur in the body's atoms. An instance whose subject is a literal is left out. */
export interface TripleRule {
  readonly head: TripleTemplate;
  readonly body: Conjunction;
}
