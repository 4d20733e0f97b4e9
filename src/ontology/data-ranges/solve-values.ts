import type { Literal } from "../../rdf/term.js";
import type { DataRange } from "../model.js";
import type { DataRanges } from "./data-ranges.js";

export interface ValueVariable {
  /** Its value, if that is given. */
  readonly literal?: Literal;
  readonly ranges: readonly DataRange[];
}

/**
 * Whether each variable can have a value in all its ranges, such that the variables in each list of `different`,
 * given by position, have different values. Undefined if that could not be decided.
 */
export function solveValues(
  dataRanges: DataRanges,
  variables: readonly ValueVariable[],
  different: readonly (readonly number[])[],
): boolean | undefined {
  const spaces = variables.map(({ literal, ranges }): readonly DataRange[] =>
    literal === undefined ? ranges : [{ kind: "DataOneOf", literals: [literal] }, ...ranges],
  );
  const sizes = spaces.map((space) => dataRanges.sizeBounds(space));
  if (sizes.some(({ atMost }) => atMost === 0)) return false;
  for (const group of different) {
    const operands = group.map((position): DataRange => ({ kind: "DataIntersectionOf", operands: spaces[position] }));
    if (dataRanges.sizeBounds([{ kind: "DataUnionOf", operands }]).atMost < group.length) return false;
  }
  const rivals = (position: number) => new Set(different.filter((group) => group.includes(position)).flat()).size;
  const isFree = (position: number) =>
    sizes[position].atLeast >= Math.max(variables[position].literal ? 1 : rivals(position), 1);
  return variables.every((_, position) => isFree(position)) ? true : undefined;
}
