/** The axioms that have one main triple, which an `owl:Axiom` can annotate (tables 5 to 7 and 16 of the mapping). */
import { isIri, isLiteral, literal, type Iri, type RdfTerm, type Resource } from "../../rdf/term.js";
import { OWL, RDF, RDFS, XSD } from "../../rdf/vocabulary.js";
import type { Axiom, EntityType } from "../model.js";
import { DECLARING_CLASSES, isSchemaClass, isSchemaProperty, kindsByClass } from "../schema-vocabulary.js";
import { disjointClasses, disjointUnionOf, equivalentClass, hasKey, subClassOf } from "./class-axioms.js";
import type { Context } from "./context.js";
import { asIndividual } from "./expression-reader.js";
import type { Triple } from "./not-understood.js";
import * as property from "./property-axioms.js";
import { CHARACTERISTICS, isLogicalPredicate } from "./reserved-names.js";

type Reader = (context: Context, subject: Resource, object: RdfTerm) => Axiom[];

const READERS = new Map<Iri, Reader>([
  [RDFS.subClassOf, subClassOf],
  [OWL.equivalentClass, equivalentClass],
  [OWL.disjointWith, (context, first, second) => disjointClasses(context, [first, second])],
  [OWL.disjointUnionOf, disjointUnionOf],
  [RDFS.subPropertyOf, property.subPropertyOf],
  [OWL.propertyChainAxiom, property.propertyChainAxiom],
  [OWL.equivalentProperty, property.equivalentProperty],
  [OWL.propertyDisjointWith, (context, first, second) => property.disjointProperties(context, [first, second])],
  [OWL.inverseOf, property.inverseOf],
  [RDFS.domain, property.domain],
  [RDFS.range, property.range],
  [OWL.hasKey, hasKey],
]);

const DECLARED_TYPES = kindsByClass(DECLARING_CLASSES);

/** Types that declare an entity which has no declaration of OWL 2. */
const OLDER_TYPES: readonly RdfTerm[] = [
  RDFS.Class,
  OWL.DataRange,
  OWL.DataProperty,
  OWL.OntologyProperty,
  RDF.Property,
];
const DEPRECATED_TYPES: readonly RdfTerm[] = [OWL.DeprecatedClass, OWL.DeprecatedProperty];

export const AXIOM_PREDICATES: readonly Iri[] = [...READERS.keys()];

/** The named types whose every instance gives an axiom. */
export const AXIOM_TYPES: readonly RdfTerm[] = [
  ...[...DECLARED_TYPES.keys()].filter((type) => type !== OWL.NamedIndividual),
  ...OLDER_TYPES,
  ...DEPRECATED_TYPES,
  ...CHARACTERISTICS.keys(),
];

export function axiomsOfTriple(context: Context, [subject, predicate, object]: Triple): Axiom[] {
  if (predicate === RDF.type) return typing(context, subject, object);
  const reader = READERS.get(predicate);
  if (reader !== undefined) return reader(context, subject, object);
  return isSchemaProperty(predicate) ? [] : [assertion(context, subject, predicate, object)];
}

function typing(context: Context, subject: Resource, type: RdfTerm): Axiom[] {
  const characteristic = CHARACTERISTICS.get(type);
  if (characteristic !== undefined) return property.characteristic(context, subject, characteristic);
  if (DEPRECATED_TYPES.includes(type)) {
    return [{ kind: "AnnotationAssertion", property: OWL.deprecated, subject, value: literal("true", XSD.boolean) }];
  }
  if (!isSchemaClass(type) && type !== OWL.NamedIndividual) {
    return [{ kind: "ClassAssertion", class: context.expressions.classExpression(type), individual: subject }];
  }
  if (!isIri(subject)) return [];
  if (isLogicalPredicate(subject)) {
    context.warnings.add("the declaration of a built-in property is ignored", subject);
    return [];
  }
  const declared = DECLARED_TYPES.get(type);
  const types = declared === undefined ? impliedTypes(context, subject, type) : [declared];
  return types.map((entityType) => ({ kind: "Declaration", type: entityType, entity: subject }));
}

function impliedTypes(
  { graph, classTypes, propertyTypes }: Context,
  entity: Iri,
  type: RdfTerm,
): readonly EntityType[] {
  const isA = (...types: Iri[]) => types.some((other) => graph.instances(other).has(entity));
  switch (type) {
    case RDFS.Class:
      return isA(OWL.Class) || classTypes.isDataRange(entity) || entity === RDFS.Resource ? [] : ["Class"];
    case OWL.DataRange:
      return isA(RDFS.Datatype) ? [] : ["Datatype"];
    case OWL.DataProperty:
      return isA(OWL.DatatypeProperty) ? [] : ["DataProperty"];
    case OWL.OntologyProperty:
      return isA(OWL.AnnotationProperty) ? [] : ["AnnotationProperty"];
    case RDF.Property:
      if (isA(OWL.ObjectProperty, OWL.DatatypeProperty, OWL.AnnotationProperty, OWL.OntologyProperty)) return [];
      return propertyTypes.isAnnotation(entity) ? ["AnnotationProperty"] : propertyTypes.of(entity);
    default:
      return [];
  }
}

function assertion({ propertyTypes }: Context, subject: Resource, predicate: Iri, object: RdfTerm): Axiom {
  if (predicate === OWL.sameAs || predicate === OWL.differentFrom) {
    const kind = predicate === OWL.sameAs ? "SameIndividual" : "DifferentIndividuals";
    return { kind, individuals: [subject, asIndividual(object)] };
  }
  const type = isLiteral(object) ? "DataProperty" : "ObjectProperty";
  const isMistyped = propertyTypes.isDeclared(predicate) && !propertyTypes.of(predicate).includes(type);
  if (isMistyped || propertyTypes.isAnnotation(predicate)) {
    return { kind: "AnnotationAssertion", property: predicate, subject, value: object };
  }
  return isLiteral(object)
    ? { kind: "DataPropertyAssertion", property: predicate, subject, value: object }
    : { kind: "ObjectPropertyAssertion", property: predicate, subject, object };
}
