/** Sections 5 to 8 of the structural specification: entities, property expressions, data ranges and classes. */
import { OWL, RDFS } from "../../rdf/vocabulary.js";
import { inverseExpression } from "../expressions.js";
import type { ClassExpression, DataRange, FacetRestriction, Individual, ObjectPropertyExpression } from "../model.js";
import { alike, entity, extended, IRI, LITERAL, RESOURCE, type Arguments, type Category } from "./arguments.js";

export const CLASS = entity("Class", "a class");
export const DATATYPE = entity("Datatype", "a datatype");
export const DATA_PROPERTY = entity("DataProperty", "a data property");
export const ANNOTATION_PROPERTY = entity("AnnotationProperty", "an annotation property");
const OBJECT_PROPERTY = entity("ObjectProperty", "an object property");

export const INDIVIDUAL: Category<Individual> = extended(RESOURCE, "an individual", {
  NamedIndividual: (args) => args.one(IRI),
});

export const PROPERTY_EXPRESSION: Category<ObjectPropertyExpression> = extended(OBJECT_PROPERTY, "an object property", {
  ObjectInverseOf: (args) => inverseExpression(args.one(PROPERTY_EXPRESSION)),
});

const FACET_RESTRICTION: Category<FacetRestriction> = {
  description: "a facet",
  shapes: { FacetRestriction: facetAndValue },
};

function facetAndValue(args: Arguments): FacetRestriction {
  return { facet: args.one(IRI), value: args.one(LITERAL) };
}

/** OWL/XML wraps each pair in an element. */
function facets(args: Arguments): FacetRestriction[] {
  const pairs: FacetRestriction[] = [];
  while (args.areLeft) pairs.push(args.nextIs("FacetRestriction") ? args.one(FACET_RESTRICTION) : facetAndValue(args));
  return pairs;
}

export const DATA_RANGE: Category<DataRange> = extended<DataRange, DataRange>(DATATYPE, "a data range", {
  ...alike(["DataIntersectionOf", "DataUnionOf"], (kind, args) => ({ kind, operands: args.rest(DATA_RANGE) })),
  DataComplementOf: (args) => ({ kind: "DataComplementOf", operand: args.one(DATA_RANGE) }),
  DataOneOf: (args) => ({ kind: "DataOneOf", literals: args.rest(LITERAL) }),
  DatatypeRestriction: (args) => ({ kind: "DatatypeRestriction", datatype: args.one(DATATYPE), facets: facets(args) }),
});

export const CLASS_EXPRESSION: Category<ClassExpression> = extended<ClassExpression, ClassExpression>(
  CLASS,
  "a class expression",
  {
    ...alike(["ObjectIntersectionOf", "ObjectUnionOf"], (kind, args) => ({
      kind,
      operands: args.rest(CLASS_EXPRESSION),
    })),
    ObjectComplementOf: (args) => ({ kind: "ObjectComplementOf", operand: args.one(CLASS_EXPRESSION) }),
    ObjectOneOf: (args) => ({ kind: "ObjectOneOf", individuals: args.rest(INDIVIDUAL) }),
    ...alike(["ObjectSomeValuesFrom", "ObjectAllValuesFrom"], (kind, args) => ({
      kind,
      property: args.one(PROPERTY_EXPRESSION),
      filler: args.one(CLASS_EXPRESSION),
    })),
    ObjectHasValue: (args) => ({
      kind: "ObjectHasValue",
      property: args.one(PROPERTY_EXPRESSION),
      value: args.one(INDIVIDUAL),
    }),
    ObjectHasSelf: (args) => ({ kind: "ObjectHasSelf", property: args.one(PROPERTY_EXPRESSION) }),
    ...alike(["ObjectMinCardinality", "ObjectMaxCardinality", "ObjectExactCardinality"], (kind, args) => ({
      kind,
      cardinality: args.cardinality(),
      property: args.one(PROPERTY_EXPRESSION),
      filler: args.optional(CLASS_EXPRESSION) ?? OWL.Thing,
    })),
    ...alike(["DataSomeValuesFrom", "DataAllValuesFrom"], (kind, args) => ({
      kind,
      property: args.one(DATA_PROPERTY),
      filler: args.one(DATA_RANGE),
    })),
    DataHasValue: (args) => ({ kind: "DataHasValue", property: args.one(DATA_PROPERTY), value: args.one(LITERAL) }),
    ...alike(["DataMinCardinality", "DataMaxCardinality", "DataExactCardinality"], (kind, args) => ({
      kind,
      cardinality: args.cardinality(),
      property: args.one(DATA_PROPERTY),
      filler: args.optional(DATA_RANGE) ?? RDFS.Literal,
    })),
  },
);
