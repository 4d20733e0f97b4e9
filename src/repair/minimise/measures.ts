/** Definition 1 and Table 2 of "Simplifying Description Logic Ontologies", extended from EL to OWL 2. */
import type { Axiom, ClassExpression, DataRange } from "../../ontology/model.js";
import { RDFS } from "../../rdf/vocabulary.js";
import { getOrCreate } from "../../support/collections.js";
import { Spellings } from "./spellings.js";
import { expressionsOf, partsOf, subconceptsOf } from "./terminology.js";

export interface Measures {
  /** The references to classes, properties, individuals, datatypes and literals. */
  readonly size: number;
  /** The different class expressions that are not names. */
  readonly complexConcepts: number;
  /** How often those occur. */
  readonly complexOccurrences: number;
}

const sizes = new WeakMap<object, number>();

/** A conjunction on the right of an inclusion only lists inclusions, and is not counted as a concept. */
export function measuresOf(terminology: readonly Axiom[]): Measures {
  const complex = subconceptsOf(terminology).filter((subconcept) => typeof subconcept !== "string");
  return {
    size: sizeOfAxioms(terminology),
    complexConcepts: new Spellings().distinct(complex).length,
    complexOccurrences: complex.length,
  };
}

export function sizeOfAxioms(terminology: readonly Axiom[]): number {
  return terminology.reduce((sum, axiom) => sum + ownSizeOfAxiom(axiom) + sizeOfAll(expressionsOf(axiom)), 0);
}

export function sizeOfAll(expressions: readonly ClassExpression[]): number {
  let size = 0;
  for (const expression of expressions) size += sizeOf(expression);
  return size;
}

export function sizeOf(expression: ClassExpression): number {
  if (typeof expression === "string") return 1;
  return getOrCreate(sizes, expression, () => ownSizeOf(expression) + sizeOfAll(partsOf(expression)));
}

/** The references outside its parts. */
function ownSizeOf(expression: Exclude<ClassExpression, string>): number {
  switch (expression.kind) {
    case "ObjectOneOf":
      return expression.individuals.length;
    case "ObjectHasValue":
    case "DataHasValue":
      return 2;
    case "DataSomeValuesFrom":
    case "DataAllValuesFrom":
      return 1 + sizeOfRange(expression.filler);
    case "DataMinCardinality":
    case "DataMaxCardinality":
    case "DataExactCardinality":
      return expression.filler === RDFS.Literal ? 1 : 1 + sizeOfRange(expression.filler);
    default:
      return "property" in expression ? 1 : 0;
  }
}

function sizeOfRange(range: DataRange): number {
  if (typeof range === "string") return 1;
  switch (range.kind) {
    case "DataIntersectionOf":
    case "DataUnionOf":
      return range.operands.reduce((sum, operand) => sum + sizeOfRange(operand), 0);
    case "DataComplementOf":
      return sizeOfRange(range.operand);
    case "DataOneOf":
      return range.literals.length;
    case "DatatypeRestriction":
      return 1 + range.facets.length;
  }
}

/** The references outside its class expressions. */
function ownSizeOfAxiom(axiom: Axiom): number {
  if ("properties" in axiom) return axiom.properties.length;
  if ("range" in axiom) return 1 + sizeOfRange(axiom.range);
  switch (axiom.kind) {
    case "SubClassOf":
    case "EquivalentClasses":
    case "DisjointClasses":
      return 0;
    case "SubObjectPropertyOf":
      return axiom.chain.length + 1;
    case "SubDataPropertyOf":
    case "InverseObjectProperties":
      return 2;
    default:
      return 1;
  }
}
