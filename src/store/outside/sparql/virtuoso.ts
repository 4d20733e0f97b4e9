/** What Virtuoso does in its own way, as far as graphs and literals go. */
import {
  type Iri,
  iriText,
  isIri,
  isLiteral,
  type Literal,
  literal,
  literalParts,
  type RdfTerm,
  type Term,
} from "../../../rdf/term.js";
import { NAMESPACES, XSD } from "../../../rdf/vocabulary.js";
import { slices } from "../../../support/collections.js";
import { isIn, TERM_NAMESPACE } from "./own-names.js";
import type { TermCodec } from "./term-codec.js";

export const VIRTUOSO_SCHEMA_GRAPH: Iri = "<http://www.openlinksw.com/schemas/virtrdf#>";

const SYSTEM_GRAPHS = [
  /^<http:\/\/www\.openlinksw\.com\/schemas\//,
  /^<http:\/\/www\.w3\.org\/(ns\/ldp|2002\/07\/owl)#>$/,
  /^<https?:\/\/(localuriqaserver|localhost:\d+)\/(sparql|DAV\/?)>$/,
  /^<urn:(activitystreams-owl:map|core:services:sparql)>$/,
];

export function isVirtuosoGraph(graph: Iri): boolean {
  return SYSTEM_GRAPHS.some((pattern) => pattern.test(graph));
}

/** A result shows six digits of a floating-point number. STR shows them all. */
export function isRounded(term: RdfTerm | undefined): boolean {
  return term !== undefined && (term.endsWith(`^^${XSD.double}`) || term.endsWith(`^^${XSD.float}`));
}

export function withDigits(rounded: RdfTerm | undefined, text: RdfTerm | undefined): RdfTerm | undefined {
  if (rounded === undefined || text === undefined || !isRounded(rounded)) return rounded;
  return isLiteral(rounded) && isLiteral(text)
    ? literal(literalParts(text).lexical, literalParts(rounded).datatype)
    : rounded;
}

const BOOLEANS = new Map<RdfTerm | undefined, RdfTerm>([
  [literal("0", XSD.boolean), literal("false", XSD.boolean)],
  [literal("1", XSD.boolean), literal("true", XSD.boolean)],
]);

export function withCanonicalBoolean(term: RdfTerm | undefined): RdfTerm | undefined {
  return BOOLEANS.get(term) ?? term;
}

/** A function takes a limited number of arguments. */
const TERMS_PER_LIST = 500;
/** A list of one becomes an equation, which is wrong for blank nodes and hides the datatype. So this is added. */
const NOTHING = `<${TERM_NAMESPACE}nothing>`;

export function isZeroOrOne(term: string): term is Literal {
  if (!isLiteral(term)) return false;
  const { lexical, datatype } = literalParts(term);
  if (datatype === XSD.boolean) return true;
  return (
    datatype !== XSD.string && isIn(NAMESPACES.xsd, datatype) && lexical !== "" && [0, 1].includes(Number(lexical))
  );
}

/** Its sameTerm fails on strings, and compares numbers by value as IN does. */
export function isOneOfInVirtuoso(variable: string, terms: readonly Term[], codec: TermCodec): string {
  const among = (some: readonly Term[]) => {
    const padding = some.length === 1 && !isIri(some[0]) ? [NOTHING] : [];
    return `${variable} IN (${[...some.flatMap((term) => codec.spellings(term)), ...padding].join(", ")})`;
  };
  const plain = terms.filter((term) => !isZeroOrOne(term));
  const lists = slices(plain, TERMS_PER_LIST).map(among);
  const guarded = terms.filter(isZeroOrOne).map((term) => {
    const operator = literalParts(term).datatype === XSD.boolean ? "=" : "!=";
    // Without STR, the optimiser drops the comparison.
    return `(${among([term])} && STR(DATATYPE(${variable})) ${operator} "${iriText(XSD.boolean)}")`;
  });
  return [...lists, ...guarded].join(" || ");
}

/** With `=`, the optimiser would make one variable of the two again. */
export function isSameInVirtuoso(one: string, other: string): string {
  return `${one} IN (${other}, ${NOTHING})`;
}
