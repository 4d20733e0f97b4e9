import { languageLiteral, type Literal, literal as makeLiteral, literalParts } from "../term.js";
import { LEXICAL_MAPPINGS } from "./datatypes.js";
import type { Precision } from "./floating-point.js";
import { formatFraction, type Rational } from "./rational.js";
import type { Duration, Moment } from "./temporal.js";

/** The kind tells the type for arithmetic. The three kinds share one value space: 1, 1.0 and 2/2 are one value. */
export type ExactNumber =
  | { readonly kind: "integer"; readonly value: bigint }
  | { readonly kind: "decimal" | "rational"; readonly value: Rational };

export interface FloatingPoint {
  readonly kind: Precision;
  readonly value: number;
}

export type Numeric = ExactNumber | FloatingPoint;

export type Value =
  | Numeric
  | Moment
  | Duration
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "string" | "anyURI"; readonly text: string }
  | { readonly kind: "langString"; readonly text: string; readonly language: string }
  | { readonly kind: "hexBinary" | "base64Binary"; readonly hex: string }
  | { readonly kind: "XMLLiteral"; readonly canonical: string };

/** Undefined if the datatype is unknown, or the literal is ill-typed or has more than `MAX_DIGITS` digits. */
export function valueOf(literal: Literal): Value | undefined {
  const { lexical, datatype, language } = literalParts(literal);
  if (language !== "") return { kind: "langString", text: lexical, language };
  return LEXICAL_MAPPINGS.get(datatype)?.(lexical);
}

/**
 * Two literals have one key exactly if they denote the identical data value. The key of a string is its plain or
 * language-tagged literal, and a literal without a value is its own key. No other key starts with a quotation mark.
 */
export function valueKey(literal: Literal): string {
  if (!literal.endsWith(">")) return literal;
  const value = valueOf(literal);
  return value === undefined ? literal : keyOf(value);
}

export function keyOf(value: Value): string {
  switch (value.kind) {
    case "string":
      return makeLiteral(value.text);
    case "langString":
      return languageLiteral(value.text, value.language);
    case "integer":
      return `real ${value.value}/1`;
    case "decimal":
    case "rational":
      return `real ${formatFraction(value.value)}`;
    case "float":
    case "double":
    case "boolean":
      return `${value.kind} ${Object.is(value.value, -0) ? "-0" : value.value}`;
    case "anyURI":
      return `anyURI ${value.text}`;
    case "hexBinary":
    case "base64Binary":
      return `${value.kind} ${value.hex}`;
    case "XMLLiteral":
      return `XMLLiteral ${value.canonical}`;
    case "duration":
      return `duration ${value.months} ${formatFraction(value.seconds)}`;
    default:
      return `${value.kind} ${formatFraction(value.instant)} ${value.offset ?? "local"}`;
  }
}

export function isExact(value: Value): value is ExactNumber {
  return value.kind === "integer" || value.kind === "decimal" || value.kind === "rational";
}

export function isFloatingPoint(value: Value): value is FloatingPoint {
  return value.kind === "float" || value.kind === "double";
}

export function isNumeric(value: Value): value is Numeric {
  return isExact(value) || isFloatingPoint(value);
}

export function isMoment(value: Value): value is Moment {
  return "instant" in value;
}
