/**
 * Inequalities between data values. A variable with more values than rivals is set aside, as one is always left for it.
 * The spaces of the others are cut into parts, whose values no variable can tell apart. Only the sizes of the parts
 * matter, so they are counted and their values numbered, which works alike for every datatype.
 */
import type { Literal } from "../../rdf/term.js";
import { valueOf } from "../../rdf/xsd/value.js";
import { getOrCreate, range, unique } from "../../support/collections.js";
import type { DataRange } from "../model.js";
import { assignValues } from "./assign-values.js";
import type { DataRanges } from "./data-ranges.js";
import type { SizeBounds } from "./regions.js";

export interface ValueVariable {
  /** Its value, if that is given. */
  readonly literal?: Literal;
  readonly ranges: readonly DataRange[];
}

/** Positions of variables that must have different values. */
type Group = readonly number[];

interface Space {
  readonly range: DataRange;
  readonly size: SizeBounds;
}

/** The values that are in these spaces and in no other. */
interface Part {
  readonly spaces: readonly Space[];
  readonly ranges: readonly DataRange[];
  readonly size: SizeBounds;
}

/** The most ranges that may be read in cutting spaces into parts. */
const MAX_RANGES_COUNTED = 30_000;
const MAX_ROUNDS_OF_SETTING_ASIDE = 20;

/**
 * Whether each variable can have a value in all its ranges, such that the variables in each list of `different`,
 * given by position, have different values. Undefined if that could not be decided.
 */
export function solveValues(
  dataRanges: DataRanges,
  variables: readonly ValueVariable[],
  different: readonly Group[],
): boolean | undefined {
  const spaces = spacesOf(dataRanges, variables);
  if (spaces.some(({ size }) => size.atMost === 0)) return false;

  const groups = withoutFreeVariables(spaces, different);
  const parts = partition(dataRanges, unique(groups.flat().map((variable) => spaces[variable])));
  if (parts === undefined) return undefined;
  const partsOf = new Map<Space, number[]>();
  const domains = spaces.map((space) =>
    getOrCreate(partsOf, space, () => range(parts.length).filter((part) => parts[part].spaces.includes(space))),
  );
  const assignWith = (bound: keyof SizeBounds) =>
    assignValues({ sizes: parts.map(({ size }) => size[bound]), domains, groups });

  const isOpen = ({ literal }: ValueVariable) => literal !== undefined && valueOf(literal) === undefined;
  const comparesOpenLiteral = different.some((group) => group.length > 1 && group.some((at) => isOpen(variables[at])));
  const mayBeEmpty = spaces.some(({ size }) => size.atLeast === 0);
  if (!comparesOpenLiteral && !mayBeEmpty && assignWith("atLeast") === true) return true;
  return assignWith("atMost") === false ? false : undefined;
}

/** Variables with the same constraints share a space. */
function spacesOf(dataRanges: DataRanges, variables: readonly ValueVariable[]): Space[] {
  const spaces = new Map<string, Space>();
  return variables.map(({ literal, ranges }) =>
    getOrCreate(spaces, JSON.stringify([literal, ranges]), () => {
      const given: DataRange[] = literal === undefined ? [] : [{ kind: "DataOneOf", literals: [literal] }];
      const operands = [...given, ...ranges];
      return { range: { kind: "DataIntersectionOf", operands }, size: dataRanges.sizeBounds(operands) };
    }),
  );
}

function withoutFreeVariables(spaces: readonly Space[], different: readonly Group[]): readonly Group[] {
  let groups = different;
  for (let round = 0; round < MAX_ROUNDS_OF_SETTING_ASIDE; round++) {
    const rivals = spaces.map(() => 0);
    for (const group of groups) {
      for (const variable of group) rivals[variable] += group.length - 1;
    }
    const isTight = (variable: number) => spaces[variable].size.atLeast <= rivals[variable];
    if (groups.every((group) => group.every(isTight))) break;
    groups = groups.map((group) => group.filter(isTight)).filter((group) => group.length > 1);
  }
  return groups;
}

/** The parts that may have values, or undefined if there are too many. */
function partition(dataRanges: DataRanges, spaces: readonly Space[]): Part[] | undefined {
  let counted = 0;
  const partOf = (members: readonly Space[], ranges: readonly DataRange[]): Part => {
    counted += ranges.length;
    return { spaces: members, ranges, size: dataRanges.sizeBounds(ranges) };
  };

  let parts = [partOf([], [])];
  for (const space of spaces) {
    const refined: Part[] = [];
    for (const part of parts) {
      if (counted > MAX_RANGES_COUNTED) return undefined;
      const inside = partOf([...part.spaces, space], [...part.ranges, space.range]);
      const complement: DataRange = { kind: "DataComplementOf", operand: space.range };
      if (inside.size.atMost === 0) refined.push(part);
      else refined.push(inside, partOf(part.spaces, [...part.ranges, complement]));
    }
    parts = refined.filter(({ size }) => size.atMost > 0);
  }
  return parts;
}
