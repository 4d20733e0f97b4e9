import type { Axiom, OntologyHeader } from "../model.js";

/**
 * Where a reader of an OWL syntax puts what it reads. Each document gives a header. Imports and annotations that
 * stand after an axiom may come in a second one, with the same ontology IRI.
 */
export interface OntologySink {
  header(header: OntologyHeader): void;
  axiom(axiom: Axiom): void;
}
