import { isLiteral, type Iri } from "../../rdf/term.js";
import { OWL, RDFS } from "../../rdf/vocabulary.js";
import type { ClassExpression, DataRange, Individual, ObjectPropertyExpression } from "../model.js";
import { sortByUse, type Expression, type Restriction } from "./expressions.js";
import type { Survey } from "./survey.js";
import type { Token, Tokens } from "./tokens.js";

/**
 * Reads an expression as a class or as a data range. A restriction with no evidence either way becomes an object
 * restriction: the mapping from RDF reads its triples as a data restriction if an import declares the property so.
 */
export class Typing {
  constructor(
    private readonly tokens: Tokens,
    private readonly survey: Survey,
  ) {}

  class(expression: Expression): ClassExpression {
    switch (expression.kind) {
      case "Name":
        return expression.name;
      case "IntersectionOf":
      case "UnionOf":
        return { kind: `Object${expression.kind}`, operands: expression.operands.map((each) => this.class(each)) };
      case "ComplementOf":
        return { kind: "ObjectComplementOf", operand: this.class(expression.operand) };
      case "OneOf": {
        const individuals = expression.members.filter((member): member is Individual => !isLiteral(member));
        if (individuals.length === expression.members.length) return { kind: "ObjectOneOf", individuals };
        throw this.tokens.error(expression.start.offset, "expected only individuals in this set, but found a literal");
      }
      case "DatatypeRestriction":
        throw this.tokens.error(expression.start.offset, "expected a class expression, but found a data range");
      case "Restriction":
        return this.restriction(expression.restriction, expression.start);
    }
  }

  dataRange(expression: Expression): DataRange {
    switch (expression.kind) {
      case "Name":
        return expression.name;
      case "IntersectionOf":
      case "UnionOf":
        return { kind: `Data${expression.kind}`, operands: expression.operands.map((each) => this.dataRange(each)) };
      case "ComplementOf":
        return { kind: "DataComplementOf", operand: this.dataRange(expression.operand) };
      case "OneOf": {
        const literals = expression.members.filter(isLiteral);
        if (literals.length === expression.members.length) return { kind: "DataOneOf", literals };
        throw this.tokens.error(expression.start.offset, "expected only literals in this set, but found an individual");
      }
      case "DatatypeRestriction":
        return { kind: "DatatypeRestriction", datatype: expression.datatype, facets: expression.facets };
      case "Restriction":
        throw this.tokens.error(expression.start.offset, "expected a data range, but found a class expression");
    }
  }

  isDataProperty(property: ObjectPropertyExpression): property is Iri {
    return typeof property === "string" && this.survey.sortOfProperty(property) === "data";
  }

  private restriction(restriction: Restriction, start: Token): ClassExpression {
    const { property } = restriction;
    if (restriction.kind === "HasSelf") return { kind: "ObjectHasSelf", property };
    if (restriction.kind === "HasValue") {
      const { value } = restriction;
      if (!isLiteral(value)) return { kind: "ObjectHasValue", property, value };
      if (typeof property === "string") return { kind: "DataHasValue", property, value };
      throw this.tokens.error(start.offset, "expected an individual as the value of an inverse property");
    }
    const isData =
      typeof property === "string" && (sortByUse(restriction) ?? this.survey.sortOfProperty(property)) === "data";
    if (!("cardinality" in restriction)) {
      const { kind, filler } = restriction;
      return isData
        ? { kind: `Data${kind}`, property, filler: this.dataRange(filler) }
        : { kind: `Object${kind}`, property, filler: this.class(filler) };
    }
    const { kind, cardinality, filler } = restriction;
    return isData
      ? { kind: `Data${kind}`, cardinality, property, filler: filler ? this.dataRange(filler) : RDFS.Literal }
      : { kind: `Object${kind}`, cardinality, property, filler: filler ? this.class(filler) : OWL.Thing };
  }
}
