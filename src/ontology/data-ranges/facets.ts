import { type Iri, languageLiteral, type Literal, literal } from "../../rdf/term.js";
import { RDF, XSD } from "../../rdf/vocabulary.js";
import { compareNumbers, rationalOf } from "../../rdf/xsd/numeric.js";
import { difference, formatDecimal, isDecimal, sum, whole } from "../../rdf/xsd/rational.js";
import { xsdPattern } from "../../rdf/xsd/regex.js";
import { isLanguageTag, STRING_TYPE_NAMES } from "../../rdf/xsd/strings.js";
import { compareDurations, compareMoments, MAX_OFFSET, type Moment } from "../../rdf/xsd/temporal.js";
import { type FloatingPoint, isExact, isFloatingPoint, isMoment, type Value, valueOf } from "../../rdf/xsd/value.js";
import { LimitError } from "../../support/errors.js";
import type { FacetRestriction } from "../model.js";
import { type Cell, cellOf, LENGTH_CELLS, lengthOf, momentCells, rankOf, REAL_CELLS } from "./cells.js";
import type { Atom, Threshold, ValueTest } from "./condition.js";
import { sampleTexts } from "./sample-texts.js";

/** Which results of comparing a value with a facet's value are accepted. NaN, for incomparable values, never is. */
type Accepts = Threshold["accepts"];

export const atLeast: Accepts = (order) => order >= 0;
export const atMost: Accepts = (order) => order <= 0;
const above: Accepts = (order) => order > 0;
const below: Accepts = (order) => order < 0;

const ORDER_FACETS = new Map([
  [XSD.minInclusive, atLeast],
  [XSD.minExclusive, above],
  [XSD.maxInclusive, atMost],
  [XSD.maxExclusive, below],
]);

const LENGTH_FACETS = new Map<Iri, Accepts>([
  [XSD.length, (order) => order === 0],
  [XSD.minLength, atLeast],
  [XSD.maxLength, atMost],
]);

const STRING_DATATYPES = new Set([RDF.PlainLiteral, ...STRING_TYPE_NAMES.map((name) => XSD[name])]);

/** A facet's truth is unknown for the values that it does not apply to. */
export function facetAtom(datatype: Iri, { facet, value: constraint }: FacetRestriction): Atom {
  // Among the strings, what a facet means does not depend on the datatype that it restricts.
  const key = `${STRING_DATATYPES.has(datatype) ? XSD.string : datatype} ${facet} ${constraint}`;
  const tested = (test: ValueTest, samples = () => [constraint]): Atom => ({ kind: "facet", key, test, samples });

  const value = valueOf(constraint);
  const order = ORDER_FACETS.get(facet);
  if (value && order) return hasThresholds(value) ? orderBound(order, value) : tested(orderTest(order, value));

  if (value?.kind === "string" && facet === XSD.pattern) {
    return tested(patternTest(value.text), () => patternSamples(value.text, datatype));
  }
  if (value?.kind === "string" && facet === RDF.langRange) {
    return tested(languageTest(value.text), () => languageSamples(value.text));
  }

  const count = value && isExact(value) && cellOf(value) === "integer" ? rationalOf(value).numerator : -1n;
  const length = LENGTH_FACETS.get(facet);
  if (count >= 0n && length) return lengthBound(length, count);
  if (count >= 0n && facet === XSD.totalDigits) return tested(digitsTest(/^-?0?\.?|\./g, count));
  if (count >= 0n && facet === XSD.fractionDigits) return tested(digitsTest(/^[^.]*\.?/g, count));
  return tested(() => undefined);
}

function hasThresholds(limit: Value): boolean {
  return isExact(limit) || isFloatingPoint(limit) || limit.kind === "dateTime" || limit.kind === "date";
}

export function orderBound(accepts: Accepts, limit: Value): Atom {
  return { kind: "bound", thresholds: new Map(thresholds(accepts, limit)), test: orderTest(accepts, limit) };
}

function orderTest(accepts: Accepts, limit: Value): ValueTest {
  return (value) => {
    const order = compareInValueSpace(value, limit);
    return order === undefined ? undefined : accepts(order);
  };
}

