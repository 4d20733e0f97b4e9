/** The operator mapping of section 17.3, extended to the other ordered types of XSD as section 17.3.1 allows. */
import { isLiteral } from "../../rdf/term.js";
import { compareValues } from "../../rdf/xsd/compare.js";
import { compareMoments } from "../../rdf/xsd/temporal.js";
import { isMoment, isNumeric, keyOf } from "../../rdf/xsd/value.js";
import type { Operand } from "./operand.js";

/** -1, 0 or 1; NaN if a number is NaN, which makes every comparison false; undefined for a type error. */
export function compare({ value: a }: Operand, { value: b }: Operand): number | undefined {
  if (a === undefined || b === undefined) return undefined;
  if (isNumeric(a)) return compareValues(a, b);
  if (a.kind !== b.kind) return undefined;
  // The specification gives a dateTime an implicit time zone, here UTC. The other moments keep XSD's partial order.
  const order = a.kind !== "dateTime" && isMoment(a) && isMoment(b) ? compareMoments(a, b) : compareValues(a, b);
  return Number.isNaN(order) ? undefined : order;
}

/** The operator `=`. It is an error if the answer depends on a value or a time zone that is not known. */
export function equals(left: Operand, right: Operand): boolean | undefined {
  const [a, b] = [left.value, right.value];
  if (a === undefined || b === undefined) {
    if (left.term === right.term) return true;
    const areApart = a?.kind === "langString" || b?.kind === "langString";
    return areApart || !isLiteral(left.term) || !isLiteral(right.term) ? false : undefined;
  }
  if (a.kind === "string" && b.kind === "string") return a.text === b.text;
  const order = compare(left, right);
  if (order !== undefined) return order === 0;
  if (a.kind !== b.kind) return false;
  return isMoment(a) ? undefined : keyOf(a) === keyOf(b);
}
