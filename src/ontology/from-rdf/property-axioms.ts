/** Axioms about object, data and annotation properties (table 16 of the mapping). */
import { isIri, type Iri, type RdfTerm, type Resource } from "../../rdf/term.js";
import { OWL, RDF, RDFS } from "../../rdf/vocabulary.js";
import type { Axiom, ObjectPropertyCharacteristic } from "../model.js";
import { isSchemaClass } from "../schema-vocabulary.js";
import type { Context } from "./context.js";
import { Unmappable } from "./not-understood.js";
import type { PropertyType } from "./property-types.js";
import { isAxiomClass, isLogicalPredicate, REDEFINES_VOCABULARY } from "./reserved-names.js";

export function subPropertyOf(context: Context, sub: Resource, sup: RdfTerm): Axiom[] {
  const { properties } = context;
  if (sup === RDF.first || sup === RDF.rest) throw new Unmappable(REDEFINES_VOCABULARY);
  const types = linkTypes(context, sub, sup);
  if (types.length === 0) {
    if (sup !== OWL.topObjectProperty && sup !== OWL.topDataProperty) return [annotationLink(context, sub, sup)];
    context.warnings.add("a property is put under the top property of another type", sub);
    return [];
  }
  return types.map((type) =>
    type === "DataProperty"
      ? { kind: "SubDataPropertyOf", sub: properties.dataProperty(sub), sup: properties.dataProperty(sup) }
      : { kind: "SubObjectPropertyOf", chain: [properties.objectProperty(sub)], sup: properties.objectProperty(sup) },
  );
}

export function equivalentProperty(context: Context, first: Resource, second: RdfTerm): Axiom[] {
  const types = linkTypes(context, first, second);
  if (types.length === 0) return [annotationLink(context, first, second), annotationLink(context, second, first)];
  return types.map((type) => propertySet(context, "Equivalent", type, [first, second]));
}

export function disjointProperties(context: Context, members: readonly RdfTerm[]): Axiom[] {
  const types = commonTypes(context, members);
  if (types.length === 0) throw new Unmappable("an object property is disjoint with a data property");
  return types.map((type) => propertySet(context, "Disjoint", type, members));
}

function propertySet(
  { properties }: Context,
  relation: "Equivalent" | "Disjoint",
  type: PropertyType,
  members: readonly RdfTerm[],
): Axiom {
  return type === "DataProperty"
    ? { kind: `${relation}DataProperties`, properties: members.map((term) => properties.dataProperty(term)) }
    : { kind: `${relation}ObjectProperties`, properties: members.map((term) => properties.objectProperty(term)) };
}

function commonTypes({ propertyTypes }: Context, members: readonly RdfTerm[]): PropertyType[] {
  return propertyTypes.of(members[0]).filter((type) => members.every((term) => propertyTypes.of(term).includes(type)));
}

/** The types as which a link between two properties is a logical axiom. */
function linkTypes(context: Context, first: RdfTerm, second: RdfTerm): PropertyType[] {
  const { propertyTypes } = context;
  if (propertyTypes.isAnnotation(first) || propertyTypes.isAnnotation(second)) return [];
  return commonTypes(context, [first, second]);
}

function annotationLink({ properties, propertyTypes, warnings }: Context, sub: RdfTerm, sup: RdfTerm): Axiom {
  const axiom: Axiom = { kind: "SubAnnotationPropertyOf", sub: properties.name(sub), sup: properties.name(sup) };
  if (!propertyTypes.isAnnotation(sub) || !propertyTypes.isAnnotation(sup)) {
    warnings.add("a property is a sub-property of one of another type", `${sub} ${sup}`);
  }
  return axiom;
}

export function propertyChainAxiom({ graph, properties }: Context, sup: Resource, list: RdfTerm): Axiom[] {
  const chain = graph.lists.members(list).map((member) => properties.objectProperty(member));
  if (chain.length === 0) throw new Unmappable("a property chain is empty");
  return [{ kind: "SubObjectPropertyOf", chain, sup: properties.objectProperty(sup) }];
}

export function inverseOf({ properties }: Context, subject: Resource, object: RdfTerm): Axiom[] {
  if (properties.defines(subject, object)) return [];
  const [first, second] = [subject, object].map((term) => properties.objectProperty(term));
  return [{ kind: "InverseObjectProperties", first, second }];
}

export function domain(context: Context, subject: Resource, object: RdfTerm): Axiom[] {
  const { expressions, properties, propertyTypes } = context;
  if (saysNothing(context, subject, object)) return [];
  if (propertyTypes.isAnnotation(subject) && isIri(object)) {
    return [{ kind: "AnnotationPropertyDomain", property: properties.name(subject), class: annotationBound(object) }];
  }
  const expression = expressions.classExpression(object);
  return propertyTypes
    .of(subject)
    .map((type) =>
      type === "DataProperty"
        ? { kind: "DataPropertyDomain", property: properties.dataProperty(subject), class: expression }
        : { kind: "ObjectPropertyDomain", property: properties.objectProperty(subject), class: expression },
    );
}

export function range(context: Context, subject: Resource, object: RdfTerm): Axiom[] {
  const { classTypes, expressions, properties, propertyTypes } = context;
  if (saysNothing(context, subject, object)) return [];
  if (propertyTypes.isAnnotation(subject) && isIri(object)) {
    return [{ kind: "AnnotationPropertyRange", property: properties.name(subject), class: annotationBound(object) }];
  }
  if (propertyTypes.isAnnotation(subject) && classTypes.isDataRange(object)) {
    context.warnings.add("the anonymous data range of an annotation property is not checked", subject);
    return [];
  }
  if (expressions.takesData(subject, object)) {
    const property = properties.dataProperty(subject);
    return [{ kind: "DataPropertyRange", property, range: expressions.dataRange(object) }];
  }
  const property = properties.objectProperty(subject);
  return [{ kind: "ObjectPropertyRange", property, class: expressions.classExpression(object) }];
}

/** Besides `rdfs:Resource`, this covers the vocabulary's description of itself: `rdf:type rdfs:range rdfs:Class`. */
function saysNothing({ warnings }: Context, property: Resource, bound: RdfTerm): boolean {
  if (bound === RDFS.Resource) return true;
  const isHarmless = bound === OWL.Thing || (isSchemaClass(bound) && !isAxiomClass(bound));
  if (!isHarmless || !isIri(property) || !isLogicalPredicate(property)) return false;
  warnings.add("a built-in domain or range of a built-in property is ignored", property);
  return true;
}

function annotationBound(bound: Iri): Iri {
  if (isAxiomClass(bound)) throw new Unmappable(REDEFINES_VOCABULARY);
  return bound;
}

export function characteristic(context: Context, subject: Resource, kind: ObjectPropertyCharacteristic): Axiom[] {
  const { properties, propertyTypes, warnings } = context;
  const types = propertyTypes.of(subject);
  if (kind === "FunctionalObjectProperty") {
    return types.map((type) =>
      type === "DataProperty"
        ? { kind: "FunctionalDataProperty", property: properties.dataProperty(subject) }
        : { kind, property: properties.objectProperty(subject) },
    );
  }
  if (kind === "InverseFunctionalObjectProperty" && types.includes("DataProperty")) {
    warnings.add("a data property is inverse-functional, which OWL 2 DL does not allow", subject);
    return [{ kind, property: properties.dataProperty(subject) }];
  }
  return [{ kind, property: properties.objectProperty(subject) }];
}
