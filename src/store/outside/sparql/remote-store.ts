import { ScopsError } from "../../../support/errors.js";
import type { OutsideStore } from "../outside-store.js";
import { Credentials } from "./authentication.js";
import { STANDARD, VIRTUOSO } from "./connection.js";
import { Endpoint } from "./endpoint.js";
import { readSolutions } from "./json-results.js";
import { RemoteConnection, type Server } from "./remote-connection.js";
import { SparqlStore } from "./sparql-store.js";
import { VIRTUOSO_SCHEMA_GRAPH } from "./virtuoso.js";

export interface RemoteStoreOptions {
  /** Where updates go, if not where queries do. On the same origin it needs no credentials of its own. */
  readonly updateUrl?: string;
  /** The IRIs of the named graphs to read. Without them, all are read but the server's own, and the default graph. */
  readonly graphs?: readonly string[];
  /** For each request. */
  readonly timeoutSeconds?: number;
  /** Ends the opening. */
  readonly signal?: AbortSignal;
}

const TIMEOUT_SECONDS = 600;
const PROBED_ROWS = 100;

/** Over a SPARQL 1.1 endpoint. The URL may have a user name and a password. */
export async function openRemoteStore(url: string, options: RemoteStoreOptions = {}): Promise<OutsideStore> {
  const { graphs, timeoutSeconds = TIMEOUT_SECONDS, signal } = options;
  const queryUrl = httpUrl(url, "the store's URL");
  const updateUrl = httpUrl(options.updateUrl ?? url, "the URL for updates");
  const inherited = updateUrl.origin === queryUrl.origin ? credentialsOf(queryUrl) : undefined;
  const queries = new Endpoint(queryUrl, credentialsOf(queryUrl), timeoutSeconds);
  const updates = new Endpoint(updateUrl, credentialsOf(updateUrl) ?? inherited, timeoutSeconds);
  try {
    return new SparqlStore(new RemoteConnection(queries, updates, await probe(queries, signal)), { graphs });
  } catch (error) {
    queries.close();
    throw error;
  }
}

/** The message leaves the text out, since a password may be anywhere in it. */
function httpUrl(text: string, name: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "http:" && url?.protocol !== "https:") throw new ScopsError(`${name} is not an HTTP URL`);
  // With a bare `/`, `?` or `#` in a password, the user's name would be taken for the host.
  if (url.username === "" && url.port !== "" && /^[^=]*@/.test(url.pathname + url.search + url.hash)) {
    throw new ScopsError(`${name} has an @ after its host: percent-encode it, or the password before it`);
  }
  return url;
}

function credentialsOf(url: URL): Credentials | undefined {
  return url.username === "" && url.password === "" ? undefined : new Credentials(url);
}

/** A proxy may hide the header that names Virtuoso, and permissions may hide its graph. */
async function probe(endpoint: Endpoint, signal?: AbortSignal): Promise<Server> {
  const query = `SELECT ?p WHERE { GRAPH ${VIRTUOSO_SCHEMA_GRAPH} { ?s ?p ?o } } LIMIT ${PROBED_ROWS}`;
  const { headers, body } = await endpoint.post("query", query, signal);
  const solutions = readSolutions(body, ["?p"], (label) => `_:${label}`);
  if (solutions === undefined) throw endpoint.error("it does not answer a query with SPARQL results in JSON");
  // Virtuoso has one cap for all results, and says in a header when time cuts one short. Of others, nothing is known.
  if (String(headers.server).startsWith("Virtuoso")) return { dialect: VIRTUOSO, wholeBelow: solutions.length };
  return { dialect: solutions.length > 0 ? VIRTUOSO : STANDARD, wholeBelow: 0 };
}
