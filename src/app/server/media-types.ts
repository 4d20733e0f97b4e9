/** Media types: which one a request has, and which one its response gets. */
import { TextDecoder } from "node:util";
import contentType from "content-type";
import Negotiator from "negotiator";
import type { Syntax } from "../../rdf/read/syntax.js";
import type { RdfOutputSyntax } from "../../rdf/write/write-rdf.js";
import { HttpError } from "./http-error.js";

type SolutionsFormat = "json" | "xml" | "csv" | "tsv";
type Format = SolutionsFormat | RdfOutputSyntax;

interface FormatNames {
  /** The registered type, then those that clients use for it. */
  readonly mediaTypes: readonly string[];
  /** For the `format` parameter. */
  readonly shortNames: readonly string[];
}

const NAMES: Readonly<Record<Format, FormatNames>> = {
  json: { mediaTypes: ["application/sparql-results+json", "application/json"], shortNames: ["json", "srj"] },
  xml: { mediaTypes: ["application/sparql-results+xml", "application/xml", "text/xml"], shortNames: ["xml", "srx"] },
  csv: { mediaTypes: ["text/csv"], shortNames: ["csv"] },
  tsv: { mediaTypes: ["text/tab-separated-values", "text/tsv", "text/plain"], shortNames: ["tsv", "text"] },
  turtle: {
    mediaTypes: ["text/turtle", "application/x-turtle", "application/turtle", "text/n3", "text/rdf+n3"],
    shortNames: ["turtle", "ttl", "n3"],
  },
  ntriples: { mediaTypes: ["application/n-triples", "text/plain"], shortNames: ["ntriples", "n-triples", "nt"] },
  rdfxml: {
    mediaTypes: ["application/rdf+xml", "application/xml", "text/xml"],
    shortNames: ["rdfxml", "rdf", "rdf+xml", "xml"],
  },
  nquads: { mediaTypes: ["application/n-quads", "text/x-nquads"], shortNames: ["nquads", "n-quads", "nq"] },
  trig: { mediaTypes: ["application/trig", "application/x-trig"], shortNames: ["trig"] },
};

/** In each list, the first is the default. */
export const SOLUTIONS_FORMATS: readonly SolutionsFormat[] = ["json", "xml", "csv", "tsv"];
export const GRAPH_FORMATS: readonly RdfOutputSyntax[] = ["turtle", "ntriples", "rdfxml", "nquads", "trig"];
export const DATASET_FORMATS: readonly RdfOutputSyntax[] = ["nquads", "trig"];

/** Any parameter but `q`. None of them, be it `charset`, `version` or `profile`, selects among our formats. */
const MEDIA_RANGE_PARAMETER = /;(?!\s*q\s*=)[^;,"]*(?:"[^"]*")?/gi;

export interface Representation<Chosen extends Format> {
  readonly format: Chosen;
  readonly mediaType: string;
}

/** The first of the `requested` names that suits decides, and otherwise the Accept header. */
export function negotiate<Chosen extends Format>(
  formats: readonly Chosen[],
  accept: string | undefined,
  requested: readonly string[],
): Representation<Chosen> {
  const registered = formats.map((format) => ({ format, mediaType: NAMES[format].mediaTypes[0] }));
  const aliases = formats.flatMap((format) =>
    NAMES[format].mediaTypes.slice(1).map((mediaType) => ({ format, mediaType })),
  );
  const offers = [...registered, ...aliases];
  for (const text of requested) {
    // A plus sign that was not escaped in the URL has become a space.
    const name = text.toLowerCase().replaceAll(" ", "+");
    const offer = offers.find(({ format, mediaType }) => mediaType === name || NAMES[format].shortNames.includes(name));
    if (offer !== undefined) return offer;
  }

  const ranges = accept?.replace(MEDIA_RANGE_PARAMETER, "").trim() || "*/*";
  const best = new Negotiator({ headers: { accept: ranges } }).mediaType(offers.map(({ mediaType }) => mediaType));
  const offer = offers.find(({ mediaType }) => mediaType === best);
  if (offer !== undefined) return offer;
  throw new HttpError(406, `this result is available as ${listMediaTypes(formats)}`);
}

function listMediaTypes(formats: readonly Format[]): string {
  return formats.map((format) => NAMES[format].mediaTypes[0]).join(", ");
}

/** The syntaxes that are read but are no format of a response. */
const INPUT_ONLY_SYNTAXES: ReadonlyMap<string, Syntax> = new Map([
  ["application/ld+json", "jsonld"],
  ["text/owl-functional", "functional"],
  ["application/owl+xml", "owlxml"],
  ["text/owl-manchester", "manchester"],
]);

export function listInputMediaTypes(): string {
  return [listMediaTypes(GRAPH_FORMATS), ...INPUT_ONLY_SYNTAXES.keys()].join(", ");
}

export function rdfSyntaxOf(mediaType: string): Syntax | undefined {
  const format = GRAPH_FORMATS.find((syntax) => NAMES[syntax].mediaTypes.includes(mediaType));
  return format ?? INPUT_ONLY_SYNTAXES.get(mediaType);
}

export interface ContentType {
  /** Empty if there is no header. */
  readonly mediaType: string;
  /** The WHATWG name. */
  readonly charset?: string;
}

export function parseContentType(header: string | undefined): ContentType {
  if (header === undefined || header === "") return { mediaType: "" };
  try {
    const { type, parameters } = contentType.parse(header.replace(/;\s*$/, ""));
    const charset = "charset" in parameters ? new TextDecoder(parameters.charset).encoding : undefined;
    return { mediaType: type, charset };
  } catch {
    throw new HttpError(415, "the Content-Type is malformed, or its charset is not known");
  }
}
