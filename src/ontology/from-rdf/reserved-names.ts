/** What the names of the RDF, RDFS, OWL and XSD namespaces may be used for. */
import type { Iri } from "../../rdf/term.js";
import { NAMESPACES, OWL, RDF, RDFS, SWRL } from "../../rdf/vocabulary.js";
import { CHARACTERISTIC_CLASSES, isSchemaProperty, kindsByClass } from "../schema-vocabulary.js";

export const CHARACTERISTICS = kindsByClass(CHARACTERISTIC_CLASSES);

const AXIOM_CLASSES: ReadonlySet<string> = new Set([
  ...CHARACTERISTICS.keys(),
  ...[OWL.AllDifferent, OWL.AllDisjointClasses, OWL.AllDisjointProperties, SWRL.Variable],
]);

const NON_XSD_DATATYPES: ReadonlySet<string> = new Set([
  ...[RDFS.Literal, OWL.real, OWL.rational, RDF.PlainLiteral, RDF.langString, RDF.XMLLiteral],
  ...["HTML", "JSON", "dirLangString"].map((name) => `<${NAMESPACES.rdf}${name}>`),
]);

const DEFINED_NAMES: ReadonlySet<string> = new Set([
  ...Object.values(OWL),
  ...Object.values(RDFS),
  ...["member", "Container", "ContainerMembershipProperty", "Proposition"].map((name) => `<${NAMESPACES.rdfs}${name}>`),
]);

/** The drafts of OWL 2 had namespaces of their own. Their terms carry meaning, but not one that is standard. */
const CLOSED_NAMESPACES = [
  NAMESPACES.owl,
  NAMESPACES.rdfs,
  "http://www.w3.org/2006/12/owl11#",
  "http://www.w3.org/2006/12/owl2#",
].map((namespace) => `<${namespace}`);

const RESERVED_NAMESPACES = [NAMESPACES.rdf, NAMESPACES.rdfs, NAMESPACES.owl].map((namespace) => `<${namespace}`);
const XSD_NAMESPACE = `<${NAMESPACES.xsd}`;

export function isReserved(term: string): boolean {
  return RESERVED_NAMESPACES.some((namespace) => term.startsWith(namespace));
}

export function isMisspelt(term: string): boolean {
  return CLOSED_NAMESPACES.some((namespace) => term.startsWith(namespace)) && !DEFINED_NAMES.has(term);
}

export function isBuiltInDatatype(term: string): boolean {
  return term.startsWith(XSD_NAMESPACE) || NON_XSD_DATATYPES.has(term);
}

/** Whether membership in the class states an axiom, so that inferring a member would infer an axiom. */
export function isAxiomClass(term: string): boolean {
  return AXIOM_CLASSES.has(term);
}

/** Whether the predicate has a fixed logical meaning, which no axiom can add to. */
export function isLogicalPredicate(term: Iri): boolean {
  return isSchemaProperty(term) || term === RDF.type || term === OWL.sameAs || term === OWL.differentFrom;
}

export const REDEFINES_VOCABULARY = "an axiom redefines the vocabulary of RDF or OWL";
export const MISSPELT = "a term in the OWL or RDFS namespace is not part of that vocabulary";
