/** Axioms of every kind, as fast-check arbitraries. Each name has one entity type, and lists have distinct members. */
import fc from "fast-check";
import { iri, languageLiteral, literal } from "../../src/rdf/term.js";
import { OWL, RDFS, XSD } from "../../src/rdf/vocabulary.js";

export const NAMESPACE = "http://example.org/";

const names = (...locals) => fc.constantFrom(...locals.map((local) => iri(NAMESPACE + local)));
const ofKind = (kinds, fields) =>
  fc.record({ kind: fc.constantFrom(...kinds.split(" ")), ...fields }, { noNullPrototype: true });
const several = (member, minLength = 2) =>
  fc.uniqueArray(member, { minLength, maxLength: 3, selector: (value) => JSON.stringify(value) });
const record = (fields) => fc.record(fields, { noNullPrototype: true });

const ENTITIES = {
  Class: names("A", "B", "C", "Größe", "path/D(1)"),
  Datatype: names("T", "U"),
  ObjectProperty: names("r", "s", "t", "part-of"),
  DataProperty: names("d", "e", "f"),
  AnnotationProperty: names("note", "source"),
  NamedIndividual: names("a", "b", "c", "1.x"),
};
const { Class: named, DataProperty: dataProperty } = ENTITIES;
const annotationProperty = fc.oneof(ENTITIES.AnnotationProperty, fc.constant(RDFS.label));

const text = fc.string({ unit: fc.constantFrom(..."ab \"\\\n\r\t#()<>&@^'né😀"), maxLength: 6 });
const integer = fc.integer({ min: -9, max: 99 }).map((value) => literal(String(value), XSD.integer));
const value = fc.oneof(
  text.map((lexical) => literal(lexical)),
  fc.tuple(text, fc.constantFrom("en", "de-ch")).map(([lexical, tag]) => languageLiteral(lexical, tag)),
  integer,
  fc.constant(literal("true", XSD.boolean)),
);
const cardinality = fc.nat(3);
const property = fc.oneof(
  { weight: 3, arbitrary: ENTITIES.ObjectProperty },
  ofKind("ObjectInverseOf", { property: ENTITIES.ObjectProperty }),
);

function dataRange(depth) {
  const datatype = fc.oneof(ENTITIES.Datatype, fc.constantFrom(XSD.integer, XSD.string, RDFS.Literal));
  if (depth === 0) return datatype;
  const inner = dataRange(depth - 1);
  const facet = record({ facet: fc.constantFrom(XSD.minInclusive, XSD.maxExclusive), value: integer });
  return fc.oneof(
    datatype,
    ofKind("DataIntersectionOf DataUnionOf", { operands: several(inner) }),
    ofKind("DataComplementOf", { operand: inner }),
    ofKind("DataOneOf", { literals: several(value, 1) }),
    ofKind("DatatypeRestriction", { datatype: fc.constant(XSD.integer), facets: several(facet, 1) }),
  );
}

function classExpression(depth, individual) {
  const atomic = fc.oneof({ weight: 5, arbitrary: named }, fc.constantFrom(OWL.Thing, OWL.Nothing));
  if (depth === 0) return atomic;
  const filler = classExpression(depth - 1, individual);
  const data = { property: dataProperty, filler: dataRange(depth) };
  return fc.oneof(
    { weight: 4, arbitrary: atomic },
    ofKind("ObjectIntersectionOf ObjectUnionOf", { operands: several(filler) }),
    ofKind("ObjectComplementOf", { operand: filler }),
    ofKind("ObjectOneOf", { individuals: several(individual, 1) }),
    ofKind("ObjectSomeValuesFrom ObjectAllValuesFrom", { property, filler }),
    ofKind("ObjectHasValue", { property, value: individual }),
    ofKind("ObjectHasSelf", { property }),
    ofKind("ObjectMinCardinality ObjectMaxCardinality ObjectExactCardinality", { cardinality, property, filler }),
    ofKind("DataSomeValuesFrom DataAllValuesFrom", data),
    ofKind("DataHasValue", { property: dataProperty, value }),
    ofKind("DataMinCardinality DataMaxCardinality DataExactCardinality", { cardinality, ...data }),
  );
}

