/** The string functions of XPath that SPARQL and SWRL share. All take time linear in their arguments. */
import { LimitError } from "../../support/errors.js";
import { formatFloatingPoint, shortest } from "./floating-point.js";
import { formatDecimal, formatFraction } from "./rational.js";
import type { FloatingPoint, Value } from "./value.js";

/** JavaScript's own search can take the product of the two lengths, so it gets only short parts. */
const MAX_NATIVE_PART = 64;

export function checkLength(length: number, maxLength: number): void {
  if (length > maxLength) throw new LimitError(`a computed string is longer than ${maxLength} characters`);
}

/** fn:substring: positions count code points from 1. */
export function substring(text: string, start: number, length?: number): string {
  const first = Math.max(1, Math.round(start));
  const end = length === undefined ? Infinity : Math.round(start) + Math.round(length);
  if (!(first < end)) return "";
  const from = advance(text, 0, first - 1);
  return text.slice(from, end === Infinity ? undefined : advance(text, from, end - first));
}

function advance(text: string, from: number, codePoints: number): number {
  let index = from;
  for (let count = 0; count < codePoints && index < text.length; count++) {
    index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  }
  return index;
}

/** Where `part` first occurs, or -1. Long parts are found as Knuth, Morris and Pratt do. */
function indexOfPart(text: string, part: string): number {
  if (part.length <= MAX_NATIVE_PART) return text.indexOf(part);
  const borders = new Int32Array(part.length);
  const extend = (matched: number, unit: number) => {
    let length = matched;
    while (length > 0 && part.charCodeAt(length) !== unit) length = borders[length - 1];
    return part.charCodeAt(length) === unit ? length + 1 : 0;
  };
  for (let index = 1; index < part.length; index++) borders[index] = extend(borders[index - 1], part.charCodeAt(index));
  for (let index = 0, matched = 0; index < text.length; index++) {
    matched = extend(matched, text.charCodeAt(index));
    if (matched === part.length) return index + 1 - matched;
  }
  return -1;
}

export function contains(text: string, part: string): boolean {
  return indexOfPart(text, part) >= 0;
}

/** Undefined if `part` does not occur. */
export function substringBefore(text: string, part: string): string | undefined {
  const index = indexOfPart(text, part);
  return index < 0 ? undefined : text.slice(0, index);
}

/** Undefined if `part` does not occur. */
export function substringAfter(text: string, part: string): string | undefined {
  const index = indexOfPart(text, part);
  return index < 0 ? undefined : text.slice(index + part.length);
}

/** XPath's cast of a string, a number or a boolean to xsd:string. Undefined for other values. */
export function castToString(value: Value): string | undefined {
  switch (value.kind) {
    case "boolean":
    case "integer":
      return String(value.value);
    case "decimal":
      return formatDecimal(value.value);
    case "rational":
      return formatFraction(value.value);
    case "float":
    case "double":
      return castFloatingPoint(value);
    default:
      return "text" in value ? value.text : undefined;
  }
}

function castFloatingPoint({ kind, value }: FloatingPoint): string {
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  const number = shortest(value, kind);
  return Math.abs(number) >= 1e-6 && Math.abs(number) < 1e6 ? String(number) : formatFloatingPoint(value, kind);
}
