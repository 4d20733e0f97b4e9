import { isBlankNode, isIri, isLiteral, literalParts } from "../../rdf/term.js";
import type { BlankNode, Iri, Literal, RdfTerm, Resource } from "../../rdf/term.js";
import { NAMESPACES, OWL, RDF, RDFS, XSD } from "../../rdf/vocabulary.js";
import type { ClassExpression, DataRange, FacetRestriction, Individual } from "../model.js";
import { FACETS, isBuiltInAnnotationProperty } from "../schema-vocabulary.js";
import type { ClassTypes } from "./class-types.js";
import { only, Unmappable } from "./not-understood.js";
import type { PropertyReader } from "./property-reader.js";
import type { PropertyTypes } from "./property-types.js";
import { isAxiomClass, isMisspelt, MISSPELT, REDEFINES_VOCABULARY } from "./reserved-names.js";
import { objectsOf, type Constructor, type SchemaGraph } from "./schema-graph.js";
import { Unfolding } from "./unfolding.js";

const CARDINALITIES = new Map<Iri, { readonly bound: "Min" | "Max" | "Exact"; readonly qualified: boolean }>([
  [OWL.minCardinality, { bound: "Min", qualified: false }],
  [OWL.maxCardinality, { bound: "Max", qualified: false }],
  [OWL.cardinality, { bound: "Exact", qualified: false }],
  [OWL.minQualifiedCardinality, { bound: "Min", qualified: true }],
  [OWL.maxQualifiedCardinality, { bound: "Max", qualified: true }],
  [OWL.qualifiedCardinality, { bound: "Exact", qualified: true }],
]);

const NOT_CONSTRAINTS: readonly Iri[] = [OWL.onProperty, OWL.onProperties, OWL.onClass, OWL.onDataRange];
const UNIVERSAL: readonly RdfTerm[] = [OWL.Thing, RDFS.Resource, RDFS.Literal];
const EMPTY_DATA_RANGE: DataRange = { kind: "DataComplementOf", operand: RDFS.Literal };

/**
 * Reads data ranges and class expressions (tables 12 to 15 of the mapping). The public methods check an expression's
 * size first; that bounds the time and the depth of the private ones, which recurse.
 */
export class ExpressionReader {
  private readonly unfolding: Unfolding;

  constructor(
    private readonly graph: SchemaGraph,
    private readonly classTypes: ClassTypes,
    private readonly propertyTypes: PropertyTypes,
    private readonly properties: PropertyReader,
  ) {
    this.unfolding = new Unfolding(graph);
  }

  classExpression(term: RdfTerm): ClassExpression {
    if (isBlankNode(term)) this.unfolding.admit(term);
    return this.readClass(term);
  }

  dataRange(term: RdfTerm): DataRange {
    if (isBlankNode(term)) this.unfolding.admit(term);
    return this.readDataRange(term);
  }

  classDefinition(name: Iri, constructor: Constructor): ClassExpression {
    this.unfolding.admitConstructor(constructor);
    return this.constructClass(this.correctlySpelt(name, constructor));
  }

  datatypeDefinition(name: Iri, constructor: Constructor): DataRange {
    this.unfolding.admitConstructor(constructor);
    return this.constructDataRange(this.correctlySpelt(name, constructor));
  }

  isUsed(node: BlankNode): boolean {
    return this.unfolding.isUsed(node);
  }

  /** Whether the property is a data property here. The filler decides for a property that has both types. */
  takesData(property: RdfTerm, filler: RdfTerm | undefined): boolean {
    const types = this.propertyTypes.of(property);
    if (types.length === 1) return types[0] === "DataProperty";
    return filler !== undefined && (isLiteral(filler) || this.classTypes.isDataRange(filler));
  }

  private readClass(term: RdfTerm): ClassExpression {
    if (isLiteral(term)) throw new Unmappable("a literal stands for a class");
    if (isBlankNode(term)) return this.constructClass(this.soleConstructor(term));
    if (isAxiomClass(term)) throw new Unmappable(REDEFINES_VOCABULARY);
    if (isMisspelt(term)) throw new Unmappable(MISSPELT);
    if (this.classTypes.isDataRange(term) && !this.classTypes.isDeclaredClass(term)) {
      throw new Unmappable("a data range is used as a class");
    }
    return term === RDFS.Resource ? OWL.Thing : term;
  }

