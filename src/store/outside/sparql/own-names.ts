/** The IRIs that Scops keeps for itself in a SPARQL store. */
import type { Iri } from "../../../rdf/term.js";

export const INFERRED_GRAPH: Iri = "<urn:scops:graph:inferred>";
export const HELPER_GRAPH: Iri = "<urn:scops:graph:helper>";

export const GRAPH_NAMESPACE = "urn:scops:graph:";
export const SCRATCH_NAMESPACE = `${GRAPH_NAMESPACE}scratch:`;

/** The digits are random, so that no data has such an IRI by chance. */
export const TERM_NAMESPACE = "urn:scops:7c1e94d0b35f:";
export const UNNAMED_NAMESPACE = `${TERM_NAMESPACE}unnamed:`;
export const HIDDEN_NAMESPACE = `${UNNAMED_NAMESPACE}hidden:`;

/** The subject and the predicate of a run's note. The helper graph always has one, and so has a run's lock. */
export const NOTE: Iri = `<${TERM_NAMESPACE}note>`;

export function isIn(namespace: string, term: string): boolean {
  return term.startsWith(namespace, 1) && term.startsWith("<");
}

/** The same test in SPARQL, where STR of a blank node is an error. */
export function inNamespace(namespace: string, variable: string): string {
  return `(isIRI(${variable}) && STRSTARTS(STR(${variable}), "${namespace}"))`;
}
