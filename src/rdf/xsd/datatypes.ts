import type { Iri } from "../term.js";
import { OWL, RDF, XSD } from "../vocabulary.js";
import { canonicalXml } from "./canonical-xml.js";
import { parseFloatingPoint, type Precision } from "./floating-point.js";
import { fraction, MAX_DIGITS, parseDecimal } from "./rational.js";
import { isLanguageTag, STRING_TYPE_NAMES, STRING_TYPES } from "./strings.js";
import { MOMENT_KINDS, parseDuration, parseMoment } from "./temporal.js";
import type { Value } from "./value.js";

/** Undefined outside the lexical space. */
type LexicalMapping = (lexical: string) => Value | undefined;

export interface IntegerBounds {
  readonly min?: bigint;
  readonly max?: bigint;
}

const signed = (bits: bigint) => ({ min: -(2n ** (bits - 1n)), max: 2n ** (bits - 1n) - 1n });
const unsigned = (bits: bigint) => ({ min: 0n, max: 2n ** bits - 1n });

export const INTEGER_TYPES: ReadonlyMap<Iri, IntegerBounds> = new Map<Iri, IntegerBounds>([
  [XSD.integer, {}],
  [XSD.nonNegativeInteger, { min: 0n }],
  [XSD.positiveInteger, { min: 1n }],
  [XSD.nonPositiveInteger, { max: 0n }],
  [XSD.negativeInteger, { max: -1n }],
  [XSD.long, signed(64n)],
  [XSD.int, signed(32n)],
  [XSD.short, signed(16n)],
  [XSD.byte, signed(8n)],
  [XSD.unsignedLong, unsigned(64n)],
  [XSD.unsignedInt, unsigned(32n)],
  [XSD.unsignedShort, unsigned(16n)],
  [XSD.unsignedByte, unsigned(8n)],
]);

const INTEGER = new RegExp(String.raw`^[+-]?\d{1,${MAX_DIGITS}}$`);
const RATIONAL = new RegExp(String.raw`^[+-]?\d{1,${MAX_DIGITS}}/\+?\d{1,${MAX_DIGITS}}$`);

function integer({ min, max }: IntegerBounds): LexicalMapping {
  return (lexical) => {
    if (!INTEGER.test(lexical)) return undefined;
    const value = BigInt(lexical);
    return value >= (min ?? value) && value <= (max ?? value) ? { kind: "integer", value } : undefined;
  };
}

function decimal(lexical: string): Value | undefined {
  const value = parseDecimal(lexical);
  return value && { kind: "decimal", value };
}

function rational(lexical: string): Value | undefined {
  if (!RATIONAL.test(lexical)) return undefined;
  const [numerator, denominator] = lexical.split("/").map(BigInt);
  return denominator === 0n ? undefined : { kind: "rational", value: fraction(numerator, denominator) };
}

function floatingPoint(kind: Precision): LexicalMapping {
  return (lexical) => {
    const value = parseFloatingPoint(lexical, kind);
    return value === undefined ? undefined : { kind, value };
  };
}

function boolean(lexical: string): Value | undefined {
  if (lexical === "true" || lexical === "1") return { kind: "boolean", value: true };
  return lexical === "false" || lexical === "0" ? { kind: "boolean", value: false } : undefined;
}

function string(isValid: (text: string) => boolean): LexicalMapping {
  return (text) => (isValid(text) ? { kind: "string", text } : undefined);
}

function plainLiteral(lexical: string): Value | undefined {
  const at = lexical.lastIndexOf("@");
  if (at < 0) return undefined;
  const [text, tag] = [lexical.slice(0, at), lexical.slice(at + 1)];
  if (tag === "") return { kind: "string", text };
  return isLanguageTag(tag) ? { kind: "langString", text, language: tag.toLowerCase() } : undefined;
}

function hexBinary(lexical: string): Value | undefined {
  if (lexical.length % 2 !== 0 || /[^\da-f]/i.test(lexical)) return undefined;
  return { kind: "hexBinary", hex: lexical.toLowerCase() };
}

function base64Binary(lexical: string): Value | undefined {
  if (!STRING_TYPES.token(lexical)) return undefined;
  const packed = lexical.replaceAll(" ", "");
  const octets = Buffer.from(packed, "base64");
  return octets.toString("base64") === packed ? { kind: "base64Binary", hex: octets.toString("hex") } : undefined;
}

function xmlLiteral(lexical: string): Value | undefined {
  const canonical = canonicalXml(lexical);
  return canonical === undefined ? undefined : { kind: "XMLLiteral", canonical };
}

function dateTimeStamp(lexical: string): Value | undefined {
  const moment = parseMoment(lexical, "dateTime");
  return moment?.offset === undefined ? undefined : moment;
}

type Entry = readonly [Iri, LexicalMapping];

/** Every known datatype that has lexical forms: owl:real, rdfs:Literal and rdf:langString have none. */
export const LEXICAL_MAPPINGS: ReadonlyMap<Iri, LexicalMapping> = new Map<Iri, LexicalMapping>([
  ...[...INTEGER_TYPES].map(([datatype, bounds]): Entry => [datatype, integer(bounds)]),
  [XSD.decimal, decimal],
  [OWL.rational, rational],
  [XSD.float, floatingPoint("float")],
  [XSD.double, floatingPoint("double")],
  [XSD.boolean, boolean],
  ...STRING_TYPE_NAMES.map((name): Entry => [XSD[name], string(STRING_TYPES[name])]),
  [RDF.PlainLiteral, plainLiteral],
  [XSD.anyURI, (text) => ({ kind: "anyURI", text })],
  [XSD.hexBinary, hexBinary],
  [XSD.base64Binary, base64Binary],
  [RDF.XMLLiteral, xmlLiteral],
  ...MOMENT_KINDS.map((kind): Entry => [XSD[kind], (lexical) => parseMoment(lexical, kind)]),
  [XSD.dateTimeStamp, dateTimeStamp],
  [XSD.duration, parseDuration],
  [XSD.dayTimeDuration, (lexical) => (/^[^T]*[YM]/.test(lexical) ? undefined : parseDuration(lexical))],
  [XSD.yearMonthDuration, (lexical) => (/[DT]/.test(lexical) ? undefined : parseDuration(lexical))],
]);
