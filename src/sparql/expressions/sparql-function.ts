import type { ExpressionContext } from "./context.js";
import type { Operand } from "./operand.js";

export type Implementation = (...args: Operand[]) => Operand | undefined;

/** A function that is an error if one of its arguments is. */
export interface SparqlFunction {
  readonly arity: Arity;
  /** Called once for each place where the function is used, with those arguments that are constants. */
  prepare(context: ExpressionContext, constants: readonly (Operand | undefined)[]): Implementation;
}

export type Arity = readonly [min: number, max: number];

export type FunctionTable = Readonly<Record<string, SparqlFunction>>;

export function pure(arity: Arity, apply: Implementation): SparqlFunction {
  return { arity, prepare: () => apply };
}

export function unary(apply: (a: Operand) => Operand | undefined): SparqlFunction {
  return pure([1, 1], apply);
}

export function binary(apply: (a: Operand, b: Operand) => Operand | undefined): SparqlFunction {
  return pure([2, 2], apply);
}
