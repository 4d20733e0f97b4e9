/** Rules that compute values need not end, so they have a budget of values. */
import type { Literal } from "../../rdf/term.js";

export const COMPUTED_VALUES = 100_000;
export const TOO_MANY_VALUES = "rules computed more values than the budget allows, and may not end";

const CHARACTERS_PER_VALUE = 200;

/** A long value counts as several. */
export function costOfValue(literal: Literal): number {
  return Math.ceil(literal.length / CHARACTERS_PER_VALUE);
}
