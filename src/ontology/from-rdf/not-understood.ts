import type { Iri, RdfTerm, Resource } from "../../rdf/term.js";

export type Triple = readonly [subject: Resource, predicate: Iri, object: RdfTerm];

/** A triple that may carry logical meaning, but that spells no axiom. Results are incomplete while there is one. */
export interface NotUnderstood {
  /** Names the kind of fault, and holds nothing from the input. */
  readonly reason: string;
  readonly triple: Triple;
}

/** Abandons the axiom that is being read. Its message becomes a `NotUnderstood` reason. */
export class Unmappable extends Error {
  override name = "Unmappable";
}

/** The result of `read`, or why there is none. */
export function attempt<Result>(read: () => Result): Result | Unmappable {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unmappable) return error;
    throw error;
  }
}

export function only<Item>(items: readonly Item[] | undefined, what: string): Item {
  if (items === undefined || items.length === 0) throw new Unmappable(`${what} is missing`);
  if (items.length > 1) throw new Unmappable(`${what} is given more than once`);
  return items[0];
}
