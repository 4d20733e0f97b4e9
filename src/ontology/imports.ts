import { type Iri, iriText, isIri, type RdfTerm } from "../rdf/term.js";
import { OWL, RDF, RDFS } from "../rdf/vocabulary.js";
import type { TripleLookup } from "../store/triple-lookup.js";
import { unique } from "../support/collections.js";
import type { Ontology } from "./model.js";

/** The properties by which a header refers to other ontologies. OWL 1 types their objects as `owl:Ontology`. */
export const ONTOLOGY_PROPERTIES: readonly Iri[] = [
  OWL.imports,
  OWL.priorVersion,
  OWL.backwardCompatibleWith,
  OWL.incompatibleWith,
];

/** What only an ontology's own document says about it. */
export const HEADER_PROPERTIES: readonly Iri[] = [OWL.imports, OWL.versionIRI, OWL.versionInfo];

/** The imports that name no ontology of the graph, by its ontology IRI or its version IRI. */
export function missingImports({ headers }: Ontology, triples: TripleLookup): Iri[] {
  const present = new Set(evidentOntologies(triples).map(documentOf));
  return unique(headers.flatMap(({ imports }) => imports)).filter((name) => !present.has(documentOf(name)));
}

/**
 * The names of the ontologies whose own documents are evidently in the graph. The type `owl:Ontology` alone is no
 * evidence, since an importer may state it. Where a header has no more than that, `<x> rdfs:isDefinedBy <x>` is.
 */
export function evidentOntologies(triples: TripleLookup): Iri[] {
  const isEvident = (name: Iri) =>
    HEADER_PROPERTIES.some((property) => triples.objects(name, property).length > 0) ||
    triples.has(name, RDFS.isDefinedBy, name);
  return [...typedOntologies(triples).filter(isEvident), ...triples.distinctObjects(OWL.versionIRI).filter(isIri)];
}

/** The ontologies that no header refers to, whose type can thus only come from their own documents. */
export function unreferencedOntologies(triples: TripleLookup): Iri[] {
  const referenced = new Set<RdfTerm>(ONTOLOGY_PROPERTIES.flatMap((property) => triples.distinctObjects(property)));
  return typedOntologies(triples).filter((name) => !referenced.has(name));
}

/** An empty fragment names the same document. */
export function documentOf(name: Iri): string {
  return iriText(name).replace(/#$/, "");
}

function typedOntologies(triples: TripleLookup): Iri[] {
  return triples.subjects(RDF.type, OWL.Ontology).filter(isIri);
}
