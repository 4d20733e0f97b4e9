/** XPath's numeric operators, with type promotion. An undefined result is XPath's dynamic error. */
import { LimitError } from "../../support/errors.js";
import { type Literal, literal } from "../term.js";
import { OWL, XSD } from "../vocabulary.js";
import { formatFloatingPoint, nearestFloat, type Precision } from "./floating-point.js";
import * as exact from "./rational.js";
import { hasTooManyDigits, MAX_DIGITS, type Rational } from "./rational.js";
import { type ExactNumber, isExact, type Numeric } from "./value.js";

const PROMOTION_ORDER = ["integer", "decimal", "rational", "float", "double"] as const;

/** A decimal quotient that does not end is rounded to this many places, not counting its leading zeros. */
const QUOTIENT_PLACES = 24;

const MAX_BITS = Math.ceil(MAX_DIGITS * Math.log2(10));
const TOO_LARGE = 10n ** BigInt(MAX_DIGITS);

function promoted<Kind extends Numeric["kind"]>(a: { kind: Kind }, b: { kind: Kind }): Kind {
  return PROMOTION_ORDER.indexOf(a.kind) > PROMOTION_ORDER.indexOf(b.kind) ? a.kind : b.kind;
}

/** The precision in which two numbers meet if one of them is not exact. */
function commonPrecision(a: Numeric, b: Numeric): Precision {
  return promoted(a, b) === "double" ? "double" : "float";
}

export function rationalOf(number: ExactNumber): Rational {
  return number.kind === "integer" ? exact.whole(number.value) : number.value;
}

export function approximate(number: Numeric, precision: Precision = "double"): number {
  if (!isExact(number)) return precision === "double" ? number.value : Math.fround(number.value);
  const rational = rationalOf(number);
  const double = exact.toDouble(rational);
  return precision === "double" ? double : nearestFloat(double, () => rational);
}

function tooManyDigits(): LimitError {
  return new LimitError(`a computed number has more than ${MAX_DIGITS} digits`);
}

function exactNumber(kind: ExactNumber["kind"], value: Rational): ExactNumber {
  if (exact.magnitude(value.numerator) >= TOO_LARGE || value.denominator >= TOO_LARGE) throw tooManyDigits();
  return kind === "integer" ? { kind, value: value.numerator } : { kind, value };
}

function floatingPoint(kind: Precision, value: number): Numeric {
  return { kind, value: kind === "float" ? Math.fround(value) : value };
}

function inFloatingPoint(a: Numeric, b: Numeric, operate: (a: number, b: number) => number): Numeric {
  const precision = commonPrecision(a, b);
  return floatingPoint(precision, operate(approximate(a, precision), approximate(b, precision)));
}

function binary(onExact: (a: Rational, b: Rational) => Rational, onFloating: (a: number, b: number) => number) {
  return (a: Numeric, b: Numeric): Numeric =>
    isExact(a) && isExact(b)
      ? exactNumber(promoted(a, b), onExact(rationalOf(a), rationalOf(b)))
      : inFloatingPoint(a, b, onFloating);
}

function unary(onExact: (a: Rational) => Rational, onFloating: (a: number) => number) {
  return (a: Numeric): Numeric =>
    isExact(a) ? exactNumber(a.kind, onExact(rationalOf(a))) : floatingPoint(a.kind, onFloating(a.value));
}

export const add = binary(exact.sum, (a, b) => a + b);
export const subtract = binary(exact.difference, (a, b) => a - b);
export const multiply = binary(exact.product, (a, b) => a * b);
export const negate = unary(exact.negation, (a) => -a);
export const abs = unary((a) => (a.numerator < 0n ? exact.negation(a) : a), Math.abs);
export const floor = unary((a) => exact.whole(exact.floorOf(a)), Math.floor);
export const ceiling = unary((a) => exact.whole(exact.ceilingOf(a)), Math.ceil);
export const round = unary((a) => exact.whole(exact.floorOf(exact.sum(a, exact.fraction(1n, 2n)))), Math.round);

