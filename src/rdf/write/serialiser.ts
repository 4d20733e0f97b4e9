import type { Iri, RdfTerm, Resource } from "../term.js";

/** Turns quads into text one at a time. It may leave a statement open, for the next quad or `end` to close. */
export interface Serialiser {
  start(): string;
  quad(subject: Resource, predicate: Iri, object: RdfTerm, graph: Resource | undefined): string;
  end(): string;
}
