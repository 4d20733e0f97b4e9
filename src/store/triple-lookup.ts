import type { Iri, RdfTerm, Resource } from "../rdf/term.js";

/** Asserted triples, looked up by term. It decodes what it returns, so it is for schema triples, not for bulk data. */
export interface TripleLookup {
  objects(subject: Resource, predicate: Iri): RdfTerm[];
  subjects(predicate: Iri, object: RdfTerm): Resource[];
  has(subject: Resource, predicate: Iri, object: RdfTerm): boolean;
  pairs(predicate: Iri): Iterable<[subject: Resource, object: RdfTerm]>;
  /** A subject's triples. It probes every predicate. */
  describe(subject: Resource): [predicate: Iri, object: RdfTerm][];
  /** The predicates in use. */
  predicates(): Iri[];
  /** The predicate's objects, each decoded once. */
  distinctObjects(predicate: Iri): RdfTerm[];
  /** What kinds of object the predicate has, told without decoding them. */
  objectKinds(predicate: Iri): { readonly literals: boolean; readonly resources: boolean };
}
