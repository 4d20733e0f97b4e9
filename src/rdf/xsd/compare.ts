import { compareNumbers } from "./numeric.js";
import { compareRationals } from "./rational.js";
import { compareStrings } from "./strings.js";
import { compareDurations } from "./temporal.js";
import { isMoment, isNumeric, keyOf, type Value } from "./value.js";

/**
 * XPath's value comparison, with UTC as the implicit time zone: -1, 0 or 1; NaN if the two are unordered, as NaN is
 * with every number; undefined if their types have no common order.
 */
export function compareValues(a: Value, b: Value): number | undefined {
  if (isNumeric(a)) return isNumeric(b) ? compareNumbers(a, b) : undefined;
  if (isMoment(a)) return isMoment(b) && a.kind === b.kind ? compareRationals(a.instant, b.instant) : undefined;
  if (a.kind === "duration" && b.kind === "duration") return compareDurations(a, b);
  if (a.kind === "boolean" && b.kind === "boolean") return Number(a.value) - Number(b.value);
  if ((a.kind === "string" || a.kind === "anyURI") && (b.kind === "string" || b.kind === "anyURI")) {
    return compareStrings(a.text, b.text);
  }
  return undefined;
}

/** Equality, as opposed to identity: 1 equals 1.0E0, and NaN does not equal itself. */
export function areEqual(a: Value, b: Value): boolean {
  const order = compareValues(a, b);
  return order === undefined ? keyOf(a) === keyOf(b) : order === 0;
}
