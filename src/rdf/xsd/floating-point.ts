import { compareRationals, fromDouble, parseDecimal, product, quotient, type Rational, whole } from "./rational.js";

export type Precision = "float" | "double";

const NUMERAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const SPECIAL_VALUES = new Map([
  ["INF", Infinity],
  ["+INF", Infinity],
  ["-INF", -Infinity],
  ["NaN", NaN],
]);

export function parseFloatingPoint(lexical: string, precision: Precision): number | undefined {
  if (!NUMERAL.test(lexical)) return SPECIAL_VALUES.get(lexical);
  const double = Number(lexical);
  return precision === "double" ? double : nearestFloat(double, () => exactValue(lexical));
}

/** The float nearest to a number, given the double nearest to it. Rounding twice errs only if that double is a tie. */
export function nearestFloat(double: number, exact: () => Rational | undefined): number {
  const below = Math.fround(double - Math.abs(double) * Number.EPSILON);
  const above = Math.fround(double + Math.abs(double) * Number.EPSILON);
  const number = below < above ? exact() : undefined;
  const side = number === undefined ? 0 : compareRationals(number, fromDouble(double));
  const isTie = double === (Math.max(below, -(2 ** 128)) + Math.min(above, 2 ** 128)) / 2;
  if (side === 0 || !isTie) return Math.fround(double);
  return side < 0 ? below : above;
}

/** Only for numerals within the range of floats, where the digit limit also bounds the exponent. */
function exactValue(numeral: string): Rational | undefined {
  const [digits, exponent = "0"] = numeral.split(/e/i);
  const mantissa = parseDecimal(digits);
  if (mantissa === undefined) return undefined;
  const power = whole(10n ** BigInt(Math.abs(Number(exponent))));
  return exponent.startsWith("-") ? quotient(mantissa, power) : product(mantissa, power);
}

/** The double with the fewest digits that denotes the same value at this precision. */
export function shortest(number: number, precision: Precision): number {
  if (precision === "double" || number === 0) return number;
  for (let digits = 1; digits <= 9; digits++) {
    const candidate = Number(number.toPrecision(digits));
    if (Math.fround(candidate) === number) return candidate;
  }
  return number;
}

/** The canonical form, such as `1.5E2`. */
export function formatFloatingPoint(number: number, precision: Precision): string {
  if (Number.isNaN(number)) return "NaN";
  if (!Number.isFinite(number)) return number > 0 ? "INF" : "-INF";
  if (Object.is(number, -0)) return "-0.0E0";
  const [mantissa, exponent] = shortest(number, precision).toExponential().split("e");
  return `${mantissa.includes(".") ? mantissa : `${mantissa}.0`}E${Number(exponent)}`;
}
