import * as numeric from "../../rdf/xsd/numeric.js";
import type { Numeric } from "../../rdf/xsd/value.js";
import { fromNumber, numberOf } from "./operand.js";
import { type FunctionTable, pure, type SparqlFunction, unary } from "./sparql-function.js";

function onNumber(apply: (a: Numeric) => Numeric): SparqlFunction {
  return unary((operand) => {
    const number = numberOf(operand);
    return number && fromNumber(apply(number));
  });
}

/** An operator that is also a sign takes one operand or two. */
function operator(
  infix: (a: Numeric, b: Numeric) => Numeric | undefined,
  sign?: (a: Numeric) => Numeric,
): SparqlFunction {
  return pure([sign ? 1 : 2, 2], (...operands) => {
    const a = numberOf(operands[0]);
    if (operands.length === 1) return a && fromNumber(sign?.(a));
    const b = numberOf(operands[1]);
    return a && b && fromNumber(infix(a, b));
  });
}

/** The arithmetic of section 17.3, and section 17.4.4. */
export const NUMERIC_FUNCTIONS: FunctionTable = {
  "+": operator(numeric.add, (number) => number),
  "-": operator(numeric.subtract, numeric.negate),
  "*": operator(numeric.multiply),
  "/": operator(numeric.divide),
  abs: onNumber(numeric.abs),
  round: onNumber(numeric.round),
  ceil: onNumber(numeric.ceiling),
  floor: onNumber(numeric.floor),
  rand: pure([0, 0], () => fromNumber({ kind: "double", value: Math.random() })),
};
