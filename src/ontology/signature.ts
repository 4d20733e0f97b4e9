import { literalParts, isLiteral, type Iri, type Literal } from "../rdf/term.js";
import type {
  Annotation,
  Axiom,
  ClassExpression,
  DataArgument,
  DataRange,
  EntityType,
  Individual,
  IndividualArgument,
  ObjectPropertyExpression,
  SwrlAtom,
} from "./model.js";

export interface Signature {
  readonly classes: Set<Iri>;
  /** Those of literals included. */
  readonly datatypes: Set<Iri>;
  readonly objectProperties: Set<Iri>;
  readonly dataProperties: Set<Iri>;
  readonly annotationProperties: Set<Iri>;
  readonly individuals: Set<Individual>;
}

/** The entities and individuals that the axioms mention, built-in ones included. */
export function signatureOf(axioms: Iterable<Axiom>): Signature {
  const collector = new Collector();
  for (const axiom of axioms) collector.axiom(axiom);
  return collector.signature;
}

const SET_OF_TYPE: Readonly<Record<EntityType, keyof Signature>> = {
  Class: "classes",
  Datatype: "datatypes",
  ObjectProperty: "objectProperties",
  DataProperty: "dataProperties",
  AnnotationProperty: "annotationProperties",
  NamedIndividual: "individuals",
};

class Collector {
  readonly signature: Signature = {
    classes: new Set(),
    datatypes: new Set(),
    objectProperties: new Set(),
    dataProperties: new Set(),
    annotationProperties: new Set(),
    individuals: new Set(),
  };

  axiom(axiom: Axiom): void {
    const { dataProperties, annotationProperties } = this.signature;
    this.annotations(axiom.annotations);
    switch (axiom.kind) {
      case "Declaration":
        this.signature[SET_OF_TYPE[axiom.type]].add(axiom.entity);
        break;
      case "SubClassOf":
        this.class(axiom.sub);
        this.class(axiom.sup);
        break;
      case "EquivalentClasses":
      case "DisjointClasses":
        for (const member of axiom.classes) this.class(member);
        break;
      case "DisjointUnion":
        for (const member of [axiom.class, ...axiom.classes]) this.class(member);
        break;
      case "SubObjectPropertyOf":
        for (const property of [...axiom.chain, axiom.sup]) this.objectProperty(property);
        break;
      case "EquivalentObjectProperties":
      case "DisjointObjectProperties":
        for (const property of axiom.properties) this.objectProperty(property);
        break;
      case "InverseObjectProperties":
        this.objectProperty(axiom.first);
        this.objectProperty(axiom.second);
        break;
      case "ObjectPropertyDomain":
      case "ObjectPropertyRange":
        this.objectProperty(axiom.property);
        this.class(axiom.class);
        break;
      case "FunctionalObjectProperty":
      case "InverseFunctionalObjectProperty":
      case "ReflexiveObjectProperty":
      case "IrreflexiveObjectProperty":
      case "SymmetricObjectProperty":
      case "AsymmetricObjectProperty":
      case "TransitiveObjectProperty":
        this.objectProperty(axiom.property);
        break;
      case "SubDataPropertyOf":
        dataProperties.add(axiom.sub).add(axiom.sup);
        break;
      case "EquivalentDataProperties":
      case "DisjointDataProperties":
        for (const property of axiom.properties) dataProperties.add(property);
        break;
      case "DataPropertyDomain":
        dataProperties.add(axiom.property);
        this.class(axiom.class);
        break;
      case "DataPropertyRange":
        dataProperties.add(axiom.property);
        this.dataRange(axiom.range);
        break;
      case "FunctionalDataProperty":
        dataProperties.add(axiom.property);
        break;
      case "DatatypeDefinition":
        this.dataRange(axiom.datatype);
        this.dataRange(axiom.range);
        break;
      case "HasKey":
        this.class(axiom.class);
        for (const property of axiom.objectProperties) this.objectProperty(property);
        for (const property of axiom.dataProperties) dataProperties.add(property);
        break;
      case "SameIndividual":
      case "DifferentIndividuals":
        for (const individual of axiom.individuals) this.argument(individual);
        break;
      case "ClassAssertion":
        this.class(axiom.class);
        this.argument(axiom.individual);
        break;
      case "ObjectPropertyAssertion":
      case "NegativeObjectPropertyAssertion":
        this.objectProperty(axiom.property);
        this.argument(axiom.subject);
        this.argument(axiom.object);
        break;
      case "DataPropertyAssertion":
      case "NegativeDataPropertyAssertion":
        dataProperties.add(axiom.property);
        this.argument(axiom.subject);
        this.literal(axiom.value);
        break;
      case "AnnotationAssertion":
        this.annotations([{ property: axiom.property, value: axiom.value }]);
        break;
      case "SubAnnotationPropertyOf":
        annotationProperties.add(axiom.sub).add(axiom.sup);
        break;
      case "AnnotationPropertyDomain":
      case "AnnotationPropertyRange":
        annotationProperties.add(axiom.property);
        break;
      case "DLSafeRule":
        for (const atom of [...axiom.body, ...axiom.head]) this.atom(atom);
        break;
    }
  }

