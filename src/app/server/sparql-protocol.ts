/** The query and update operations of the SPARQL 1.1 Protocol. */
import { writeRdf } from "../../rdf/write/write-rdf.js";
import type { DatasetDescription } from "../../sparql/algebra.js";
import { serialise } from "../../sparql/results/serialise.js";
import { counted } from "../../support/text.js";
import { parseQueryFor, runParsedQuery } from "../run-query.js";
import { runUpdate } from "../run-update.js";
import { completenessHeaders } from "./completeness-headers.js";
import type { Exchange } from "./exchange.js";
import { HttpError } from "./http-error.js";
import { GRAPH_FORMATS, negotiate, parseContentType, SOLUTIONS_FORMATS } from "./media-types.js";
import { decodeText } from "./parameters.js";
import { readBody } from "./request-body.js";
import type { Route, Service } from "./route.js";
import { describeService } from "./service-description.js";

const FORM = "application/x-www-form-urlencoded";
const QUERY = "application/sparql-query";
const UPDATE = "application/sparql-update";

/** The protocol asks for UTF-8. Some Java clients declare Latin-1, for which WHATWG's name is the second. */
const CHARSETS = ["utf-8", "windows-1252"];

export const SPARQL_ROUTE: Route = { GET: get, POST: post };

function get(exchange: Exchange, service: Service): Promise<void> {
  const { parameters } = exchange;
  if (parameters.has("update")) throw new HttpError(405, "an update must be sent with POST", { Allow: "POST" });
  if (!parameters.has("query")) return sendDescription(exchange, service);
  return perform(exchange, service, parameters.all("query"), []);
}

async function post(exchange: Exchange, service: Service): Promise<void> {
  const { parameters, request } = exchange;
  const { mediaType, charset = "utf-8" } = parseContentType(request.headers["content-type"]);
  const accepted = [FORM, QUERY, UPDATE].join(", ");
  if (![FORM, QUERY, UPDATE].includes(mediaType)) {
    throw new HttpError(415, `the Content-Type must be one of ${accepted}`, { "Accept-Post": accepted });
  }
  if (!CHARSETS.includes(charset)) throw new HttpError(415, "the charset must be UTF-8");
  if (mediaType === UPDATE) exchange.authoriseWrite();

  const body = await readBody(exchange);
  if (mediaType === FORM) parameters.add(body.toString("latin1"), charset);
  const queries = parameters.all("query");
  const updates = parameters.all("update");
  if (mediaType === QUERY) queries.push(decodeText(body, charset, "the query"));
  if (mediaType === UPDATE) updates.push(decodeText(body, charset, "the update"));
  await perform(exchange, service, queries, updates);
}

function perform(exchange: Exchange, service: Service, queries: string[], updates: string[]): Promise<void> {
  if (queries.length + updates.length !== 1) {
    throw new HttpError(400, "a request must have exactly one `query` or one `update`");
  }
  if (updates.length > 0) return update(exchange, service, updates[0]);
  return service.slots.run(exchange.signal, () => query(exchange, service, queries[0]));
}

async function query(exchange: Exchange, { database }: Service, text: string): Promise<void> {
  const dataset = datasetOf(exchange, "default-graph-uri", "named-graph-uri");
  const options = { name: "query", dataset, ...optionsOf(exchange) };
  const parsed = await parseQueryFor(database, text, options);
  const formats = parsed.form === "select" || parsed.form === "ask" ? SOLUTIONS_FORMATS : GRAPH_FORMATS;
  const { format, mediaType } = negotiate(formats, exchange.request.headers.accept, exchange.requestedFormats);
  const { results, completeness } = await runParsedQuery(database, parsed, options);
  const chunks = serialise(results, format, database.terms.prefixes);
  await exchange.stream(chunks, mediaType, completenessHeaders(completeness));
}

async function update(exchange: Exchange, { database }: Service, text: string): Promise<void> {
  exchange.authoriseWrite();
  const dataset = datasetOf(exchange, "using-graph-uri", "using-named-graph-uri");
  const options = { name: "update", dataset, ...optionsOf(exchange) };
  const { inserted, deleted, completeness } = await runUpdate(database, text, options);
  const summary = `${counted(inserted, "triple")} inserted, ${counted(deleted, "triple")} deleted`;
  exchange.sendText(200, summary, completenessHeaders(completeness));
}

export function optionsOf({ origin, signal, settings }: Exchange) {
  return { baseIri: `${origin}/sparql`, signal, remote: settings.remote, maxBytes: settings.maxQueryBytes };
}

function datasetOf({ parameters }: Exchange, defaultName: string, namedName: string): DatasetDescription | undefined {
  const defaultGraphs = parameters.iris(defaultName);
  const namedGraphs = parameters.iris(namedName);
  return defaultGraphs.length + namedGraphs.length === 0 ? undefined : { defaultGraphs, namedGraphs };
}

function sendDescription(exchange: Exchange, { database }: Service): Promise<void> {
  const { format, mediaType } = negotiate(GRAPH_FORMATS, exchange.request.headers.accept, exchange.requestedFormats);
  const { triples, prefixes } = describeService(`${exchange.origin}/sparql`, database, exchange.settings);
  return exchange.stream(writeRdf(triples, format, prefixes), mediaType);
}
