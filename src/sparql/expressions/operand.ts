import {
  iriText,
  isIri,
  isLiteral,
  languageLiteral,
  type Literal,
  literal,
  literalParts,
  type RdfTerm,
} from "../../rdf/term.js";
import { XSD } from "../../rdf/vocabulary.js";
import { INTEGER_TYPES } from "../../rdf/xsd/datatypes.js";
import { numericLiteral } from "../../rdf/xsd/numeric.js";
import { hasTooManyDigits, MAX_DIGITS } from "../../rdf/xsd/rational.js";
import { checkLength } from "../../rdf/xsd/string-functions.js";
import { isExact, isNumeric, type Numeric, type Value, valueOf } from "../../rdf/xsd/value.js";
import { LimitError } from "../../support/errors.js";

export const MAX_TEXT_LENGTH = 10_000_000;

/** What an expression evaluates to. An error is `undefined`. */
export interface Operand {
  readonly term: RdfTerm;
  /** Undefined for IRIs, blank nodes, ill-typed literals and unknown datatypes. */
  readonly value: Value | undefined;
}

/** A string literal, in the sense of section 17.4.3.1.1. */
export type Text =
  | { readonly kind: "string"; readonly text: string; readonly language?: undefined }
  | { readonly kind: "langString"; readonly text: string; readonly language: string };

/** A given term. It keeps its spelling, and is parsed at most once. */
class Spelt implements Operand {
  private isParsed = false;
  private parsed: Value | undefined = undefined;

  constructor(readonly term: RdfTerm) {}

  get value(): Value | undefined {
    if (!this.isParsed && isLiteral(this.term)) this.parsed = checkedValueOf(this.term);
    this.isParsed = true;
    return this.parsed;
  }
}

/** A computed value. It is spelt only if someone asks. */
class Computed implements Operand {
  constructor(readonly value: Numeric | Text) {}

  get term(): RdfTerm {
    const { value } = this;
    if (value.kind === "string") return literal(value.text);
    return value.kind === "langString" ? languageLiteral(value.text, value.language) : numericLiteral(value);
  }
}

/** A number that is too long to read must not pass for an ill-typed one, which a filter would drop in silence. */
function checkedValueOf(term: Literal): Value | undefined {
  const value = valueOf(term);
  if (value !== undefined || term.length <= MAX_DIGITS) return value;
  const { lexical, datatype } = literalParts(term);
  const isNumber = (datatype === XSD.decimal || INTEGER_TYPES.has(datatype)) && !/[^\d.+-]/.test(lexical);
  if (isNumber && hasTooManyDigits(lexical)) throw new LimitError(`a number has more than ${MAX_DIGITS} digits`);
  return undefined;
}

export function fromTerm(term: RdfTerm): Operand {
  return new Spelt(term);
}

const TRUE = fromTerm(literal("true", XSD.boolean));
const FALSE = fromTerm(literal("false", XSD.boolean));

export function fromBoolean(truth: boolean | undefined): Operand | undefined {
  if (truth === undefined) return undefined;
  return truth ? TRUE : FALSE;
}

export function fromNumber(number: Numeric | undefined): Operand | undefined {
  return number && new Computed(number);
}

export function fromInteger(value: number | bigint): Operand {
  return new Computed({ kind: "integer", value: BigInt(value) });
}

export function fromText(text: string | undefined, language?: string): Operand | undefined {
  if (text === undefined) return undefined;
  checkLength(text.length, MAX_TEXT_LENGTH);
  return new Computed(language === undefined ? { kind: "string", text } : { kind: "langString", text, language });
}

export function numberOf({ value }: Operand): Numeric | undefined {
  return value && isNumeric(value) ? value : undefined;
}

export function textOf({ value }: Operand): Text | undefined {
  return value?.kind === "string" || value?.kind === "langString" ? (value as Text) : undefined;
}

/** The text of a literal that has no language tag. */
export function simpleTextOf({ value }: Operand): string | undefined {
  return value?.kind === "string" ? value.text : undefined;
}

/** The function STR. */
export function lexicalFormOf({ term }: Operand): string | undefined {
  if (isIri(term)) return iriText(term);
  return isLiteral(term) ? literalParts(term).lexical : undefined;
}

/** Section 17.2.2. */
export function effectiveBooleanValue(operand: Operand | undefined): boolean | undefined {
  if (operand === undefined) return undefined;
  const { value } = operand;
  if (value === undefined) return isIllTypedNumberOrBoolean(operand.term) ? false : undefined;
  if (value.kind === "boolean") return value.value;
  if (value.kind === "string" || value.kind === "langString") return value.text !== "";
  if (!isNumeric(value)) return undefined;
  if (!isExact(value)) return Boolean(value.value);
  return (value.kind === "integer" ? value.value : value.value.numerator) !== 0n;
}

const FALSE_IF_ILL_TYPED = new Set([XSD.boolean, XSD.decimal, XSD.float, XSD.double, ...INTEGER_TYPES.keys()]);

function isIllTypedNumberOrBoolean(term: RdfTerm): boolean {
  return isLiteral(term) && FALSE_IF_ILL_TYPED.has(literalParts(term).datatype);
}
