import { isLiteral, type Iri, type RdfTerm } from "../../rdf/term.js";
import { RDF, XSD } from "../../rdf/vocabulary.js";
import type { FacetRestriction, ObjectPropertyExpression } from "../model.js";
import type { Sort, Survey } from "./survey.js";
import type { TermParser } from "./terms.js";
import type { Token, Tokens } from "./tokens.js";

export type Restriction = { readonly property: ObjectPropertyExpression } & (
  | { readonly kind: "SomeValuesFrom" | "AllValuesFrom"; readonly filler: Expression }
  | { readonly kind: "HasValue"; readonly value: RdfTerm }
  | { readonly kind: "HasSelf" }
  | {
      readonly kind: "MinCardinality" | "MaxCardinality" | "ExactCardinality";
      readonly cardinality: number;
      readonly filler: Expression | undefined;
    }
);

/** A class expression or a data range: the grammar does not tell which. */
export type Expression = { readonly start: Token; readonly sort: Sort | undefined } & (
  | { readonly kind: "Name"; readonly name: Iri }
  | { readonly kind: "IntersectionOf" | "UnionOf"; readonly operands: readonly Expression[] }
  | { readonly kind: "ComplementOf"; readonly operand: Expression }
  | { readonly kind: "OneOf"; readonly members: readonly RdfTerm[] }
  | { readonly kind: "DatatypeRestriction"; readonly datatype: Iri; readonly facets: readonly FacetRestriction[] }
  | { readonly kind: "Restriction"; readonly restriction: Restriction }
);

export const FACETS = new Map<string, Iri>([
  ...(["length", "minLength", "maxLength", "pattern", "totalDigits", "fractionDigits"] as const).map(
    (name) => [name, XSD[name]] as const,
  ),
  ["langRange", RDF.langRange],
  ["<=", XSD.maxInclusive],
  ["≤", XSD.maxInclusive],
  ["<", XSD.maxExclusive],
  [">=", XSD.minInclusive],
  ["≥", XSD.minInclusive],
  [">", XSD.minExclusive],
]);

const CARDINALITIES = [
  ["min", "MinCardinality"],
  ["max", "MaxCardinality"],
  ["exactly", "ExactCardinality"],
] as const;

export class ExpressionParser {
  constructor(
    private readonly tokens: Tokens,
    private readonly terms: TermParser,
    private readonly survey: Survey,
  ) {}

  get isAtExpression(): boolean {
    return this.terms.isAtName || this.tokens.isAt("(", "{", "not", "inverse");
  }

  expression(): Expression {
    const disjuncts: Expression[] = [];
    do {
      const conjuncts = [this.primary()];
      while (this.tokens.accept("and", "that")) conjuncts.push(this.primary());
      disjuncts.push(junction("IntersectionOf", conjuncts));
    } while (this.tokens.accept("or"));
    return junction("UnionOf", disjuncts);
  }

  primary(): Expression {
    const { tokens, terms } = this;
    const start = tokens.next;
    if (!this.isAtExpression) throw tokens.expected("a class expression or a data range");
    if (tokens.accept("not")) {
      const operand = this.nestedPrimary();
      return { kind: "ComplementOf", operand, start, sort: operand.sort };
    }
    if (tokens.accept("(")) {
      tokens.enter();
      const inner = this.expression();
      tokens.leave();
      tokens.expect(")");
      return inner;
    }
    if (tokens.accept("{")) {
      const members = tokens.listUntil("}", () => terms.value());
      return { kind: "OneOf", members, start, sort: sortOfValue(members[0]) };
    }
    return this.afterName(start, terms.objectProperty());
  }

  private nestedPrimary(): Expression {
    this.tokens.enter();
    const primary = this.primary();
    this.tokens.leave();
    return primary;
  }

  private afterName(start: Token, name: ObjectPropertyExpression): Expression {
    const { tokens, survey } = this;
    const restriction = this.restrictionIfAny(name);
    if (restriction !== undefined) {
      if (typeof name === "string") survey.noteUse(name, sortByUse(restriction));
      return { kind: "Restriction", restriction, start, sort: "object" };
    }
    if (typeof name !== "string") throw tokens.expected("some, only, value, Self, min, max or exactly");
    if (!tokens.accept("[")) return { kind: "Name", name, start, sort: survey.sortOfFiller(name) };
    const facets = tokens.listUntil("]", () => this.facet());
    return { kind: "DatatypeRestriction", datatype: name, facets, start, sort: "data" };
  }

  private restrictionIfAny(property: ObjectPropertyExpression): Restriction | undefined {
    const { tokens } = this;
    if (tokens.accept("Self")) return { kind: "HasSelf", property };
    if (tokens.accept("value")) return { kind: "HasValue", property, value: this.terms.value() };
    if (tokens.accept("only")) return { kind: "AllValuesFrom", property, filler: this.nestedPrimary() };
    if (tokens.accept("some")) {
      if (tokens.accept("Self")) return { kind: "HasSelf", property };
      return { kind: "SomeValuesFrom", property, filler: this.nestedPrimary() };
    }
    for (const [word, kind] of CARDINALITIES) {
      if (!tokens.accept(word)) continue;
      if (!/^\d{1,15}$/.test(tokens.next.text)) throw tokens.expected("a whole number of at most 15 digits");
      const cardinality = Number(tokens.take().text);
      const hasFiller = this.isAtExpression && !tokens.isAt(...GENERAL_AXIOM_WORDS);
      return { kind, property, cardinality, filler: hasFiller ? this.nestedPrimary() : undefined };
    }
    return undefined;
  }

  private facet(): FacetRestriction {
    const { tokens, terms } = this;
    const { kind, text } = tokens.next;
    const known = FACETS.get(text);
    const isIri = kind === "iri" || (kind === "word" && text.includes(":"));
    if (known === undefined && !isIri) throw tokens.expected("a facet such as >=, <, length or pattern");
    if (known !== undefined) tokens.take();
    const facet = known ?? terms.name("a facet");
    const value = terms.literalIfAny();
    if (value === undefined) throw tokens.expected("a literal");
    return { facet, value };
  }
}

export const GENERAL_AXIOM_WORDS = ["SubClassOf", "EquivalentTo", "DisjointWith"];

export function sortOfValue(value: RdfTerm): Sort {
  return isLiteral(value) ? "data" : "object";
}

/** What a restriction's own form says of its property. */
export function sortByUse(restriction: Restriction): Sort | undefined {
  if (restriction.kind === "HasSelf") return "object";
  return restriction.kind === "HasValue" ? sortOfValue(restriction.value) : restriction.filler?.sort;
}

function junction(kind: "IntersectionOf" | "UnionOf", operands: readonly Expression[]): Expression {
  const [first] = operands;
  if (operands.length === 1) return first;
  return { kind, operands, start: first.start, sort: operands.find(({ sort }) => sort !== undefined)?.sort };
}