  private annotations(annotations: readonly Annotation[] = []): void {
    for (const annotation of annotations) {
      this.signature.annotationProperties.add(annotation.property);
      if (isLiteral(annotation.value)) this.literal(annotation.value);
      this.annotations(annotation.annotations);
    }
  }

  private class(expression: ClassExpression): void {
    if (typeof expression === "string") {
      this.signature.classes.add(expression);
      return;
    }
    switch (expression.kind) {
      case "ObjectIntersectionOf":
      case "ObjectUnionOf":
        for (const operand of expression.operands) this.class(operand);
        break;
      case "ObjectComplementOf":
        this.class(expression.operand);
        break;
      case "ObjectOneOf":
        for (const individual of expression.individuals) this.argument(individual);
        break;
      case "ObjectSomeValuesFrom":
      case "ObjectAllValuesFrom":
      case "ObjectMinCardinality":
      case "ObjectMaxCardinality":
      case "ObjectExactCardinality":
        this.objectProperty(expression.property);
        this.class(expression.filler);
        break;
      case "ObjectHasValue":
        this.objectProperty(expression.property);
        this.argument(expression.value);
        break;
      case "ObjectHasSelf":
        this.objectProperty(expression.property);
        break;
      case "DataSomeValuesFrom":
      case "DataAllValuesFrom":
      case "DataMinCardinality":
      case "DataMaxCardinality":
      case "DataExactCardinality":
        this.signature.dataProperties.add(expression.property);
        this.dataRange(expression.filler);
        break;
      case "DataHasValue":
        this.signature.dataProperties.add(expression.property);
        this.literal(expression.value);
        break;
    }
  }

  private dataRange(range: DataRange): void {
    if (typeof range === "string") {
      this.signature.datatypes.add(range);
      return;
    }
    switch (range.kind) {
      case "DataIntersectionOf":
      case "DataUnionOf":
        for (const operand of range.operands) this.dataRange(operand);
        break;
      case "DataComplementOf":
        this.dataRange(range.operand);
        break;
      case "DataOneOf":
        for (const literal of range.literals) this.literal(literal);
        break;
      case "DatatypeRestriction":
        this.dataRange(range.datatype);
        for (const { value } of range.facets) this.literal(value);
        break;
    }
  }

  private atom(atom: SwrlAtom): void {
    switch (atom.kind) {
      case "ClassAtom":
        this.class(atom.class);
        this.argument(atom.argument);
        break;
      case "DataRangeAtom":
        this.dataRange(atom.range);
        this.argument(atom.argument);
        break;
      case "ObjectPropertyAtom":
        this.objectProperty(atom.property);
        this.argument(atom.subject);
        this.argument(atom.object);
        break;
      case "DataPropertyAtom":
        this.signature.dataProperties.add(atom.property);
        this.argument(atom.subject);
        this.argument(atom.value);
        break;
      case "SameIndividualAtom":
      case "DifferentIndividualsAtom":
        this.argument(atom.first);
        this.argument(atom.second);
        break;
      case "BuiltInAtom":
        for (const argument of atom.arguments) this.argument(argument);
        break;
    }
  }

  private objectProperty(property: ObjectPropertyExpression): void {
    this.signature.objectProperties.add(typeof property === "string" ? property : property.property);
  }

  private argument(argument: IndividualArgument | DataArgument): void {
    if (typeof argument !== "string") return;
    if (isLiteral(argument)) this.literal(argument);
    else this.signature.individuals.add(argument);
  }

  private literal(literal: Literal): void {
    this.signature.datatypes.add(literalParts(literal).datatype);
  }
}
