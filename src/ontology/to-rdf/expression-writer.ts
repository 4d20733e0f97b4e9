import { literal, type Iri, type RdfTerm, type Resource } from "../../rdf/term.js";
import { OWL, RDFS, XSD } from "../../rdf/vocabulary.js";
import type { Part } from "../from-rdf/schema-graph.js";
import type { ClassExpression, DataRange, ObjectPropertyExpression } from "../model.js";
import type { EntityTypes } from "./entity-types.js";
import type { NodeWriter } from "./node-writer.js";

type Cardinality = Extract<ClassExpression, { readonly cardinality: number }>;

const MIN = { plain: OWL.minCardinality, qualified: OWL.minQualifiedCardinality };
const MAX = { plain: OWL.maxCardinality, qualified: OWL.maxQualifiedCardinality };
const EXACT = { plain: OWL.cardinality, qualified: OWL.qualifiedCardinality };

const BOUNDS: Readonly<Record<Cardinality["kind"], typeof MIN>> = {
  ObjectMinCardinality: MIN,
  ObjectMaxCardinality: MAX,
  ObjectExactCardinality: EXACT,
  DataMinCardinality: MIN,
  DataMaxCardinality: MAX,
  DataExactCardinality: EXACT,
};

/** Writes an expression's triples, with blank nodes of its own, and gives its main node (table 1 of the mapping). */
export class ExpressionWriter {
  constructor(
    private readonly nodes: NodeWriter,
    private readonly types: EntityTypes,
  ) {}

  readonly objectProperty = (property: ObjectPropertyExpression): Resource =>
    typeof property === "string"
      ? this.types.use("ObjectProperty", property)
      : this.nodes.node(undefined, [OWL.inverseOf, this.objectProperty(property.property)]);

  readonly dataProperty = (property: Iri): Iri => this.types.use("DataProperty", property);

  readonly annotationProperty = (property: Iri): Iri => this.types.use("AnnotationProperty", property);

  readonly dataRange = (range: DataRange): Resource => {
    if (typeof range === "string") return this.types.use("Datatype", range);
    const { nodes } = this;
    switch (range.kind) {
      case "DataIntersectionOf":
        return nodes.node(RDFS.Datatype, [OWL.intersectionOf, nodes.list(range.operands.map(this.dataRange))]);
      case "DataUnionOf":
        return nodes.node(RDFS.Datatype, [OWL.unionOf, nodes.list(range.operands.map(this.dataRange))]);
      case "DataComplementOf":
        return nodes.node(RDFS.Datatype, [OWL.datatypeComplementOf, this.dataRange(range.operand)]);
      case "DataOneOf":
        return nodes.node(RDFS.Datatype, [OWL.oneOf, nodes.list(range.literals)]);
      case "DatatypeRestriction": {
        const facets = nodes.list(range.facets.map(({ facet, value }) => nodes.node(undefined, [facet, value])));
        const base = this.dataRange(range.datatype);
        return nodes.node(RDFS.Datatype, [OWL.onDatatype, base], [OWL.withRestrictions, facets]);
      }
    }
  };

  readonly class = (expression: ClassExpression): Resource => {
    if (typeof expression === "string") return this.types.use("Class", expression);
    const { nodes, objectProperty, dataProperty, dataRange } = this;
    switch (expression.kind) {
      case "ObjectIntersectionOf":
        return nodes.node(OWL.Class, [OWL.intersectionOf, nodes.list(expression.operands.map(this.class))]);
      case "ObjectUnionOf":
        return nodes.node(OWL.Class, [OWL.unionOf, nodes.list(expression.operands.map(this.class))]);
      case "ObjectComplementOf":
        return nodes.node(OWL.Class, [OWL.complementOf, this.class(expression.operand)]);
      case "ObjectOneOf":
        return nodes.node(OWL.Class, [OWL.oneOf, nodes.list(expression.individuals)]);
      case "ObjectSomeValuesFrom":
        return this.restriction(objectProperty(expression.property), [
          OWL.someValuesFrom,
          this.class(expression.filler),
        ]);
      case "ObjectAllValuesFrom":
        return this.restriction(objectProperty(expression.property), [
          OWL.allValuesFrom,
          this.class(expression.filler),
        ]);
      case "ObjectHasValue":
        return this.restriction(objectProperty(expression.property), [OWL.hasValue, expression.value]);
      case "ObjectHasSelf":
        return this.restriction(objectProperty(expression.property), [OWL.hasSelf, literal("true", XSD.boolean)]);
      case "ObjectMinCardinality":
      case "ObjectMaxCardinality":
      case "ObjectExactCardinality":
        return this.cardinality(expression, objectProperty(expression.property), [
          OWL.onClass,
          this.class(expression.filler),
        ]);
      case "DataSomeValuesFrom":
        return this.restriction(dataProperty(expression.property), [OWL.someValuesFrom, dataRange(expression.filler)]);
      case "DataAllValuesFrom":
        return this.restriction(dataProperty(expression.property), [OWL.allValuesFrom, dataRange(expression.filler)]);
      case "DataHasValue":
        return this.restriction(dataProperty(expression.property), [OWL.hasValue, expression.value]);
      case "DataMinCardinality":
      case "DataMaxCardinality":
      case "DataExactCardinality":
        return this.cardinality(expression, dataProperty(expression.property), [
          OWL.onDataRange,
          dataRange(expression.filler),
        ]);
    }
  };

  private cardinality({ kind, cardinality, filler }: Cardinality, property: Resource, qualifier: Part): Resource {
    const count = literal(String(cardinality), XSD.nonNegativeInteger);
    return filler === OWL.Thing || filler === RDFS.Literal
      ? this.restriction(property, [BOUNDS[kind].plain, count])
      : this.restriction(property, [BOUNDS[kind].qualified, count], qualifier);
  }

  private restriction(property: RdfTerm, ...constraint: Part[]): Resource {
    return this.nodes.node(OWL.Restriction, [OWL.onProperty, property], ...constraint);
  }
}
