/** The reserved names that spell an ontology in RDF, as opposed to those that state facts. */
import type { Iri, RdfTerm } from "../rdf/term.js";
import { OWL, RDF, RDFS, SWRL, XSD } from "../rdf/vocabulary.js";
import type { EntityType, ObjectPropertyCharacteristic } from "./model.js";

function pick<Name extends string>(vocabulary: Record<Name, Iri>, ...names: NoInfer<Name>[]): Iri[] {
  return names.map((name) => vocabulary[name]);
}

export const FACETS: readonly Iri[] = [
  ...pick(XSD, "minInclusive", "minExclusive", "maxInclusive", "maxExclusive", "totalDigits", "fractionDigits"),
  ...pick(XSD, "length", "minLength", "maxLength", "pattern"),
  RDF.langRange,
];

export const DECLARING_CLASSES: Readonly<Record<EntityType, Iri>> = {
  Class: OWL.Class,
  Datatype: RDFS.Datatype,
  ObjectProperty: OWL.ObjectProperty,
  DataProperty: OWL.DatatypeProperty,
  AnnotationProperty: OWL.AnnotationProperty,
  NamedIndividual: OWL.NamedIndividual,
};

export const CHARACTERISTIC_CLASSES: Readonly<Record<ObjectPropertyCharacteristic, Iri>> = {
  FunctionalObjectProperty: OWL.FunctionalProperty,
  InverseFunctionalObjectProperty: OWL.InverseFunctionalProperty,
  ReflexiveObjectProperty: OWL.ReflexiveProperty,
  IrreflexiveObjectProperty: OWL.IrreflexiveProperty,
  SymmetricObjectProperty: OWL.SymmetricProperty,
  AsymmetricObjectProperty: OWL.AsymmetricProperty,
  TransitiveObjectProperty: OWL.TransitiveProperty,
};

/** One of those tables, read from RDF. */
export function kindsByClass<Kind extends string>(classes: Readonly<Record<Kind, Iri>>): ReadonlyMap<RdfTerm, Kind> {
  return new Map((Object.keys(classes) as Kind[]).map((kind) => [classes[kind], kind]));
}

const SCHEMA_PROPERTIES: ReadonlySet<string> = new Set([
  ...FACETS,
  ...pick(RDFS, "subClassOf", "subPropertyOf", "domain", "range"),
  ...pick(OWL, "imports", "versionIRI", "annotatedSource", "annotatedProperty", "annotatedTarget"),
  ...pick(OWL, "intersectionOf", "unionOf", "complementOf", "oneOf"),
  ...pick(OWL, "datatypeComplementOf", "onDatatype", "withRestrictions"),
  ...pick(OWL, "onProperty", "onProperties", "onClass", "onDataRange"),
  ...pick(OWL, "someValuesFrom", "allValuesFrom", "hasValue", "hasSelf"),
  ...pick(OWL, "cardinality", "minCardinality", "maxCardinality"),
  ...pick(OWL, "qualifiedCardinality", "minQualifiedCardinality", "maxQualifiedCardinality"),
  ...pick(OWL, "equivalentClass", "disjointWith", "disjointUnionOf", "hasKey", "members", "distinctMembers"),
  ...pick(OWL, "equivalentProperty", "propertyDisjointWith", "inverseOf", "propertyChainAxiom"),
  ...pick(OWL, "sourceIndividual", "assertionProperty", "targetIndividual", "targetValue"),
  ...pick(SWRL, "head", "body", "argument1", "argument2", "arguments"),
  ...pick(SWRL, "classPredicate", "propertyPredicate", "dataRange", "builtin"),
]);

const SCHEMA_CLASSES: ReadonlySet<string> = new Set([
  ...pick(RDF, "Property", "List"),
  ...pick(RDFS, "Class", "Datatype"),
  ...pick(OWL, "Ontology", "Axiom", "Annotation", "Class", "Restriction", "DataRange"),
  ...pick(OWL, "ObjectProperty", "DatatypeProperty", "DataProperty", "AnnotationProperty", "OntologyProperty"),
  ...pick(OWL, "DeprecatedClass", "DeprecatedProperty"),
  ...pick(OWL, "FunctionalProperty", "InverseFunctionalProperty", "ReflexiveProperty", "IrreflexiveProperty"),
  ...pick(OWL, "SymmetricProperty", "AsymmetricProperty", "TransitiveProperty"),
  ...pick(OWL, "AllDisjointClasses", "AllDisjointProperties", "AllDifferent", "NegativePropertyAssertion"),
  ...pick(SWRL, "Imp", "Variable", "AtomList", "Builtin", "ClassAtom", "DataRangeAtom", "BuiltinAtom"),
  ...pick(SWRL, "IndividualPropertyAtom", "DatavaluedPropertyAtom", "SameIndividualAtom", "DifferentIndividualsAtom"),
]);

const BUILT_IN_ANNOTATION_PROPERTIES: ReadonlySet<string> = new Set([
  ...pick(RDFS, "label", "comment", "seeAlso", "isDefinedBy"),
  ...pick(OWL, "deprecated", "versionInfo", "priorVersion", "backwardCompatibleWith", "incompatibleWith"),
]);

/** Whether the predicate's triples spell axioms, headers or expressions. */
export function isSchemaProperty(term: string): boolean {
  return SCHEMA_PROPERTIES.has(term);
}

/** Whether, as the object of `rdf:type`, the term declares or spells something instead of classifying an individual. */
export function isSchemaClass(term: string): boolean {
  return SCHEMA_CLASSES.has(term);
}

export function isBuiltInAnnotationProperty(term: string): boolean {
  return BUILT_IN_ANNOTATION_PROPERTIES.has(term);
}
