import { unique } from "../../support/collections.js";
import { documentOf } from "../imports.js";
import type { Axiom, Ontology, OntologyHeader } from "../model.js";

/**
 * One header for a document that holds several ontologies: that of the first which no other imports. What the other
 * headers say of their ontologies is kept as annotation assertions, so that it is not said of this one.
 */
export function mergeHeaders({ headers }: Ontology): { header: OntologyHeader; assertions: Axiom[] } {
  if (headers.length <= 1) return { header: headers.at(0) ?? { imports: [], annotations: [] }, assertions: [] };
  const imports = unique(headers.flatMap((header) => header.imports));
  const imported = new Set(imports.map(documentOf));
  const merged = new Set(headers.flatMap(namesOf));
  const named = headers.filter(({ iri }) => iri !== undefined);
  const main = named.find((header) => !namesOf(header).some((name) => imported.has(name))) ?? named.at(0) ?? headers[0];

  const isMain = ({ iri }: OntologyHeader) => iri === undefined || iri === main.iri;
  const assertions = headers.flatMap(({ iri: subject, annotations }) =>
    subject === undefined || subject === main.iri
      ? []
      : annotations.map((annotation): Axiom => ({ kind: "AnnotationAssertion", subject, ...annotation })),
  );
  const header = {
    ...main,
    imports: imports.filter((name) => !merged.has(documentOf(name))),
    annotations: headers.filter(isMain).flatMap(({ annotations }) => annotations),
  };
  return { header, assertions };
}

function namesOf({ iri, versionIri }: OntologyHeader): string[] {
  return [iri, versionIri].filter((name) => name !== undefined).map(documentOf);
}