/** XSD's order, which unlike XPath's neither promotes numbers nor assumes a time zone. */
function compareInValueSpace(a: Value, b: Value): number | undefined {
  if (isExact(a) && isExact(b)) return compareNumbers(a, b);
  if (a.kind !== b.kind) return undefined;
  if (isFloatingPoint(a) && isFloatingPoint(b)) return compareNumbers(a, b);
  if (isMoment(a) && isMoment(b)) return compareMoments(a, b);
  return a.kind === "duration" && b.kind === "duration" ? compareDurations(a, b) : undefined;
}

type CellThreshold = readonly [Cell, Threshold | false];

function thresholds(accepts: Accepts, limit: Value): CellThreshold[] {
  if (isExact(limit)) return REAL_CELLS.map((cell) => [cell, { position: rationalOf(limit), accepts }]);
  if (isFloatingPoint(limit)) {
    return [
      [limit.kind, rankThreshold(accepts, limit)],
      [`${limit.kind} NaN`, false],
    ];
  }
  return isMoment(limit) ? momentThresholds(accepts, limit) : [];
}

function rankThreshold(accepts: Accepts, limit: FloatingPoint): Threshold | false {
  if (Number.isNaN(limit.value)) return false;
  if (limit.value !== 0) return { position: whole(rankOf(limit)), accepts };
  // The two zeros are equal, so the cut goes below both or above both.
  const zero = accepts(0) === accepts(1) ? -0 : 0;
  return { position: whole(rankOf({ kind: limit.kind, value: zero })), accepts };
}

/** If only one of two moments has an offset, they are ordered only when more than 14 hours apart. */
function momentThresholds(accepts: Accepts, limit: Moment): CellThreshold[] {
  const alike = { position: limit.instant, accepts };
  const unlike = accepts(1)
    ? { position: sum(limit.instant, MAX_OFFSET), accepts: above }
    : { position: difference(limit.instant, MAX_OFFSET), accepts: below };
  return momentCells(limit.kind).map((cell) => [cell, cell === cellOf(limit) ? alike : unlike]);
}

function lengthBound(accepts: Accepts, limit: bigint): Atom {
  const threshold = { position: whole(limit), accepts };
  const test: ValueTest = (value) => {
    const length = lengthOf(value);
    return length === undefined ? undefined : accepts(length - Number(limit));
  };
  return { kind: "bound", thresholds: new Map(LENGTH_CELLS.map((cell) => [cell, threshold])), test };
}

/** Counts what remains of the canonical form without its `ignored` parts. */
function digitsTest(ignored: RegExp, limit: bigint): ValueTest {
  return (value) => {
    if (!isExact(value) || !isDecimal(rationalOf(value))) return undefined;
    return formatDecimal(rationalOf(value)).replace(ignored, "").length <= limit;
  };
}

function unlessBeyondLimits<Result>(compute: () => Result): Result | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

function patternTest(pattern: string): ValueTest {
  const regex = unlessBeyondLimits(() => xsdPattern(pattern));
  return (value) => ("text" in value ? unlessBeyondLimits(() => regex?.test(value.text)) : undefined);
}

function patternSamples(pattern: string, datatype: Iri): Literal[] {
  const matching = unlessBeyondLimits(() => sampleTexts(xsdPattern(pattern).tree)) ?? [];
  const likelyOthers = ["", "a", "Z", "0", "-", "a b"];
  return [...matching, ...likelyOthers].map((text) => literal(text, datatype === XSD.anyURI ? datatype : XSD.string));
}

/** The extended filtering of RFC 4647, section 3.3.2, which rdf:langRange prescribes. */
function languageTest(range: string): ValueTest {
  if (!isLanguageTag(range.replaceAll("*", "x"))) return () => undefined;
  const [primary, ...rest] = range.toLowerCase().split("-");
  const wanted = rest.filter((subtag) => subtag !== "*");
  return (value) => {
    if (value.kind !== "langString") return value.kind === "string" ? false : undefined;
    const [language, ...subtags] = value.language.split("-");
    let found = 0;
    for (const subtag of subtags) {
      if (subtag === wanted[found]) found++;
      else if (subtag.length === 1) break;
    }
    return (primary === "*" || primary === language) && found === wanted.length;
  };
}

function languageSamples(range: string): Literal[] {
  const tag = range.replaceAll("*", "en");
  if (!isLanguageTag(tag)) return [];
  return ["", "a", "b", "c"].flatMap((text) => [
    languageLiteral(text, tag),
    languageLiteral(text, "und"),
    literal(text),
  ]);
}