export function divide(a: Numeric, b: Numeric): Numeric | undefined {
  if (!isExact(a) || !isExact(b)) return inFloatingPoint(a, b, (x, y) => x / y);
  if (rationalOf(b).numerator === 0n) return undefined;
  const ratio = exact.quotient(rationalOf(a), rationalOf(b));
  if (promoted(a, b) === "rational") return exactNumber("rational", ratio);
  if (exact.isDecimal(ratio)) return exactNumber("decimal", ratio);
  const leadingZeros = String(ratio.denominator / exact.magnitude(ratio.numerator)).length - 1;
  return exactNumber("decimal", exact.roundedHalfToEven(ratio, QUOTIENT_PLACES + leadingZeros));
}

function truncatedQuotient(a: Rational, b: Rational): Rational {
  return exact.whole((a.numerator * b.denominator) / (a.denominator * b.numerator));
}

export function integerDivide(a: Numeric, b: Numeric): Numeric | undefined {
  if (isExact(a) && isExact(b)) {
    if (rationalOf(b).numerator === 0n) return undefined;
    return exactNumber("integer", truncatedQuotient(rationalOf(a), rationalOf(b)));
  }
  const ratio = approximate(inFloatingPoint(a, b, (x, y) => x / y));
  return Number.isFinite(ratio) ? { kind: "integer", value: BigInt(Math.trunc(ratio)) } : undefined;
}

const remainder = binary(
  (a, b) => exact.difference(a, exact.product(b, truncatedQuotient(a, b))),
  (a, b) => a % b,
);

/** The result has the sign of the dividend. */
export function mod(a: Numeric, b: Numeric): Numeric | undefined {
  return isExact(a) && isExact(b) && rationalOf(b).numerator === 0n ? undefined : remainder(a, b);
}

/** Exact for an exact base and a whole exponent; otherwise a double. */
export function pow(base: Numeric, exponent: Numeric): Numeric | undefined {
  if (!isExact(base) || !isExact(exponent) || rationalOf(exponent).denominator !== 1n) {
    const [x, y] = [approximate(base), approximate(exponent)];
    // IEEE 754 gives 1 in these cases, and JavaScript NaN.
    const isOne = x === 1 || (x === -1 && Math.abs(y) === Infinity);
    return { kind: "double", value: isOne ? 1 : x ** y };
  }
  const { numerator, denominator } = rationalOf(base);
  const times = rationalOf(exponent).numerator;
  const raise = (integer: bigint) => {
    if (BigInt(exact.bitLength(integer) - 1) * exact.magnitude(times) > MAX_BITS) throw tooManyDigits();
    // Past the bound above, the integer is -1, 0 or 1, and only the exponent's parity counts.
    return integer ** (exact.magnitude(times) > MAX_BITS ? 2n + (times & 1n) : exact.magnitude(times));
  };
  const power = exactNumber(promoted(base, exponent), { numerator: raise(numerator), denominator: raise(denominator) });
  return times < 0n ? divide({ kind: "integer", value: 1n }, power) : power;
}

export function roundHalfToEven(number: Numeric, places: bigint): Numeric {
  // No number has digits beyond these places.
  const bounded = Math.max(-MAX_BITS, Math.min(MAX_BITS, Number(places)));
  if (isExact(number)) return exactNumber(number.kind, exact.roundedHalfToEven(rationalOf(number), bounded));
  if (!Number.isFinite(number.value)) return number;
  const rounded = exact.roundedHalfToEven(exact.fromDouble(Math.abs(number.value)), bounded);
  return floatingPoint(number.kind, Math.sign(number.value) * exact.toDouble(rounded));
}

/** -1, 0 or 1 after promotion; NaN if either is NaN. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  if (a.kind === "integer" && b.kind === "integer") return Number(a.value > b.value) - Number(a.value < b.value);
  if (isExact(a) && isExact(b)) return exact.compareRationals(rationalOf(a), rationalOf(b));
  const precision = commonPrecision(a, b);
  const [x, y] = [approximate(a, precision), approximate(b, precision)];
  return x === y ? 0 : Math.sign(x - y);
}

/** The literal in the canonical form of XSD 1.1. */
export function numericLiteral(number: Numeric): Literal {
  switch (number.kind) {
    case "integer":
      return literal(String(number.value), XSD.integer);
    case "decimal": {
      const lexical = exact.formatDecimal(number.value);
      if (hasTooManyDigits(lexical)) throw tooManyDigits();
      return literal(lexical, XSD.decimal);
    }
    case "rational":
      return literal(exact.formatFraction(number.value), OWL.rational);
    case "float":
    case "double":
      return literal(formatFloatingPoint(number.value, number.kind), XSD[number.kind]);
  }
}
