import { type Literal, literal, literalParts } from "../../rdf/term.js";
import { approximate, numericLiteral } from "../../rdf/xsd/numeric.js";
import { xpathRegex } from "../../rdf/xsd/regex.js";
import {
  castToString,
  checkLength,
  contains,
  substring,
  substringAfter,
  substringBefore,
} from "../../rdf/xsd/string-functions.js";
import { characterCount } from "../../rdf/xsd/strings.js";
import { valueOf } from "../../rdf/xsd/value.js";
import { type Arity, convertAll, functional, predicate, type SwrlBuiltin } from "./builtin.js";
import { numberOf } from "./math-builtins.js";

const MAX_TEXT_LENGTH = 1_000_000;

function textOf(argument: Literal): string | undefined {
  const value = valueOf(argument);
  return value && "text" in value ? value.text : undefined;
}

function stringResult(text: string | undefined): Literal | undefined {
  if (text === undefined) return undefined;
  checkLength(text.length, MAX_TEXT_LENGTH);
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
function spellingOf(argument: Literal): string | undefined {
  const value = valueOf(argument);
  return value && (castToString(value) ?? literalParts(argument).lexical);
}

function stringConcat(rest: readonly Literal[]): Literal | undefined {
  const texts = convertAll(rest, spellingOf);
  if (texts === undefined) return undefined;
  checkLength(
    texts.reduce((length, text) => length + text.length, 0),
    MAX_TEXT_LENGTH,
  );
  return literal(texts.join(""));
}

function stringLength([argument]: readonly Literal[]): Literal | undefined {
  const text = textOf(argument);
  return text === undefined ? undefined : numericLiteral({ kind: "integer", value: BigInt(characterCount(text)) });
}

function substringOf([argument, ...limits]: readonly Literal[]): Literal | undefined {
  const text = textOf(argument);
  const numbers = convertAll(limits, numberOf)?.map((number) => approximate(number));
  return text === undefined || numbers === undefined ? undefined : literal(substring(text, numbers[0], numbers.at(1)));
}

function translate(text: string, from: string, to: string): string {
  const targets = [...to];
  const replacements = new Map<string, string>();
  for (const [index, character] of [...from].entries()) {
    if (!replacements.has(character)) replacements.set(character, targets.at(index) ?? "");
  }
  return Array.from(text, (character) => replacements.get(character) ?? character).join("");
}

/** The lower case of a sigma depends on its place in the word, and its upper case does not. */
const foldCase = (text: string) => text.toLowerCase().toUpperCase();

/** Section 8.4 of the SWRL submission. */
export const STRING_BUILTINS: Readonly<Record<string, SwrlBuiltin>> = {
  stringEqualIgnoreCase: stringTest([2, 2], (a, b) => foldCase(a) === foldCase(b)),
  stringConcat: functional([0, Infinity], stringConcat),
  substring: functional([2, 3], substringOf),
  stringLength: functional([1, 1], stringLength),
  normalizeSpace: stringFunction([1, 1], (text) => text.replace(/[ \t\n\r]+/g, " ").replace(/^ | $/g, "")),
  upperCase: stringFunction([1, 1], (text) => text.toUpperCase()),
  lowerCase: stringFunction([1, 1], (text) => text.toLowerCase()),
  translate: stringFunction([3, 3], translate),
  contains: stringTest([2, 2], contains),
  containsIgnoreCase: stringTest([2, 2], (text, part) => contains(foldCase(text), foldCase(part))),
  startsWith: stringTest([2, 2], (text, part) => text.startsWith(part)),
  endsWith: stringTest([2, 2], (text, part) => text.endsWith(part)),
  substringBefore: stringFunction([2, 2], (text, part) => substringBefore(text, part) ?? ""),
  substringAfter: stringFunction([2, 2], (text, part) => substringAfter(text, part) ?? ""),
  matches: stringTest([2, 3], (text, pattern, flags = "") => xpathRegex(pattern, flags).test(text)),
  replace: stringFunction([3, 4], (text, pattern, replacement, flags = "") =>
    xpathRegex(pattern, flags).replace(text, replacement, MAX_TEXT_LENGTH),
  ),
};
