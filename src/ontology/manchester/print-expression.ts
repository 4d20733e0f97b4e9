import { isLiteral, type Iri, literalParts, type RdfTerm } from "../../rdf/term.js";
import { OWL, RDFS, XSD } from "../../rdf/vocabulary.js";
import type { Abbreviate } from "../functional/print.js";
import type { ClassExpression, DataRange, FacetRestriction, ObjectPropertyExpression } from "../model.js";
import { FACETS } from "./expressions.js";

type Expression = ClassExpression | DataRange;

const QUANTIFIERS = {
  SomeValuesFrom: "some",
  AllValuesFrom: "only",
  MinCardinality: "min",
  MaxCardinality: "max",
  ExactCardinality: "exactly",
} as const;

/** The literals that the syntax lets stand without quotes. */
const BARE_FORMS: ReadonlyMap<Iri, RegExp> = new Map([
  [XSD.integer, /^[+-]?\d+$/],
  [XSD.decimal, /^[+-]?\d+\.\d+$/],
  [XSD.boolean, /^(true|false)$/],
]);

/** Writes terms, class expressions and data ranges. Every compound operand is bracketed, so precedence plays no part. */
export class ExpressionPrinter {
  constructor(private readonly abbreviate: Abbreviate) {}

  term(term: RdfTerm): string {
    if (!isLiteral(term)) return this.abbreviate(term);
    const { lexical, datatype } = literalParts(term);
    if (BARE_FORMS.get(datatype)?.test(lexical)) return lexical;
    // Only a quote and a backslash have escapes in this syntax.
    const spelling = this.abbreviate(term);
    return `"${lexical.replace(/["\\]/g, "\\$&")}${spelling.slice(spelling.lastIndexOf('"'))}`;
  }

  property(property: ObjectPropertyExpression): string {
    return typeof property === "string" ? this.term(property) : `inverse (${this.term(property.property)})`;
  }

  expression(expression: Expression): string {
    if (typeof expression === "string") return this.term(expression);
    switch (expression.kind) {
      case "ObjectIntersectionOf":
        return this.junction(expression.operands, "and", OWL.Thing);
      case "DataIntersectionOf":
        return this.junction(expression.operands, "and", RDFS.Literal);
      case "ObjectUnionOf":
        return this.junction(expression.operands, "or", OWL.Nothing);
      case "DataUnionOf":
        return this.junction(expression.operands, "or", { kind: "DataComplementOf", operand: RDFS.Literal });
      case "ObjectComplementOf":
      case "DataComplementOf":
        return `not ${this.operand(expression.operand)}`;
      case "ObjectOneOf":
        return this.set(expression.individuals);
      case "DataOneOf":
        return this.set(expression.literals);
      case "DatatypeRestriction":
        return `${this.term(expression.datatype)}[${expression.facets.map((facet) => this.facet(facet)).join(", ")}]`;
      case "ObjectHasValue":
      case "DataHasValue":
        return `${this.property(expression.property)} value ${this.term(expression.value)}`;
      case "ObjectHasSelf":
        return `${this.property(expression.property)} Self`;
      default: {
        const quantifier = QUANTIFIERS[expression.kind.replace(/^(Object|Data)/, "") as keyof typeof QUANTIFIERS];
        const count = "cardinality" in expression ? ` ${expression.cardinality}` : "";
        return `${this.property(expression.property)} ${quantifier}${count} ${this.operand(expression.filler)}`;
      }
    }
  }

  /** An expression as a part of another. */
  operand(expression: Expression): string {
    const isClosed = typeof expression === "string" || /OneOf|DatatypeRestriction/.test(expression.kind);
    return isClosed ? this.expression(expression) : `(${this.expression(expression)})`;
  }

  private junction(operands: readonly Expression[], word: string, ofNone: Expression): string {
    if (operands.length === 0) return this.expression(ofNone);
    return operands.map((operand) => this.operand(operand)).join(` ${word} `);
  }

  private set(members: readonly RdfTerm[]): string {
    return `{${members.map((member) => this.term(member)).join(", ")}}`;
  }

  private facet({ facet, value }: FacetRestriction): string {
    const word = [...FACETS].find(([, name]) => name === facet)?.[0];
    return `${word ?? this.term(facet)} ${this.term(value)}`;
  }
}
