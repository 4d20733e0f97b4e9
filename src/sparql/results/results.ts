import type { Iri, RdfTerm, Resource } from "../../rdf/term.js";
import type { Task } from "../../support/task.js";

/** A value, or none, for each variable. */
export type Row = readonly (RdfTerm | undefined)[];

/** Items that are computed as they are asked for. `undefined` stands for a stretch of work that found none. */
export type Stream<Item> = Iterable<Item | undefined>;

export interface Solutions {
  readonly kind: "solutions";
  /** Without the question marks. */
  readonly variables: readonly string[];
  readonly rows: Stream<Row>;
}

export type Triple = readonly [subject: Resource, predicate: Iri, object: RdfTerm];

export type Results =
  | Solutions
  | { readonly kind: "boolean"; readonly answer: Task<boolean> }
  | { readonly kind: "graph"; readonly triples: Stream<Triple> };

export function* knownAnswer(answer: boolean): Task<boolean> {
  yield;
  return answer;
}
