/**
 * The data values are partitioned into cells, such that every known datatype is a union of cells, or an interval of
 * one. Within a cell, values have a position: the number itself, the instant, the length, or the rank among floats.
 */
import { rationalOf } from "../../rdf/xsd/numeric.js";
import { isDecimal, type Rational, whole } from "../../rdf/xsd/rational.js";
import { characterCount, STRING_TYPE_NAMES, STRING_TYPES, type StringType } from "../../rdf/xsd/strings.js";
import { type Duration, MOMENT_KINDS, type MomentKind } from "../../rdf/xsd/temporal.js";
import { type FloatingPoint, isExact, isFloatingPoint, isMoment, type Value } from "../../rdf/xsd/value.js";

/** Here, as among the strings, a cell named after a datatype leaves out the values of the narrower ones. */
export const REAL_CELLS = ["integer", "decimal", "rational", "real"] as const;
export const DURATION_CELLS = ["zeroDuration", "dayTimeDuration", "yearMonthDuration", "duration"] as const;

export const LENGTH_CELLS = [...STRING_TYPE_NAMES, "langString", "anyURI", "hexBinary", "base64Binary"] as const;

export const CELLS = [
  ...REAL_CELLS,
  ...DURATION_CELLS,
  ...LENGTH_CELLS,
  ...MOMENT_KINDS.flatMap(momentCells),
  ...(["float", "float NaN", "double", "double NaN", "boolean", "XMLLiteral"] as const),
  // The values of no known datatype, if there are any.
  "other" as const,
];

export type Cell = (typeof CELLS)[number];

export function momentCells(kind: MomentKind) {
  return [`local ${kind}`, `zoned ${kind}`] as const;
}

export function cellOf(value: Value): Cell {
  switch (value.kind) {
    case "decimal":
    case "rational":
      if (value.value.denominator === 1n) return "integer";
      return value.kind === "decimal" || isDecimal(value.value) ? "decimal" : "rational";
    case "float":
    case "double":
      return Number.isNaN(value.value) ? `${value.kind} NaN` : value.kind;
    case "string":
      return narrowestStringType(value.text);
    case "duration":
      return durationCell(value);
    default:
      if (!isMoment(value)) return value.kind;
      return value.offset === undefined ? `local ${value.kind}` : `zoned ${value.kind}`;
  }
}

function narrowestStringType(text: string): StringType {
  return STRING_TYPE_NAMES.findLast((name) => STRING_TYPES[name](text)) ?? "string";
}

function durationCell({ months, seconds }: Duration): Cell {
  if (months === 0n) return seconds.numerator === 0n ? "zeroDuration" : "dayTimeDuration";
  return seconds.numerator === 0n ? "yearMonthDuration" : "duration";
}

/** Zero in the cells that have no order. */
export function positionOf(value: Value): Rational {
  if (isExact(value)) return rationalOf(value);
  if (isFloatingPoint(value)) return whole(Number.isNaN(value.value) ? 0n : rankOf(value));
  return isMoment(value) ? value.instant : whole(BigInt(lengthOf(value) ?? 0));
}

export function lengthOf(value: Value): number | undefined {
  if ("text" in value) return characterCount(value.text);
  return "hex" in value ? value.hex.length / 2 : undefined;
}

const bits = new DataView(new ArrayBuffer(8));

/** Numbers the values of one precision consecutively: +0 has rank 0, and -0 has rank -1. */
export function rankOf({ kind, value }: FloatingPoint): bigint {
  if (kind === "float") bits.setFloat32(0, Math.abs(value));
  else bits.setFloat64(0, Math.abs(value));
  const rank = kind === "float" ? BigInt(bits.getUint32(0)) : bits.getBigUint64(0);
  return value < 0 || Object.is(value, -0) ? -1n - rank : rank;
}