  private readDataRange(term: RdfTerm): DataRange {
    if (isLiteral(term)) throw new Unmappable("a literal stands for a data range");
    if (isBlankNode(term)) return this.constructDataRange(this.soleConstructor(term));
    if (UNIVERSAL.includes(term)) return RDFS.Literal;
    if (isMisspelt(term)) throw new Unmappable(MISSPELT);
    if (this.classTypes.isClass(term) && !this.classTypes.isDataRange(term)) {
      throw new Unmappable("a class is used as a data range");
    }
    return term;
  }

  private soleConstructor(node: BlankNode): Constructor {
    return this.correctlySpelt(node, only(this.graph.constructors.get(node), "the definition of an expression"));
  }

  /** Without a misspelt part, such as its `owl:onClass`, an expression would say more than was meant. */
  private correctlySpelt(node: Resource, constructor: Constructor): Constructor {
    const { misspeltPredicates, triples } = this.graph;
    if (misspeltPredicates.some((predicate) => triples.objects(node, predicate).length > 0)) {
      throw new Unmappable(MISSPELT);
    }
    return constructor;
  }

  private constructClass(constructor: Constructor): ClassExpression {
    if (constructor.kind === "restriction") return this.restriction(constructor);
    const [[predicate, object]] = constructor.parts;
    switch (predicate) {
      case OWL.complementOf:
        return { kind: "ObjectComplementOf", operand: this.readClass(object) };
      case OWL.oneOf: {
        const individuals = this.graph.lists.members(object).map(asIndividual);
        return individuals.length === 0 ? OWL.Nothing : { kind: "ObjectOneOf", individuals };
      }
      case OWL.intersectionOf:
      case OWL.unionOf: {
        const operands = this.graph.lists.members(object).map((member) => this.readClass(member));
        const isUnion = predicate === OWL.unionOf;
        if (operands.length > 1) return { kind: isUnion ? "ObjectUnionOf" : "ObjectIntersectionOf", operands };
        return operands.at(0) ?? (isUnion ? OWL.Nothing : OWL.Thing);
      }
      default:
        throw new Unmappable("a data range is used as a class");
    }
  }

  private constructDataRange(constructor: Constructor): DataRange {
    if (constructor.kind === "datatypeRestriction") return this.datatypeRestriction(constructor);
    const [[predicate, object]] = constructor.parts;
    switch (predicate) {
      case OWL.complementOf:
      case OWL.datatypeComplementOf:
        return { kind: "DataComplementOf", operand: this.readDataRange(object) };
      case OWL.oneOf: {
        const literals = this.graph.lists.members(object).map(asLiteral);
        return literals.length === 0 ? EMPTY_DATA_RANGE : { kind: "DataOneOf", literals };
      }
      case OWL.intersectionOf:
      case OWL.unionOf: {
        const operands = this.graph.lists.members(object).map((member) => this.readDataRange(member));
        const isUnion = predicate === OWL.unionOf;
        if (operands.length > 1) return { kind: isUnion ? "DataUnionOf" : "DataIntersectionOf", operands };
        return operands.at(0) ?? (isUnion ? EMPTY_DATA_RANGE : RDFS.Literal);
      }
      default:
        throw new Unmappable("a class is used as a data range");
    }
  }

  private datatypeRestriction(constructor: Constructor): DataRange {
    const base = only(objectsOf(constructor, OWL.onDatatype), "the owl:onDatatype of a datatype restriction");
    const list = only(objectsOf(constructor, OWL.withRestrictions), "the facet list of a datatype restriction");
    if (!isIri(base)) throw new Unmappable("the base of a datatype restriction is not a named datatype");
    const datatype = this.readDataRange(base);
    const facets = this.graph.lists.members(list).flatMap((node) => this.facets(node));
    return facets.length === 0 ? datatype : { kind: "DatatypeRestriction", datatype: base, facets };
  }

  private facets(node: RdfTerm): FacetRestriction[] {
    const parts = isLiteral(node) ? [] : this.graph.triples.describe(node);
    const facets = parts.filter(([predicate]) => predicate !== RDF.type && !isBuiltInAnnotationProperty(predicate));
    if (facets.length === 0 || facets.some(([facet]) => !FACETS.includes(facet))) {
      throw new Unmappable("a facet is missing or unknown");
    }
    return facets.map(([facet, value]) => ({ facet, value: asLiteral(value) }));
  }

