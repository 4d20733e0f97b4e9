/** Section 17.5, and by the same rules the casts to XSD's other datatypes. */
import { type Iri, literal } from "../../rdf/term.js";
import { NAMESPACES, XSD } from "../../rdf/vocabulary.js";
import { INTEGER_TYPES, LEXICAL_MAPPINGS } from "../../rdf/xsd/datatypes.js";
import { shortest } from "../../rdf/xsd/floating-point.js";
import { approximate, divide, rationalOf } from "../../rdf/xsd/numeric.js";
import { fraction, fromDouble, type Rational } from "../../rdf/xsd/rational.js";
import { castToString } from "../../rdf/xsd/string-functions.js";
import { localFields, type Moment } from "../../rdf/xsd/temporal.js";
import { type FloatingPoint, isExact, isMoment, isNumeric, type Numeric } from "../../rdf/xsd/value.js";
import {
  effectiveBooleanValue,
  fromBoolean,
  fromNumber,
  fromTerm,
  fromText,
  lexicalFormOf,
  type Operand,
} from "./operand.js";
import { type SparqlFunction, unary } from "./sparql-function.js";

/** Undefined if the IRI names no cast. */
export function castTo(datatype: Iri): SparqlFunction | undefined {
  if (!datatype.startsWith(`<${NAMESPACES.xsd}`) || !LEXICAL_MAPPINGS.has(datatype)) return undefined;
  return unary(datatype === XSD.string ? toText : (operand) => cast(operand, datatype));
}

function toText(operand: Operand): Operand | undefined {
  return fromText((operand.value && castToString(operand.value)) ?? lexicalFormOf(operand));
}

function cast(operand: Operand, datatype: Iri): Operand | undefined {
  const { value } = operand;
  if (value === undefined) return datatype === XSD.anyURI ? parse(lexicalFormOf(operand), datatype) : undefined;
  if (value.kind === "string") {
    const parsed = parse(withoutOuterSpace(value.text), datatype);
    const isComputable = parsed?.value && (isNumeric(parsed.value) || parsed.value.kind === "boolean");
    return isComputable ? cast(parsed, datatype) : parsed;
  }
  if (value.kind === "boolean" || isNumeric(value)) {
    if (datatype === XSD.boolean) return fromBoolean(effectiveBooleanValue(operand));
    return castNumber(value.kind === "boolean" ? { kind: "integer", value: BigInt(value.value) } : value, datatype);
  }
  const lexical = lexicalFormOf(operand);
  if (isMoment(value) && lexical !== undefined) return parse(respell(value, lexical, datatype), datatype);
  const respelt = parse(lexical, datatype);
  return respelt?.value?.kind === value.kind ? respelt : undefined;
}

function parse(lexical: string | undefined, datatype: Iri): Operand | undefined {
  const operand = lexical === undefined ? undefined : fromTerm(literal(lexical, datatype));
  return operand?.value && operand;
}

/** XML's white space is less than what `trim` removes. */
function withoutOuterSpace(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && " \t\n\r".includes(text[start])) start++;
  while (start < end && " \t\n\r".includes(text[end - 1])) end--;
  return text.slice(start, end);
}

function castNumber(number: Numeric, datatype: Iri): Operand | undefined {
  if (datatype === XSD.double) return fromNumber({ kind: "double", value: approximate(number) });
  if (datatype === XSD.float) return fromNumber({ kind: "float", value: approximate(number, "float") });
  if (!isExact(number) && !Number.isFinite(number.value)) return undefined;
  if (datatype === XSD.decimal) {
    const { numerator, denominator } = isExact(number) ? rationalOf(number) : shortestDecimal(number);
    return fromNumber(divide({ kind: "integer", value: numerator }, { kind: "integer", value: denominator }));
  }
  if (!INTEGER_TYPES.has(datatype)) return undefined;
  const { numerator, denominator } = isExact(number) ? rationalOf(number) : fromDouble(number.value);
  return parse(String(numerator / denominator), datatype);
}

/** 0.1E0 becomes 0.1, not the 55 digits of the double that is nearest to it. */
function shortestDecimal({ kind, value }: FloatingPoint): Rational {
  const [mantissa, exponent] = shortest(value, kind).toExponential().split("e");
  const [units, places = ""] = mantissa.split(".");
  const [digits, power] = [BigInt(units + places), BigInt(Number(exponent) - places.length)];
  return power < 0n ? fraction(digits, 10n ** -power) : fraction(digits * 10n ** power, 1n);
}

/** A date or a dateTime gives the fields that the other type has. Any other moment can only keep its spelling. */
function respell(moment: Moment, lexical: string, datatype: Iri): string | undefined {
  if (moment.kind !== "dateTime" && moment.kind !== "date") return datatype === XSD[moment.kind] ? lexical : undefined;
  const zone = moment.offset === undefined ? "" : lexical.slice(lexical.endsWith("Z") ? -1 : -"+00:00".length);
  const fields = localFields(moment);
  const year = (fields.year < 0n ? "-" : "") + String(fields.year).replace("-", "").padStart(4, "0");
  const [month, day] = [fields.month, fields.day].map((field) => String(field).padStart(2, "0"));
  const dateTime = moment.kind === "dateTime" ? lexical : `${year}-${month}-${day}T00:00:00${zone}`;
  const spellings: Partial<Record<Iri, string>> = {
    [XSD.dateTime]: dateTime,
    [XSD.dateTimeStamp]: dateTime,
    [XSD.time]: moment.kind === "dateTime" ? lexical.split("T")[1] : undefined,
    [XSD.date]: `${year}-${month}-${day}${zone}`,
    [XSD.gYearMonth]: `${year}-${month}${zone}`,
    [XSD.gYear]: `${year}${zone}`,
    [XSD.gMonthDay]: `--${month}-${day}${zone}`,
    [XSD.gMonth]: `--${month}${zone}`,
    [XSD.gDay]: `---${day}${zone}`,
  };
  return spellings[datatype];
}
