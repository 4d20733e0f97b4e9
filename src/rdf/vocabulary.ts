import type { Iri } from "./term.js";

export const NAMESPACES = {
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  owl: "http://www.w3.org/2002/07/owl#",
  xsd: "http://www.w3.org/2001/XMLSchema#",
  swrl: "http://www.w3.org/2003/11/swrl#",
  swrlb: "http://www.w3.org/2003/11/swrlb#",
} as const;

type Words<Text extends string> = Text extends `${infer First} ${infer Rest}` ? First | Words<Rest> : Text;

/** One IRI for each space-separated word. */
function vocabulary<const Line extends string>(namespace: string, ...lines: Line[]): Record<Words<Line>, Iri> {
  const names = lines.flatMap((line) => line.split(" "));
  return Object.fromEntries(names.map((name) => [name, `<${namespace}${name}>`])) as Record<Words<Line>, Iri>;
}

export const RDF = vocabulary(
  NAMESPACES.rdf,
  "type first rest nil List Property langString PlainLiteral XMLLiteral langRange",
);

export const RDFS = vocabulary(
  NAMESPACES.rdfs,
  "Class Datatype Literal Resource subClassOf subPropertyOf domain range label comment seeAlso isDefinedBy",
);

export const OWL = vocabulary(
  NAMESPACES.owl,
  "Thing Nothing topObjectProperty bottomObjectProperty topDataProperty bottomDataProperty real rational",
  "Ontology imports versionIRI versionInfo priorVersion backwardCompatibleWith incompatibleWith deprecated",
  "Class ObjectProperty DatatypeProperty AnnotationProperty OntologyProperty NamedIndividual",
  "DeprecatedClass DeprecatedProperty DataRange Restriction",
  // Not in the standard, but the OWL 2 Primer's RDF/XML writes it for owl:DatatypeProperty.
  "DataProperty",
  "FunctionalProperty InverseFunctionalProperty ReflexiveProperty IrreflexiveProperty",
  "SymmetricProperty AsymmetricProperty TransitiveProperty",
  "intersectionOf unionOf complementOf oneOf datatypeComplementOf onDatatype withRestrictions",
  "onProperty onProperties onClass onDataRange someValuesFrom allValuesFrom hasValue hasSelf",
  "cardinality minCardinality maxCardinality qualifiedCardinality minQualifiedCardinality maxQualifiedCardinality",
  "equivalentClass disjointWith disjointUnionOf AllDisjointClasses members hasKey",
  "equivalentProperty propertyDisjointWith AllDisjointProperties inverseOf propertyChainAxiom",
  "sameAs differentFrom AllDifferent distinctMembers",
  "NegativePropertyAssertion sourceIndividual assertionProperty targetIndividual targetValue",
  "Axiom Annotation annotatedSource annotatedProperty annotatedTarget",
);

export const XSD = vocabulary(
  NAMESPACES.xsd,
  "string normalizedString token language Name NCName NMTOKEN anyURI boolean hexBinary base64Binary",
  "decimal float double integer long int short byte unsignedLong unsignedInt unsignedShort unsignedByte",
  "nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger",
  "dateTime dateTimeStamp date time gYear gYearMonth gMonth gMonthDay gDay",
  "duration dayTimeDuration yearMonthDuration",
  "minInclusive minExclusive maxInclusive maxExclusive length minLength maxLength pattern totalDigits fractionDigits",
);

export const SWRL = vocabulary(
  NAMESPACES.swrl,
  "Imp Variable AtomList Builtin head body argument1 argument2 arguments",
  "ClassAtom DataRangeAtom IndividualPropertyAtom DatavaluedPropertyAtom",
  "SameIndividualAtom DifferentIndividualsAtom BuiltinAtom",
  "classPredicate propertyPredicate dataRange builtin",
);
