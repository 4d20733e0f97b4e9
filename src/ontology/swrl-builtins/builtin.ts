import type { Literal } from "../../rdf/term.js";
import { areEqual } from "../../rdf/xsd/compare.js";
import { valueOf } from "../../rdf/xsd/value.js";

export interface SwrlBuiltin {
  readonly minArguments: number;
  readonly maxArguments: number;
  holds(args: readonly Literal[]): boolean;
  /**
   * For functional built-ins: the first argument, computed from the others; undefined where there is none (type
   * error, division by zero).
   */
  readonly compute?: (rest: readonly Literal[]) => Literal | undefined;
}

/** The least and the greatest number of arguments. */
export type Arity = readonly [min: number, max: number];

export function predicate([min, max]: Arity, holds: SwrlBuiltin["holds"]): SwrlBuiltin {
  return {
    minArguments: min,
    maxArguments: max,
    holds: (args) => args.length >= min && args.length <= max && holds(args),
  };
}

/** The arity counts the operands, without the result. */
export function functional([min, max]: Arity, apply: Required<SwrlBuiltin>["compute"]): SwrlBuiltin {
  const compute = (rest: readonly Literal[]) => (rest.length >= min && rest.length <= max ? apply(rest) : undefined);
  const holds = ([first, ...rest]: readonly Literal[]) => {
    const result = compute(rest);
    if (result === undefined) return false;
    const [expected, actual] = [valueOf(result), valueOf(first)];
    if (expected === undefined || actual === undefined) return false;
    // NaN equals nothing, yet it is the result of some operations.
    return areEqual(expected, actual) || (!areEqual(expected, expected) && !areEqual(actual, actual));
  };
  return { ...predicate([min + 1, max + 1], holds), compute };
}

/** All the arguments converted, or undefined if one of them cannot be. */
export function convertAll<Operand>(
  args: readonly Literal[],
  convert: (argument: Literal) => Operand | undefined,
): Operand[] | undefined {
  const operands = args.map(convert);
  return operands.every((operand) => operand !== undefined) ? operands : undefined;
}
