/** Sections 9 and 10 of the structural specification: axioms and annotations. */
import type { Iri, RdfTerm } from "../../rdf/term.js";
import type { Annotation, Axiom, ObjectPropertyExpression } from "../model.js";
import {
  alike,
  IRI,
  listOf,
  LITERAL,
  RESOURCE,
  type Arguments,
  type Category,
  type Shape,
  type Shapes,
} from "./arguments.js";
import {
  ANNOTATION_PROPERTY,
  CLASS,
  CLASS_EXPRESSION,
  DATA_PROPERTY,
  DATA_RANGE,
  DATATYPE,
  INDIVIDUAL,
  PROPERTY_EXPRESSION,
} from "./expression-shapes.js";
import { rule } from "./rule-shapes.js";

const ANNOTATION_VALUE: Category<RdfTerm> = {
  description: "an IRI, a literal or an anonymous individual",
  ofTerm: (term) => term,
  shapes: {},
};

export const ANNOTATION: Category<Annotation> = {
  description: "an annotation",
  shapes: {
    Annotation: annotated((args) => ({ property: args.one(ANNOTATION_PROPERTY), value: args.one(ANNOTATION_VALUE) })),
  },
};

function annotated<Value extends object>(shape: Shape<Value>): Shape<Value> {
  return (args) => {
    if (!args.nextIs("Annotation")) return shape(args);
    const annotations: Annotation[] = [];
    while (args.nextIs("Annotation")) annotations.push(args.one(ANNOTATION));
    return { ...shape(args), annotations };
  };
}

const DECLARED: Category<Axiom> = {
  description: "Class, Datatype, ObjectProperty, DataProperty, AnnotationProperty or NamedIndividual",
  shapes: alike(
    ["Class", "Datatype", "ObjectProperty", "DataProperty", "AnnotationProperty", "NamedIndividual"],
    (type, args) => ({ kind: "Declaration", type, entity: args.one(IRI) }),
  ),
};

const CHAIN: Category<ObjectPropertyExpression[]> = {
  description: "ObjectPropertyChain",
  shapes: { ObjectPropertyChain: (args) => [args.one(PROPERTY_EXPRESSION), ...args.rest(PROPERTY_EXPRESSION)] },
};

const OBJECT_KEYS = listOf("", PROPERTY_EXPRESSION);
const DATA_KEYS = listOf("", DATA_PROPERTY);

/** Functional syntax tells the two kinds of property apart by parentheses, and OWL/XML by their elements. */
function hasKey(args: Arguments): Axiom {
  const key = { kind: "HasKey", class: args.one(CLASS_EXPRESSION) } as const;
  if (args.nextIs("")) return { ...key, objectProperties: args.one(OBJECT_KEYS), dataProperties: args.one(DATA_KEYS) };
  const objectProperties: ObjectPropertyExpression[] = [];
  const dataProperties: Iri[] = [];
  while (args.areLeft) {
    if (args.nextIs("DataProperty")) dataProperties.push(args.one(DATA_PROPERTY));
    else objectProperties.push(args.one(TYPED_OBJECT_KEY));
  }
  return { ...key, objectProperties, dataProperties };
}

const TYPED_OBJECT_KEY: Category<ObjectPropertyExpression> = {
  description: "the key's object properties and data properties",
  shapes: PROPERTY_EXPRESSION.shapes,
};

const CLASS_AXIOMS: Shapes<Axiom> = {
  SubClassOf: (args) => ({ kind: "SubClassOf", sub: args.one(CLASS_EXPRESSION), sup: args.one(CLASS_EXPRESSION) }),
  ...alike(["EquivalentClasses", "DisjointClasses"], (kind, args) => ({ kind, classes: args.rest(CLASS_EXPRESSION) })),
  DisjointUnion: (args) => ({ kind: "DisjointUnion", class: args.one(CLASS), classes: args.rest(CLASS_EXPRESSION) }),
};

