/** The order of ORDER BY, MIN and MAX (section 15.1). It agrees with `<` wherever that is defined. */
import { iriText, isIri, isLiteral, type Literal, literalParts, type RdfTerm } from "../../rdf/term.js";
import { rationalOf } from "../../rdf/xsd/numeric.js";
import { compareRationals, fromDouble, type Rational, sum, toDouble, whole } from "../../rdf/xsd/rational.js";
import { MOMENT_KINDS } from "../../rdf/xsd/temporal.js";
import { isExact, isMoment, isNumeric, valueOf } from "../../rdf/xsd/value.js";

/** The fields are compared in this order. */
export interface SortKey {
  readonly rank: number;
  readonly approximation: number;
  /** Absent if the approximation is exact. */
  readonly exact: Rational | undefined;
  readonly text: string;
  /** A language tag or a datatype. */
  readonly suffix: string;
}

const RANKS = [
  "unbound",
  "blankNode",
  "iri",
  "NaN",
  "number",
  "boolean",
  ...MOMENT_KINDS,
  "duration",
  "string",
  "other",
] as const;
type Rank = (typeof RANKS)[number];

const SECONDS_PER_MEAN_MONTH = 2_629_746n;

export function sortKey(term: RdfTerm | undefined): SortKey {
  if (term === undefined) return textKey("unbound", "");
  if (isLiteral(term)) return literalKey(term);
  return isIri(term) ? textKey("iri", iriText(term)) : textKey("blankNode", term);
}

function literalKey(term: Literal): SortKey {
  const value = valueOf(term);
  if (value?.kind === "string") return textKey("string", value.text);
  if (value?.kind === "langString") return textKey("string", value.text, value.language);
  if (value?.kind === "boolean") return numberKey("boolean", Number(value.value));
  if (value?.kind === "duration") {
    return exactKey("duration", sum(whole(value.months * SECONDS_PER_MEAN_MONTH), value.seconds));
  }
  if (value && isMoment(value)) return exactKey(value.kind, value.instant);
  if (value && isExact(value)) return exactKey("number", rationalOf(value));
  if (value && isNumeric(value)) {
    return Number.isNaN(value.value) ? numberKey("NaN", 0) : numberKey("number", value.value);
  }
  const { lexical, datatype } = literalParts(term);
  return textKey("other", lexical, datatype);
}

function numberKey(rank: Rank, approximation: number, exact?: Rational): SortKey {
  return { rank: RANKS.indexOf(rank), approximation, exact, text: "", suffix: "" };
}

function exactKey(rank: Rank, exact: Rational): SortKey {
  // A number beyond the doubles still comes before INF.
  const approximation = Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, toDouble(exact)));
  const isSmallInteger = exact.denominator === 1n && Number.isSafeInteger(approximation);
  return numberKey(rank, approximation, isSmallInteger ? undefined : exact);
}

function textKey(rank: Rank, text: string, suffix = ""): SortKey {
  return { rank: RANKS.indexOf(rank), approximation: 0, exact: undefined, text: inCodePointOrder(text), suffix };
}

/** Moves the surrogates above all other code units, so that JavaScript's `<` orders by code point. */
function inCodePointOrder(text: string): string {
  return text.replace(/[\ud800-\uffff]/g, (unit) => {
    const code = unit.charCodeAt(0);
    return String.fromCharCode(code < 0xe000 ? code + 0x2000 : code - 0x800);
  });
}

/** Total and transitive. Spellings of one value, such as 1 and 1.0, tie, so that the next condition decides. */
export function compareSortKeys(a: SortKey, b: SortKey): number {
  if (a.rank !== b.rank) return a.rank - b.rank;
  if (a.approximation !== b.approximation) return a.approximation < b.approximation ? -1 : 1;
  if (a.exact !== undefined || b.exact !== undefined) {
    return compareRationals(a.exact ?? fromDouble(a.approximation), b.exact ?? fromDouble(b.approximation));
  }
  if (a.text !== b.text) return a.text < b.text ? -1 : 1;
  return Number(a.suffix > b.suffix) - Number(a.suffix < b.suffix);
}
