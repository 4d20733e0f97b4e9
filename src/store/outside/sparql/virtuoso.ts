/** What Virtuoso does in its own way, as far as results and graphs go. */
import { type Iri, isLiteral, literal, literalParts, type RdfTerm } from "../../../rdf/term.js";
import { XSD } from "../../../rdf/vocabulary.js";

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
