import type { Axiom, OntologyHeader } from "../model.js";

/** Where a reader of an OWL syntax puts what it reads. `header` is called once for a document, before any axiom. */
export interface OntologySink {
  header(header: OntologyHeader): void;
  axiom(axiom: Axiom): void;
}
