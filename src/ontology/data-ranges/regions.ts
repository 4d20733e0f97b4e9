import {
  ceilingOf,
  compareRationals,
  floorOf,
  formatFraction,
  fraction,
  isDecimal,
  product,
  quotient,
  type Rational,
  sum,
  whole,
} from "../../rdf/xsd/rational.js";
import { SECONDS_PER_DAY } from "../../rdf/xsd/temporal.js";
import { type Cell, rankOf } from "./cells.js";

/** The values of a cell at one position, or strictly between two. A missing end is infinite. */
export interface Region {
  readonly cell: Cell;
  readonly low: Rational | undefined;
  readonly high: Rational | undefined;
  readonly isPoint: boolean;
  /** Some position in the region. */
  readonly inside: Rational;
}

/** Proved bounds on a number of values. Counts beyond 2^53 are rounded as doubles are. */
export interface SizeBounds {
  readonly atLeast: number;
  readonly atMost: number;
}

/** The cuts themselves and the gaps around them, in ascending order. */
export function splitCell(cell: Cell, cuts: readonly Rational[]): Region[] {
  const points = [...new Map(cuts.map((cut) => [formatFraction(cut), cut])).values()].sort(compareRationals);
  const regions = [gap(cell, undefined, points.at(0))];
  for (const [index, point] of points.entries()) {
    regions.push({ cell, low: point, high: point, isPoint: true, inside: point });
    regions.push(gap(cell, point, points.at(index + 1)));
  }
  return regions;
}

function gap(cell: Cell, low: Rational | undefined, high: Rational | undefined): Region {
  return { cell, low, high, isPoint: false, inside: between(low, high) };
}

function between(low: Rational | undefined, high: Rational | undefined): Rational {
  if (low === undefined) return sum(high ?? whole(0n), whole(-1n));
  return high === undefined ? sum(low, whole(1n)) : product(sum(low, high), fraction(1n, 2n));
}

export function hasPosition({ low, high, isPoint, inside }: Region, position: Rational): boolean {
  if (isPoint) return compareRationals(position, inside) === 0;
  return (!low || compareRationals(low, position) < 0) && (!high || compareRationals(position, high) < 0);
}

/** The time zone offsets: every minute from -14:00 to +14:00. */
const OFFSETS = 2 * 14 * 60 + 1;

const exactly = (size: number): SizeBounds => ({ atLeast: size, atMost: size });

export function regionSize(region: Region): SizeBounds {
  const { cell, isPoint, inside } = region;
  const dense = (valuesAtPoint: number) => exactly(isPoint ? valuesAtPoint : Infinity);
  switch (cell) {
    case "integer":
      return exactly(countMultiples(region, 1n));
    case "decimal":
      return dense(Number(inside.denominator !== 1n && isDecimal(inside)));
    case "rational":
      return dense(Number(!isDecimal(inside)));
    case "real":
      return dense(0);
    case "float":
    case "double": {
      const infinity = rankOf({ kind: cell, value: Infinity });
      const [first = -1n - infinity, last = infinity] = multiples(region, 1n);
      return exactly(Number(last - first + 1n));
    }
    case "local dateTime":
      return dense(1);
    case "zoned dateTime":
      return dense(OFFSETS);
    case "local date":
      return exactly(countMultiples(region, SECONDS_PER_DAY));
    case "zoned date":
      // An instant on a whole minute starts a day in one time zone, or in two.
      return { atLeast: countMultiples(region, 60n), atMost: 2 * countMultiples(region, 60n) };
    case "other":
      return { atLeast: 0, atMost: Infinity };
    default: {
      const alphabet = ALPHABETS[cell];
      return alphabet ? sequenceCount(region, alphabet) : exactly(FINITE_UNCUT_CELLS[cell] ?? Infinity);
    }
  }
}

const FINITE_UNCUT_CELLS: Partial<Record<Cell, number>> = {
  boolean: 2,
  "float NaN": 1,
  "double NaN": 1,
  zeroDuration: 1,
  "local gDay": 31,
  "zoned gDay": 31 * OFFSETS,
  "local gMonth": 12,
  "zoned gMonth": 12 * OFFSETS,
  "local gMonthDay": 366,
  "zoned gMonthDay": 366 * OFFSETS,
};

/** The least and the greatest n for which n times `step` is in the region. */
function multiples({ low, high, isPoint }: Region, step: bigint): [bigint | undefined, bigint | undefined] {
  const [from, to] = [low && quotient(low, whole(step)), high && quotient(high, whole(step))];
  if (isPoint) return [from && ceilingOf(from), to && floorOf(to)];
  return [from && floorOf(from) + 1n, to && ceilingOf(to) - 1n];
}

function countMultiples(region: Region, step: bigint): number {
  const [first, last] = multiples(region, step);
  return first === undefined || last === undefined ? Infinity : Number(last - first + 1n);
}

/** A cell has `empty` values of length 0, and from `first` × `rest`^(n-1) to `most`^n values of each length n > 0. */
interface Alphabet {
  readonly empty: number;
  readonly first: number;
  readonly rest: number;
  readonly most: number;
}

const PLANE = 0x10000;
const OCTETS: Alphabet = { empty: 1, first: 256, rest: 256, most: 256 };

/** Strings whose first character puts them in the cell, and which go on with letters. */
const startingWith = (first: number): Alphabet => ({ empty: 0, first, rest: 26, most: 17 * PLANE });

const ALPHABETS: Partial<Record<Cell, Alphabet>> = {
  string: startingWith("\t\n\r".length),
  normalizedString: startingWith(" ".length),
  // Planes 1 to 14 may start a name; planes 15 and 16 cannot occur in one.
  token: { ...startingWith(2 * PLANE), empty: 1 },
  NMTOKEN: startingWith("0123456789".length),
  Name: startingWith(":".length),
  NCName: startingWith(14 * PLANE),
  language: startingWith(2 * 26),
  anyURI: { ...startingWith(2 * 26), empty: 1 },
  langString: { empty: Infinity, first: Infinity, rest: 1, most: Infinity },
  hexBinary: OCTETS,
  base64Binary: OCTETS,
};

function sequenceCount(region: Region, { empty, first, rest, most }: Alphabet): SizeBounds {
  const [shortest = 0n, longest] = multiples(region, 1n);
  if (longest === undefined) return exactly(Infinity);
  let [atLeast, atMost] = [0, 0];
  for (let length = shortest < 0n ? 0n : shortest; length <= longest && atLeast < Infinity; length++) {
    atLeast += length === 0n ? empty : first * rest ** Number(length - 1n);
    atMost += length === 0n ? empty : most ** Number(length);
  }
  return { atLeast, atMost };
}