const OBJECT_PROPERTY_AXIOMS: Shapes<Axiom> = {
  SubObjectPropertyOf: (args) => ({
    kind: "SubObjectPropertyOf",
    chain: args.nextIs("ObjectPropertyChain") ? args.one(CHAIN) : [args.one(PROPERTY_EXPRESSION)],
    sup: args.one(PROPERTY_EXPRESSION),
  }),
  ...alike(["EquivalentObjectProperties", "DisjointObjectProperties"], (kind, args) => ({
    kind,
    properties: args.rest(PROPERTY_EXPRESSION),
  })),
  InverseObjectProperties: (args) => ({
    kind: "InverseObjectProperties",
    first: args.one(PROPERTY_EXPRESSION),
    second: args.one(PROPERTY_EXPRESSION),
  }),
  ...alike(["ObjectPropertyDomain", "ObjectPropertyRange"], (kind, args) => ({
    kind,
    property: args.one(PROPERTY_EXPRESSION),
    class: args.one(CLASS_EXPRESSION),
  })),
  ...alike(
    [
      "FunctionalObjectProperty",
      "InverseFunctionalObjectProperty",
      "ReflexiveObjectProperty",
      "IrreflexiveObjectProperty",
      "SymmetricObjectProperty",
      "AsymmetricObjectProperty",
      "TransitiveObjectProperty",
    ],
    (kind, args) => ({ kind, property: args.one(PROPERTY_EXPRESSION) }),
  ),
};

const DATA_PROPERTY_AXIOMS: Shapes<Axiom> = {
  SubDataPropertyOf: (args) => ({
    kind: "SubDataPropertyOf",
    sub: args.one(DATA_PROPERTY),
    sup: args.one(DATA_PROPERTY),
  }),
  ...alike(["EquivalentDataProperties", "DisjointDataProperties"], (kind, args) => ({
    kind,
    properties: args.rest(DATA_PROPERTY),
  })),
  DataPropertyDomain: (args) => ({
    kind: "DataPropertyDomain",
    property: args.one(DATA_PROPERTY),
    class: args.one(CLASS_EXPRESSION),
  }),
  DataPropertyRange: (args) => ({
    kind: "DataPropertyRange",
    property: args.one(DATA_PROPERTY),
    range: args.one(DATA_RANGE),
  }),
  FunctionalDataProperty: (args) => ({ kind: "FunctionalDataProperty", property: args.one(DATA_PROPERTY) }),
};

const ASSERTIONS: Shapes<Axiom> = {
  ...alike(["SameIndividual", "DifferentIndividuals"], (kind, args) => ({ kind, individuals: args.rest(INDIVIDUAL) })),
  ClassAssertion: (args) => ({
    kind: "ClassAssertion",
    class: args.one(CLASS_EXPRESSION),
    individual: args.one(INDIVIDUAL),
  }),
  ...alike(["ObjectPropertyAssertion", "NegativeObjectPropertyAssertion"], (kind, args) => ({
    kind,
    property: args.one(PROPERTY_EXPRESSION),
    subject: args.one(INDIVIDUAL),
    object: args.one(INDIVIDUAL),
  })),
  ...alike(["DataPropertyAssertion", "NegativeDataPropertyAssertion"], (kind, args) => ({
    kind,
    property: args.one(DATA_PROPERTY),
    subject: args.one(INDIVIDUAL),
    value: args.one(LITERAL),
  })),
};

const ANNOTATION_AXIOMS: Shapes<Axiom> = {
  AnnotationAssertion: (args) => ({
    kind: "AnnotationAssertion",
    property: args.one(ANNOTATION_PROPERTY),
    subject: args.one(RESOURCE),
    value: args.one(ANNOTATION_VALUE),
  }),
  SubAnnotationPropertyOf: (args) => ({
    kind: "SubAnnotationPropertyOf",
    sub: args.one(ANNOTATION_PROPERTY),
    sup: args.one(ANNOTATION_PROPERTY),
  }),
  ...alike(["AnnotationPropertyDomain", "AnnotationPropertyRange"], (kind, args) => ({
    kind,
    property: args.one(ANNOTATION_PROPERTY),
    class: args.one(IRI),
  })),
};

const UNANNOTATED_AXIOMS: Shapes<Axiom> = {
  Declaration: (args) => args.one(DECLARED),
  ...CLASS_AXIOMS,
  ...OBJECT_PROPERTY_AXIOMS,
  ...DATA_PROPERTY_AXIOMS,
  DatatypeDefinition: (args) => ({
    kind: "DatatypeDefinition",
    datatype: args.one(DATATYPE),
    range: args.one(DATA_RANGE),
  }),
  HasKey: hasKey,
  ...ASSERTIONS,
  ...ANNOTATION_AXIOMS,
  DLSafeRule: rule,
};

export const AXIOM: Category<Axiom> = {
  description: "an axiom",
  shapes: Object.fromEntries(Object.entries(UNANNOTATED_AXIOMS).map(([name, shape]) => [name, annotated(shape)])),
};
