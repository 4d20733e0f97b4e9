/** Recognises the rules that have an algorithm of their own. Registers are numbered in order of first occurrence. */
import type { CompiledAtom, CompiledRule } from "./compiled-rule.js";
import { variable } from "./join-plan.js";
import { EQUALITY } from "./predicate.js";

const [X, Y, Z] = [0, 1, 2].map(variable);

/** R(x, y) ∧ R(y, z) → R(x, z), with the body in either order. */
export function isTransitivity(rule: CompiledRule): boolean {
  if (!isAboutOnePredicate(rule, 2) || rule.head[0].predicate !== rule.body[0].predicate) return false;
  const [first, second] = rule.body;
  const forwards = has(second, Y, Z) && has(rule.head[0], X, Z);
  const backwards = has(second, Z, X) && has(rule.head[0], Z, Y);
  return has(first, X, Y) && (forwards || backwards);
}

/** R(x, y) → R(y, x). */
export function isSymmetry(rule: CompiledRule): boolean {
  if (!isAboutOnePredicate(rule, 1) || rule.head[0].predicate !== rule.body[0].predicate) return false;
  return has(rule.body[0], X, Y) && has(rule.head[0], Y, X);
}

/** F(x̄, y) ∧ F(x̄, z) → y ≈ z. */
export function isFunctionalDependency(rule: CompiledRule): boolean {
  if (!isAboutOnePredicate(rule, 2) || rule.head[0].predicate !== EQUALITY) return false;
  const [first, second] = rule.body;
  const key = first.operands.slice(0, -1).map((_, register) => variable(register));
  const [y, z] = [variable(key.length), variable(key.length + 1)];
  return has(first, ...key, y) && has(second, ...key, z) && has(rule.head[0], y, z);
}

/** One atom of distinct variables, and heads of variables alone: each head is a projection of the atom. */
export function isProjection({ head, body, builtins }: CompiledRule): boolean {
  return (
    body.length === 1 &&
    builtins.length === 0 &&
    head.length > 0 &&
    body[0].operands.every((operand, column) => operand === variable(column)) &&
    head.every(({ operands }) => operands.every((operand) => operand < 0))
  );
}

/**
 * The positions of the atoms that have each of the rule's variables once, if all other atoms are classes of variables.
 * The rule's matches are then those rows of such an atom, its guard, that are in the classes.
 */
export function guardsOf({ body, builtins, variables }: CompiledRule): number[] {
  if (builtins.length > 0 || body.some(({ operands }) => operands.some((operand) => operand >= 0))) return [];
  const wide = body.filter(({ operands }) => operands.length !== 1);
  const isGuard = (atom: CompiledAtom) =>
    wide.length === (atom.operands.length === 1 ? 0 : 1) &&
    atom.operands.length === variables.length &&
    new Set(atom.operands).size === variables.length;
  return [...body.keys()].filter((position) => isGuard(body[position]));
}

function isAboutOnePredicate({ head, body, builtins }: CompiledRule, bodyLength: number): boolean {
  const isUniform = body.every(({ predicate }) => predicate === body[0].predicate);
  return head.length === 1 && body.length === bodyLength && builtins.length === 0 && isUniform;
}

function has({ operands }: CompiledAtom, ...expected: number[]): boolean {
  return operands.length === expected.length && operands.every((operand, column) => operand === expected[column]);
}
