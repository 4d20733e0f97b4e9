/** An exact number. The fraction is in lowest terms and its denominator is positive, so each number has one form. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** The most digits in an exact number that is read or computed. */
export const MAX_DIGITS = 10_000;

export function whole(numerator: bigint): Rational {
  return { numerator, denominator: 1n };
}

/** `denominator` must not be zero. */
export function fraction(numerator: bigint, denominator: bigint): Rational {
  if (denominator === 1n) return whole(numerator);
  let [divisor, rest] = [magnitude(numerator), magnitude(denominator)];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  if (denominator < 0n) divisor = -divisor;
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

export function magnitude(integer: bigint): bigint {
  return integer < 0n ? -integer : integer;
}

export function sum(a: Rational, b: Rational): Rational {
  return fraction(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
}

export function negation({ numerator, denominator }: Rational): Rational {
  return { numerator: -numerator, denominator };
}

export function difference(a: Rational, b: Rational): Rational {
  return sum(a, negation(b));
}

export function product(a: Rational, b: Rational): Rational {
  return fraction(a.numerator * b.numerator, a.denominator * b.denominator);
}

/** `b` must not be zero. */
export function quotient(a: Rational, b: Rational): Rational {
  return fraction(a.numerator * b.denominator, a.denominator * b.numerator);
}

/** -1, 0 or 1. */
export function compareRationals(a: Rational, b: Rational): number {
  const [left, right] = [a.numerator * b.denominator, b.numerator * a.denominator];
  return Number(left > right) - Number(left < right);
}

export function floorOf({ numerator, denominator }: Rational): bigint {
  const truncated = numerator / denominator;
  return numerator % denominator < 0n ? truncated - 1n : truncated;
}

export function ceilingOf(number: Rational): bigint {
  return -floorOf(negation(number));
}

/** The nearest multiple of 10 to the power of `-places`; of two that are equally near, the even one. */
export function roundedHalfToEven(number: Rational, places: number): Rational {
  const power = 10n ** BigInt(Math.abs(places));
  const unit = places < 0 ? whole(power) : fraction(1n, power);
  const raised = sum(quotient(number, unit), fraction(1n, 2n));
  const isOddTie = raised.denominator === 1n && raised.numerator % 2n !== 0n;
  return product(whole(floorOf(raised) - (isOddTie ? 1n : 0n)), unit);
}

export function bitLength(integer: bigint): number {
  return magnitude(integer).toString(2).length;
}

/** Whether the decimal expansion ends, which it does if the denominator divides a power of ten. */
export function isDecimal({ denominator }: Rational): boolean {
  return denominator === 1n || 10n ** BigInt(bitLength(denominator)) % denominator === 0n;
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;

/** A numeral's sign and its point do not count. */
export function hasTooManyDigits(numeral: string): boolean {
  if (numeral.length <= MAX_DIGITS) return false;
  return numeral.length - Number(/^[+-]/.test(numeral)) - Number(numeral.includes(".")) > MAX_DIGITS;
}

export function parseDecimal(lexical: string): Rational | undefined {
  if (hasTooManyDigits(lexical) || !DECIMAL.test(lexical)) return undefined;
  const point = lexical.indexOf(".");
  if (point < 0) return whole(BigInt(lexical));
  const digits = lexical.slice(0, point) + lexical.slice(point + 1);
  const places = lexical.length - point - 1;
  if (digits.length > 15) return fraction(BigInt(digits), 10n ** BigInt(places));

  // Fifteen digits are exact in a double, where the fraction is reduced without allocation.
  const [numerator, denominator] = [Number(digits), 10 ** places];
  let [divisor, rest] = [denominator, Math.abs(numerator)];
  while (rest !== 0) [divisor, rest] = [rest, divisor % rest];
  return { numerator: BigInt(numerator / divisor), denominator: BigInt(denominator / divisor) };
}

/** The canonical xsd:decimal form of a number for which `isDecimal` holds. */
export function formatDecimal({ numerator, denominator }: Rational): string {
  if (denominator === 1n) return String(numerator);
  const places = bitLength(denominator);
  const digits = String((magnitude(numerator) * 10n ** BigInt(places)) / denominator).padStart(places + 1, "0");
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return `${numerator < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places, end)}`;
}

export function formatFraction({ numerator, denominator }: Rational): string {
  return `${numerator}/${denominator}`;
}

/** The exact value of a finite double. */
export function fromDouble(double: number): Rational {
  let denominator = 1n;
  let scaled = double;
  for (; !Number.isInteger(scaled); scaled *= 2) denominator *= 2n;
  return { numerator: BigInt(scaled), denominator };
}

/** The nearest double. */
export function toDouble(number: Rational): number {
  const [numerator, denominator] = [Number(number.numerator), Number(number.denominator)];
  if (denominator === 1) return numerator;
  if (Number.isSafeInteger(numerator) && Number.isSafeInteger(denominator)) return numerator / denominator;
  // Every tie between two doubles has at most 1,075 decimal places; a last digit stands for all that follow.
  const scaled = magnitude(number.numerator) * 10n ** 1075n;
  const lastDigit = scaled % number.denominator === 0n ? 0 : 1;
  return Math.sign(numerator) * Number(`${scaled / number.denominator}${lastDigit}e-1076`);
}
