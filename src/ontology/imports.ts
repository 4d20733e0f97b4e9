import { type Iri, iriText, isIri } from "../rdf/term.js";
import { OWL, RDF } from "../rdf/vocabulary.js";
import type { TripleLookup } from "../store/triple-lookup.js";
import { unique } from "../support/collections.js";
import type { Ontology } from "./model.js";

/** The imports that name no ontology of the graph, by its ontology IRI or its version IRI. */
export function missingImports({ headers }: Ontology, triples: TripleLookup): Iri[] {
  const names = [...triples.subjects(RDF.type, OWL.Ontology), ...triples.distinctObjects(OWL.versionIRI)];
  const loaded = new Set(names.filter(isIri).map(documentOf));
  return unique(headers.flatMap(({ imports }) => imports)).filter((name) => !loaded.has(documentOf(name)));
}

/** An empty fragment names the same document. */
function documentOf(name: Iri): string {
  return iriText(name).replace(/#$/, "");
}
