import { type Literal, literal, literalParts } from "../../rdf/term.js";
import { formatFloatingPoint, shortest } from "../../rdf/xsd/floating-point.js";
import { approximate, numericLiteral } from "../../rdf/xsd/numeric.js";
import { xpathRegex } from "../../rdf/xsd/regex.js";
import { characterCount } from "../../rdf/xsd/strings.js";
import { type FloatingPoint, isExact, isFloatingPoint, valueOf } from "../../rdf/xsd/value.js";
import { LimitError } from "../../support/errors.js";
import { type Arity, convertAll, functional, predicate, type SwrlBuiltin } from "./builtin.js";
import { numberOf } from "./math-builtins.js";

const MAX_TEXT_LENGTH = 1_000_000;

function checkLength(length: number): void {
  if (length > MAX_TEXT_LENGTH) throw new LimitError(`a computed string is longer than ${MAX_TEXT_LENGTH} characters`);
}

function textOf(argument: Literal): string | undefined {
  const value = valueOf(argument);
  return value && "text" in value ? value.text : undefined;
}

function stringResult(text: string | undefined): Literal | undefined {
  if (text === undefined) return undefined;
  checkLength(text.length);
  return literal(text);
}

function stringTest(arity: Arity, holds: (...texts: string[]) => boolean): SwrlBuiltin {
  return predicate(arity, (args) => {
    const texts = convertAll(args, textOf);
    return texts !== undefined && holds(...texts);
  });
}

function stringFunction(arity: Arity, apply: (...texts: string[]) => string | undefined): SwrlBuiltin {
  return functional(arity, (rest) => {
    const texts = convertAll(rest, textOf);
    return stringResult(texts && apply(...texts));
  });
}

/** Numbers and booleans are written as XPath casts them; dates and the rest keep their spelling. */
function castToString(argument: Literal): string | undefined {
  const value = valueOf(argument);
  if (value === undefined) return undefined;
  if ("text" in value) return value.text;
  if (value.kind === "boolean") return String(value.value);
  if (isFloatingPoint(value)) return castFloatingPoint(value);
  return literalParts(isExact(value) ? numericLiteral(value) : argument).lexical;
}

function castFloatingPoint({ kind, value }: FloatingPoint): string {
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  const number = shortest(value, kind);
  return Math.abs(number) >= 1e-6 && Math.abs(number) < 1e6 ? String(number) : formatFloatingPoint(value, kind);
}

function stringConcat(rest: readonly Literal[]): Literal | undefined {
  const texts = convertAll(rest, castToString);
  if (texts === undefined) return undefined;
  checkLength(texts.reduce((length, text) => length + text.length, 0));
  return literal(texts.join(""));
}

function stringLength([argument]: readonly Literal[]): Literal | undefined {
  const text = textOf(argument);
  return text === undefined ? undefined : numericLiteral({ kind: "integer", value: BigInt(characterCount(text)) });
}

/** Positions count code points from 1. */
function substring([argument, ...limits]: readonly Literal[]): Literal | undefined {
  const text = textOf(argument);
  const numbers = convertAll(limits, numberOf)?.map((number) => Math.round(approximate(number)));
  if (text === undefined || numbers === undefined) return undefined;
  const start = numbers[0];
  const end = numbers.length === 1 ? Infinity : start + numbers[1];
  return stringResult([...text].filter((_, index) => index + 1 >= start && index + 1 < end).join(""));
}

function translate(text: string, from: string, to: string): string {
  const targets = [...to];
  const replacements = new Map<string, string>();
  for (const [index, character] of [...from].entries()) {
    if (!replacements.has(character)) replacements.set(character, targets.at(index) ?? "");
  }
  return Array.from(text, (character) => replacements.get(character) ?? character).join("");
}

function substringBefore(text: string, part: string): string {
  return text.slice(0, Math.max(0, text.indexOf(part)));
}

function substringAfter(text: string, part: string): string {
  const index = text.indexOf(part);
  return index < 0 ? "" : text.slice(index + part.length);
}

/** The lower case of a sigma depends on its place in the word, and its upper case does not. */
const foldCase = (text: string) => text.toLowerCase().toUpperCase();

/** Section 8.4 of the SWRL submission. */
export const STRING_BUILTINS: Readonly<Record<string, SwrlBuiltin>> = {
  stringEqualIgnoreCase: stringTest([2, 2], (a, b) => foldCase(a) === foldCase(b)),
  stringConcat: functional([0, Infinity], stringConcat),
  substring: functional([2, 3], substring),
  stringLength: functional([1, 1], stringLength),
  normalizeSpace: stringFunction([1, 1], (text) => text.replace(/[ \t\n\r]+/g, " ").replace(/^ | $/g, "")),
  upperCase: stringFunction([1, 1], (text) => text.toUpperCase()),
  lowerCase: stringFunction([1, 1], (text) => text.toLowerCase()),
  translate: stringFunction([3, 3], translate),
  contains: stringTest([2, 2], (text, part) => text.includes(part)),
  containsIgnoreCase: stringTest([2, 2], (text, part) => foldCase(text).includes(foldCase(part))),
  startsWith: stringTest([2, 2], (text, part) => text.startsWith(part)),
  endsWith: stringTest([2, 2], (text, part) => text.endsWith(part)),
  substringBefore: stringFunction([2, 2], substringBefore),
  substringAfter: stringFunction([2, 2], substringAfter),
  matches: stringTest([2, 3], (text, pattern, flags = "") => xpathRegex(pattern, flags).test(text)),
  replace: stringFunction([3, 4], (text, pattern, replacement, flags = "") =>
    xpathRegex(pattern, flags).replace(text, replacement, MAX_TEXT_LENGTH),
  ),
};