  private restriction(constructor: Constructor): ClassExpression {
    const property = this.restrictedProperty(constructor);
    const constraints = constructor.parts.filter(([predicate]) => !NOT_CONSTRAINTS.includes(predicate));
    const [predicate, object] = only(constraints, "the constraint of a restriction");
    const qualifiers = objectsOf(constructor, OWL.onClass, OWL.onDataRange);
    const form = CARDINALITIES.get(predicate);
    if (!form?.qualified && qualifiers.some((qualifier) => !UNIVERSAL.includes(qualifier))) {
      throw new Unmappable("a restriction has owl:onClass or owl:onDataRange, but no qualified cardinality");
    }
    if (form !== undefined) {
      const filler = form.qualified ? only(qualifiers, "the filler of a qualified cardinality") : undefined;
      return this.cardinality(form.bound, asCardinality(object), property, filler);
    }
    if (predicate === OWL.hasSelf) {
      if (!isTrue(object)) throw new Unmappable("the value of owl:hasSelf is not true");
      return { kind: "ObjectHasSelf", property: this.properties.objectProperty(property) };
    }
    if (predicate === OWL.hasValue) {
      return isLiteral(object)
        ? { kind: "DataHasValue", property: this.properties.dataProperty(property), value: object }
        : { kind: "ObjectHasValue", property: this.properties.objectProperty(property), value: object };
    }
    const kind = predicate === OWL.someValuesFrom ? "SomeValuesFrom" : "AllValuesFrom";
    return this.takesData(property, object)
      ? { kind: `Data${kind}`, property: this.properties.dataProperty(property), filler: this.readDataRange(object) }
      : { kind: `Object${kind}`, property: this.properties.objectProperty(property), filler: this.readClass(object) };
  }

  /** All data ranges of OWL 2 are unary, so `owl:onProperties` can hold only one property. */
  private restrictedProperty(constructor: Constructor): RdfTerm {
    const listed = objectsOf(constructor, OWL.onProperties).flatMap((list) => this.graph.lists.members(list));
    return only([...objectsOf(constructor, OWL.onProperty), ...listed], "the property of a restriction");
  }

  private cardinality(
    bound: "Min" | "Max" | "Exact",
    cardinality: number,
    term: RdfTerm,
    filler: RdfTerm | undefined,
  ): ClassExpression {
    if (filler === undefined && this.propertyTypes.of(term).length > 1) {
      throw new Unmappable("a cardinality counts both the literals and the individuals of a property");
    }
    if (this.takesData(term, filler)) {
      const property = this.properties.dataProperty(term);
      const range = this.readDataRange(filler ?? RDFS.Literal);
      return { kind: `Data${bound}Cardinality`, cardinality, property, filler: range };
    }
    const property = this.properties.objectProperty(term);
    return { kind: `Object${bound}Cardinality`, cardinality, property, filler: this.readClass(filler ?? OWL.Thing) };
  }
}

export function asIndividual(term: RdfTerm): Individual {
  if (isLiteral(term)) throw new Unmappable("a literal stands for an individual");
  return term;
}

export function asLiteral(term: RdfTerm): Literal {
  if (!isLiteral(term)) throw new Unmappable("an IRI or a blank node stands for a literal");
  return term;
}

function asCardinality(term: RdfTerm): number {
  const { lexical, datatype } = literalParts(asLiteral(term));
  const isWhole = /^(\+?\d+(\.0*)?|-0+)$/.test(lexical.trim()) && datatype.startsWith(`<${NAMESPACES.xsd}`);
  if (!isWhole) throw new Unmappable("a cardinality is not a non-negative integer");
  const cardinality = Math.abs(Number(lexical));
  if (!Number.isSafeInteger(cardinality)) throw new Unmappable("a cardinality is 2^53 or more");
  return cardinality;
}

function isTrue(term: RdfTerm): boolean {
  const { lexical, datatype } = literalParts(asLiteral(term));
  return lexical.trim() === "true" || (lexical.trim() === "1" && datatype === XSD.boolean);
}
