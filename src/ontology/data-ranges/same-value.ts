import type { Literal } from "../../rdf/term.js";
import { keyOf, valueOf } from "../../rdf/xsd/value.js";

/** Whether two literals denote the identical value; undefined if an unknown datatype or ill-typed literal leaves it open. */
export function sameValue(a: Literal, b: Literal): boolean | undefined {
  if (a === b) return true;
  const [first, second] = [valueOf(a), valueOf(b)];
  return first === undefined || second === undefined ? undefined : keyOf(first) === keyOf(second);
}
