import { createHash } from "node:crypto";
import { approximate } from "../../rdf/xsd/numeric.js";
import { RegexError } from "../../rdf/xsd/regex-parser.js";
import { type Regex, xpathRegex } from "../../rdf/xsd/regex.js";
import { checkLength, contains, substring, substringAfter, substringBefore } from "../../rdf/xsd/string-functions.js";
import { characterCount } from "../../rdf/xsd/strings.js";
import {
  fromBoolean,
  fromInteger,
  fromText,
  MAX_TEXT_LENGTH,
  numberOf,
  type Operand,
  simpleTextOf,
  type Text,
  textOf,
} from "./operand.js";
import { binary, type FunctionTable, pure, type SparqlFunction, unary } from "./sparql-function.js";

function onText(apply: (text: Text) => Operand | undefined): SparqlFunction {
  return unary((operand) => {
    const text = textOf(operand);
    return text && apply(text);
  });
}

/** Section 17.4.3.1.2: the second argument has the first one's language tag, or none. */
function onCompatible(apply: (text: Text, part: string) => Operand | undefined): SparqlFunction {
  return binary((first, second) => {
    const [text, part] = [textOf(first), textOf(second)];
    if (text === undefined || part === undefined) return undefined;
    return part.language === undefined || part.language === text.language ? apply(text, part.text) : undefined;
  });
}

function cut(find: (text: string, part: string) => string | undefined): SparqlFunction {
  return onCompatible(({ text, language }, part) => {
    const rest = find(text, part);
    return rest === undefined ? fromText("") : fromText(rest, language);
  });
}

function substr(source: Operand, ...limits: Operand[]): Operand | undefined {
  const text = textOf(source);
  const numbers = limits.map(numberOf);
  if (text === undefined || !numbers.every((number) => number !== undefined)) return undefined;
  const positions = numbers.map((number) => approximate(number));
  return fromText(substring(text.text, positions[0], positions.at(1)), text.language);
}

function concat(...operands: Operand[]): Operand | undefined {
  let result = "";
  let language = operands.length > 0 ? textOf(operands[0])?.language : undefined;
  for (const operand of operands) {
    const part = textOf(operand);
    if (part === undefined) return undefined;
    checkLength(result.length + part.text.length, MAX_TEXT_LENGTH);
    result += part.text;
    if (part.language !== language) language = undefined;
  }
  return fromText(result, language);
}

function encodeForUri(text: string): string {
  // A trip through UTF-8 replaces lone surrogates, on which encodeURIComponent throws.
  const encoded = encodeURIComponent(Buffer.from(text).toString());
  return encoded.replace(/[!'()*]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** Basic filtering, from RFC 4647. */
function langMatches(first: Operand, second: Operand): Operand | undefined {
  const [tag, range] = [simpleTextOf(first)?.toLowerCase(), simpleTextOf(second)?.toLowerCase()];
  if (tag === undefined || range === undefined) return undefined;
  return fromBoolean(range === "*" ? tag !== "" : tag === range || tag.startsWith(`${range}-`));
}

/** Undefined for an invalid pattern. Throws for a valid one that is beyond the engine. */
function regexOf(patternOperand: Operand, flagsOperand: Operand | undefined): Regex | undefined {
  const [pattern, flags] = [simpleTextOf(patternOperand), flagsOperand ? simpleTextOf(flagsOperand) : ""];
  if (pattern === undefined || flags === undefined) return undefined;
  try {
    return xpathRegex(pattern, flags);
  } catch (error) {
    if (error instanceof RegexError && error.isInvalid) return undefined;
    throw error;
  }
}

/** The text comes first, then the pattern, and the optional flags last. A constant pattern is compiled with the query. */
function withRegex(
  flagsAt: number,
  apply: (regex: Regex, text: Text, args: readonly Operand[]) => Operand | undefined,
): SparqlFunction {
  return {
    arity: [flagsAt, flagsAt + 1],
    prepare(_, constants) {
      const [pattern, flags] = [constants[1], constants.at(flagsAt)];
      const isConstant = pattern !== undefined && (flags !== undefined || constants.length === flagsAt);
      const constant = isConstant ? regexOf(pattern, flags) : undefined;
      return (...args) => {
        const text = textOf(args[0]);
        const regex = isConstant ? constant : regexOf(args[1], args.at(flagsAt));
        return text && regex && apply(regex, text, args);
      };
    },
  };
}

function replace(regex: Regex, { text, language }: Text, args: readonly Operand[]): Operand | undefined {
  const replacement = simpleTextOf(args[2]);
  return replacement === undefined ? undefined : fromText(regex.replace(text, replacement, MAX_TEXT_LENGTH), language);
}

function hash(algorithm: string): SparqlFunction {
  return unary((operand) => {
    const text = simpleTextOf(operand);
    return text === undefined ? undefined : fromText(createHash(algorithm).update(text).digest("hex"));
  });
}

/** Sections 17.4.3 and 17.4.6. */
export const TEXT_FUNCTIONS: FunctionTable = {
  strlen: onText(({ text }) => fromInteger(characterCount(text))),
  substr: pure([2, 3], substr),
  ucase: onText(({ text, language }) => fromText(text.toUpperCase(), language)),
  lcase: onText(({ text, language }) => fromText(text.toLowerCase(), language)),
  strstarts: onCompatible(({ text }, part) => fromBoolean(text.startsWith(part))),
  strends: onCompatible(({ text }, part) => fromBoolean(text.endsWith(part))),
  contains: onCompatible(({ text }, part) => fromBoolean(contains(text, part))),
  strbefore: cut(substringBefore),
  strafter: cut(substringAfter),
  encode_for_uri: onText(({ text }) => fromText(encodeForUri(text))),
  concat: pure([0, Infinity], concat),
  langmatches: binary(langMatches),
  regex: withRegex(2, (regex, { text }) => fromBoolean(regex.test(text))),
  replace: withRegex(3, replace),
  md5: hash("md5"),
  sha1: hash("sha1"),
  sha256: hash("sha256"),
  sha384: hash("sha384"),
  sha512: hash("sha512"),
};
