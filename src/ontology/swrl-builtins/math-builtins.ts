import type { Literal } from "../../rdf/term.js";
import * as numeric from "../../rdf/xsd/numeric.js";
import { isNumeric, type Numeric, valueOf } from "../../rdf/xsd/value.js";
import { type Arity, convertAll, functional, type SwrlBuiltin } from "./builtin.js";

export function numberOf(argument: Literal): Numeric | undefined {
  const value = valueOf(argument);
  return value && isNumeric(value) ? value : undefined;
}

function math(arity: Arity, apply: (operands: readonly Numeric[]) => Numeric | undefined): SwrlBuiltin {
  return functional(arity, (rest) => {
    const operands = convertAll(rest, numberOf);
    const result = operands && apply(operands);
    return result && numeric.numericLiteral(result);
  });
}

const unary = (apply: (a: Numeric) => Numeric) => math([1, 1], ([a]) => apply(a));
const binary = (apply: (a: Numeric, b: Numeric) => Numeric | undefined) => math([2, 2], ([a, b]) => apply(a, b));
const variadic = (apply: (a: Numeric, b: Numeric) => Numeric) =>
  math([1, Infinity], (operands) => operands.reduce((a, b) => apply(a, b)));
const trigonometric = (apply: (radians: number) => number) =>
  unary((angle) => ({ kind: "double", value: apply(numeric.approximate(angle)) }));

const NO_PLACES: Numeric = { kind: "integer", value: 0n };

/** Section 8.2 of the SWRL submission. */
export const MATH_BUILTINS: Readonly<Record<string, SwrlBuiltin>> = {
  add: variadic(numeric.add),
  subtract: binary(numeric.subtract),
  multiply: variadic(numeric.multiply),
  divide: binary(numeric.divide),
  integerDivide: binary(numeric.integerDivide),
  mod: binary(numeric.mod),
  pow: binary(numeric.pow),
  unaryPlus: unary((number) => number),
  unaryMinus: unary(numeric.negate),
  abs: unary(numeric.abs),
  ceiling: unary(numeric.ceiling),
  floor: unary(numeric.floor),
  round: unary(numeric.round),
  roundHalfToEven: math([1, 2], ([number, places = NO_PLACES]) =>
    places.kind === "integer" ? numeric.roundHalfToEven(number, places.value) : undefined,
  ),
  sin: trigonometric(Math.sin),
  cos: trigonometric(Math.cos),
  tan: trigonometric(Math.tan),
};
