/** The grammar of OWL 2 RL (OWL 2 Profiles, section 4.2). */
import type { Iri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import type { Axiom, ClassExpression, DataRange, ObjectPropertyExpression } from "../model.js";
import { RL_DATATYPES } from "./datatypes.js";
import { firstReason, nameOf, partsOf } from "./parts.js";

const EXCLUDED_DATA_RANGES = ["DataUnionOf", "DataComplementOf", "DataOneOf", "DatatypeRestriction"];
const ABOVE_ONE = "a maximum cardinality must be 0 or 1";

export function isRlAxiom(axiom: Axiom): boolean {
  return STRICT_GRAMMAR.admits(axiom);
}

/** Names the innermost expression that the grammar does not admit. Datatypes are not looked at. */
export function whyNotRl(axiom: Axiom): string | undefined {
  if (LENIENT_GRAMMAR.admits(axiom)) return undefined;
  const parts = partsOf(axiom);
  const range = parts.find(({ kind }) => EXCLUDED_DATA_RANGES.includes(kind));
  if (range !== undefined) return `${range.kind} is not allowed`;
  const properties = [...propertiesOf(axiom), ...parts.flatMap((part) => ("property" in part ? [part.property] : []))];
  if (properties.some(isTopOrBottom)) return "the top and bottom properties are not allowed";
  switch (axiom.kind) {
    case "SubClassOf":
      return whyNotSubClass(axiom.sub) ?? whyNotSuperClass(axiom.sup);
    case "EquivalentClasses":
      return firstReason(axiom.classes, (member) => whyNotSubClass(member) ?? whyNotSuperClass(member));
    case "DisjointClasses":
      return firstReason(axiom.classes, whyNotSubClass);
    case "HasKey":
      return whyNotSubClass(axiom.class);
    case "ObjectPropertyDomain":
    case "ObjectPropertyRange":
    case "DataPropertyDomain":
    case "ClassAssertion":
      return whyNotSuperClass(axiom.class);
    default:
      return `${axiom.kind} is not allowed`;
  }
}

function whyNotSubClass(expression: ClassExpression): string | undefined {
  if (LENIENT_GRAMMAR.isSubClass(expression)) return undefined;
  if (typeof expression === "string") return "owl:Thing is not allowed as a subclass";
  if ("operands" in expression) return firstReason(expression.operands, whyNotSubClass);
  if (expression.kind === "ObjectSomeValuesFrom") return whyNotSubClass(expression.filler);
  return `${expression.kind} is not allowed as a subclass`;
}

function whyNotSuperClass(expression: ClassExpression): string | undefined {
  if (LENIENT_GRAMMAR.isSuperClass(expression)) return undefined;
  if (typeof expression === "string") return "owl:Thing is not allowed as a superclass";
  switch (expression.kind) {
    case "ObjectIntersectionOf":
      return firstReason(expression.operands, whyNotSuperClass);
    case "ObjectComplementOf":
      return whyNotSubClass(expression.operand);
    case "ObjectAllValuesFrom":
      return whyNotSuperClass(expression.filler);
    case "ObjectMaxCardinality":
      return expression.cardinality > 1 ? ABOVE_ONE : whyNotSubClass(expression.filler);
    case "DataMaxCardinality":
      return ABOVE_ONE;
    default:
      return `${expression.kind} is not allowed as a superclass`;
  }
}

class Grammar {
  constructor(private readonly isDatatype: (datatype: Iri) => boolean) {}

  admits(axiom: Axiom): boolean {
    if (propertiesOf(axiom).some(isTopOrBottom)) return false;
    switch (axiom.kind) {
      case "SubClassOf":
        return this.isSubClass(axiom.sub) && this.isSuperClass(axiom.sup);
      case "EquivalentClasses":
        return axiom.classes.every((member) => this.isEquivalentClass(member));
      case "DisjointClasses":
        return axiom.classes.every((member) => this.isSubClass(member));
      case "ObjectPropertyDomain":
      case "ObjectPropertyRange":
      case "DataPropertyDomain":
      case "ClassAssertion":
        return this.isSuperClass(axiom.class);
      case "DataPropertyRange":
      case "DatatypeDefinition":
        return this.isDataRange(axiom.range);
      case "HasKey":
        return this.isSubClass(axiom.class);
      case "DisjointUnion":
      case "ReflexiveObjectProperty":
      case "DLSafeRule":
        return false;
      default:
        return true;
    }
  }

  isSubClass(expression: ClassExpression): boolean {
    if (typeof expression === "string") return expression !== OWL.Thing;
    if ("property" in expression && isTopOrBottom(expression.property)) return false;
    switch (expression.kind) {
      case "ObjectIntersectionOf":
      case "ObjectUnionOf":
        return expression.operands.every((operand) => this.isSubClass(operand));
      case "ObjectSomeValuesFrom":
        return expression.filler === OWL.Thing || this.isSubClass(expression.filler);
      case "DataSomeValuesFrom":
        return this.isDataRange(expression.filler);
      case "ObjectOneOf":
      case "ObjectHasValue":
      case "DataHasValue":
        return true;
      default:
        return false;
    }
  }

  isSuperClass(expression: ClassExpression): boolean {
    if (typeof expression === "string") return expression !== OWL.Thing;
    if ("property" in expression && isTopOrBottom(expression.property)) return false;
    switch (expression.kind) {
      case "ObjectIntersectionOf":
        return expression.operands.every((operand) => this.isSuperClass(operand));
      case "ObjectComplementOf":
        return this.isSubClass(expression.operand);
      case "ObjectAllValuesFrom":
        return this.isSuperClass(expression.filler);
      case "ObjectMaxCardinality":
        return expression.cardinality <= 1 && (expression.filler === OWL.Thing || this.isSubClass(expression.filler));
      case "DataAllValuesFrom":
        return this.isDataRange(expression.filler);
      case "DataMaxCardinality":
        return expression.cardinality <= 1 && this.isDataRange(expression.filler);
      case "ObjectHasValue":
      case "DataHasValue":
        return true;
      default:
        return false;
    }
  }

  private isEquivalentClass(expression: ClassExpression): boolean {
    if (typeof expression === "string") return expression !== OWL.Thing;
    if (expression.kind === "ObjectIntersectionOf") {
      return expression.operands.every((operand) => this.isEquivalentClass(operand));
    }
    const isHasValue = expression.kind === "ObjectHasValue" || expression.kind === "DataHasValue";
    return isHasValue && !isTopOrBottom(expression.property);
  }

  private isDataRange(range: DataRange): boolean {
    if (typeof range === "string") return this.isDatatype(range);
    return range.kind === "DataIntersectionOf" && range.operands.every((operand) => this.isDataRange(operand));
  }
}

/** The object and data properties that an axiom names outside of class expressions. */
function propertiesOf(axiom: Axiom): readonly ObjectPropertyExpression[] {
  switch (axiom.kind) {
    case "SubObjectPropertyOf":
      return [...axiom.chain, axiom.sup];
    case "SubDataPropertyOf":
      return [axiom.sub, axiom.sup];
    case "InverseObjectProperties":
      return [axiom.first, axiom.second];
    case "HasKey":
      return [...axiom.objectProperties, ...axiom.dataProperties];
    default:
      if ("properties" in axiom) return axiom.properties;
      return "property" in axiom ? [axiom.property] : [];
  }
}

function isTopOrBottom(property: ObjectPropertyExpression): boolean {
  return TOP_AND_BOTTOM.includes(nameOf(property));
}

const TOP_AND_BOTTOM = [OWL.topObjectProperty, OWL.bottomObjectProperty, OWL.topDataProperty, OWL.bottomDataProperty];

const STRICT_GRAMMAR = new Grammar((datatype) => RL_DATATYPES.has(datatype));
/** It admits any named datatype. */
export const LENIENT_GRAMMAR = new Grammar(() => true);