function atom(expression) {
  const variable = ofKind("Variable", { name: names("x", "y", "z") });
  const object = fc.oneof(variable, ENTITIES.NamedIndividual);
  const datum = fc.oneof(variable, value);
  const builtin = fc.constantFrom("add", "lessThan").map((name) => iri(`http://www.w3.org/2003/11/swrlb#${name}`));
  return fc.oneof(
    ofKind("ClassAtom", { class: expression, argument: object }),
    ofKind("DataRangeAtom", { range: dataRange(1), argument: datum }),
    ofKind("ObjectPropertyAtom", { property, subject: object, object }),
    ofKind("DataPropertyAtom", { property: dataProperty, subject: object, value: datum }),
    ofKind("SameIndividualAtom DifferentIndividualsAtom", { first: object, second: object }),
    ofKind("BuiltInAtom", { builtin, arguments: several(datum, 1) }),
  );
}

function sometimesAnnotated(bare, annotation) {
  const annotated = fc.tuple(bare, several(annotation, 1)).map(([item, annotations]) => ({ ...item, annotations }));
  return fc.oneof({ weight: 3, arbitrary: bare }, annotated);
}

/** Anonymous individuals are off unless asked for, because readers rename them. */
export function randomAxiom({ annotations = true, anonymous = false } = {}) {
  const individual = anonymous
    ? fc.oneof(ENTITIES.NamedIndividual, fc.constantFrom("_:m", "_:n"))
    : ENTITIES.NamedIndividual;
  const expression = classExpression(2, individual);
  const range = dataRange(2);
  const annotationValue = fc.oneof(value, individual);
  const characteristics = "Functional InverseFunctional Reflexive Irreflexive Symmetric Asymmetric Transitive";
  const bare = fc.oneof(
    fc.oneof(
      ...Object.entries(ENTITIES).map(([type, entity]) => ofKind("Declaration", { type: fc.constant(type), entity })),
    ),
    ofKind("SubClassOf", { sub: expression, sup: expression }),
    ofKind("EquivalentClasses DisjointClasses", { classes: several(expression) }),
    ofKind("DisjointUnion", { class: named, classes: several(expression) }),
    ofKind("SubObjectPropertyOf", { chain: fc.array(property, { minLength: 1, maxLength: 3 }), sup: property }),
    ofKind("EquivalentObjectProperties DisjointObjectProperties", { properties: several(property) }),
    ofKind("InverseObjectProperties", { first: property, second: property }),
    ofKind("ObjectPropertyDomain ObjectPropertyRange", { property, class: expression }),
    ofKind(characteristics.replace(/\w+/g, "$&ObjectProperty"), { property }),
    ofKind("SubDataPropertyOf", { sub: dataProperty, sup: dataProperty }),
    ofKind("EquivalentDataProperties DisjointDataProperties", { properties: several(dataProperty) }),
    ofKind("DataPropertyDomain", { property: dataProperty, class: expression }),
    ofKind("DataPropertyRange", { property: dataProperty, range }),
    ofKind("FunctionalDataProperty", { property: dataProperty }),
    ofKind("DatatypeDefinition", { datatype: ENTITIES.Datatype, range }),
    ofKind("HasKey", {
      class: expression,
      objectProperties: several(property, 0),
      dataProperties: several(dataProperty, 0),
    }).filter((key) => key.objectProperties.length + key.dataProperties.length > 0),
    ofKind("SameIndividual DifferentIndividuals", { individuals: several(individual) }),
    ofKind("ClassAssertion", { class: expression, individual }),
    ofKind("ObjectPropertyAssertion NegativeObjectPropertyAssertion", {
      property,
      subject: individual,
      object: individual,
    }),
    ofKind("DataPropertyAssertion NegativeDataPropertyAssertion", {
      property: dataProperty,
      subject: individual,
      value,
    }),
    ofKind("AnnotationAssertion", {
      property: annotationProperty,
      subject: fc.oneof(named, individual),
      value: annotationValue,
    }),
    ofKind("SubAnnotationPropertyOf", { sub: ENTITIES.AnnotationProperty, sup: annotationProperty }),
    ofKind("AnnotationPropertyDomain AnnotationPropertyRange", { property: ENTITIES.AnnotationProperty, class: named }),
    ofKind("DLSafeRule", { body: several(atom(expression), 0), head: several(atom(expression), 0) }),
  );
  if (!annotations) return bare;
  const annotation = record({ property: annotationProperty, value: annotationValue });
  return sometimesAnnotated(bare, sometimesAnnotated(annotation, annotation));
}
