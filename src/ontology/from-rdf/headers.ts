import { isIri, type Resource } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { ONTOLOGY_PROPERTIES } from "../imports.js";
import type { OntologyHeader } from "../model.js";
import type { AnnotationReader } from "./annotation-reader.js";
import type { Context } from "./context.js";

/** Table 4 of the mapping, for a graph that may merge many documents. */
export function readHeaders({ graph, warnings }: Context, annotations: AnnotationReader): OntologyHeader[] {
  const { triples } = graph;
  const describing = [OWL.imports, OWL.versionIRI].flatMap((predicate) => graph.pairs(predicate));
  const nodes = new Set([...graph.instances(OWL.Ontology), ...describing.map(([node]) => node)]);
  const referred = new Set(
    [...nodes].flatMap((node) => ONTOLOGY_PROPERTIES.flatMap((link) => triples.objects(node, link))),
  );
  // OWL 1 types the ontologies that a header refers to. Such a triple alone is no header.
  const isHeader = (node: Resource) => !referred.has(node) || triples.describe(node).length > 1;

  return [...nodes].filter(isHeader).map((node) => {
    const versions = triples.objects(node, OWL.versionIRI);
    const versionIri = versions.find(isIri);
    if (versions.some((version) => version !== versionIri)) {
      warnings.add("a version IRI is not an IRI, or is not the only one", node);
    }
    return {
      ...(isIri(node) && { iri: node }),
      ...(versionIri !== undefined && { versionIri }),
      imports: triples.objects(node, OWL.imports).filter(isIri),
      annotations: annotations.on(node),
    };
  });
}
