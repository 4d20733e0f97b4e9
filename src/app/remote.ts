import { Readable } from "node:stream";
import type { Source } from "../rdf/read/inputs.js";
import { type Iri, iriText, isVariable } from "../rdf/term.js";
import type { Operation } from "../sparql/algebra.js";
import { operationsOfKind, replaceOperations } from "../sparql/translate/replace-operations.js";
import { LimitError, ScopsError } from "../support/errors.js";
import { Pacer } from "../support/task.js";
import { AllowedTargets, WebTargets } from "./remote/allowed-targets.js";
import { type Download, download, RemoteFailedError } from "./remote/download.js";
import { readServiceResults } from "./remote/service-results.js";

/** What LOAD and SERVICE may reach. By default, nothing. */
export interface RemotePolicy {
  /** http, https or file URLs. Each allows itself and the paths below it. */
  readonly allowLoad?: readonly string[];
  /** The same for endpoints. */
  readonly allowService?: readonly string[];
  /** The time for one document or one endpoint's answer. */
  readonly timeoutSeconds?: number;
  /** The size, once unzipped, of one document or of all the answers that one query gets. */
  readonly maxDownloadBytes?: number;
}

type Service = Extract<Operation, { kind: "service" }>;

const TIMEOUT_SECONDS = 60;
const MAX_DOCUMENT_BYTES = 256 * 2 ** 20;
const MAX_ANSWER_BYTES = 32 * 2 ** 20;
const MAX_SERVICES = 100;

const RDF_MEDIA_TYPES =
  "text/turtle, application/n-triples, application/trig, application/n-quads, application/rdf+xml;q=0.9, " +
  "application/owl+xml;q=0.8, text/owl-functional;q=0.8, text/owl-manchester;q=0.7, application/ld+json;q=0.6, */*;q=0.1";
const ONE_EMPTY_SOLUTION: Operation = { kind: "values", variables: [], rows: [[]] };

/** The document that LOAD names. */
export async function fetchDocument(source: Iri, policy: RemotePolicy, signal?: AbortSignal): Promise<Source> {
  const document = await download({
    target: iriText(source),
    allowed: new AllowedTargets("LOAD", policy.allowLoad),
    accept: RDF_MEDIA_TYPES,
    maxBytes: policy.maxDownloadBytes ?? MAX_DOCUMENT_BYTES,
    seconds: policy.timeoutSeconds ?? TIMEOUT_SECONDS,
    signal,
  });
  return sourceOf(document);
}

/** An import or a JSON-LD context. */
export async function fetchFromTheWeb({ href: target }: URL, accept: string, signal?: AbortSignal): Promise<Source> {
  const limits = { maxBytes: MAX_DOCUMENT_BYTES, seconds: TIMEOUT_SECONDS };
  return sourceOf(await download({ target, allowed: new WebTargets(), accept, signal, ...limits }));
}

function sourceOf({ url, bytes }: Download): Source {
  return { name: url.href, baseIri: url.href, size: bytes.length, open: () => Readable.from(piecesOf(bytes)) };
}

/** Asks the endpoint of each SERVICE, and puts its answers in its place as VALUES. */
export async function resolveServices(root: Operation, policy: RemotePolicy, signal?: AbortSignal): Promise<Operation> {
  const services = operationsOfKind(root, "service");
  if (services.length === 0) return root;
  if (services.length > MAX_SERVICES) throw new LimitError(`a query may have at most ${MAX_SERVICES} SERVICE clauses`);
  const allowed = new AllowedTargets("SERVICE", policy.allowService);
  const seconds = policy.timeoutSeconds ?? TIMEOUT_SECONDS;
  let maxBytes = policy.maxDownloadBytes ?? MAX_ANSWER_BYTES;

  async function ask(endpoint: Iri, { query, variables }: Service): Promise<Operation> {
    const form = new URLSearchParams({ query });
    const accept = "application/sparql-results+json";
    const { bytes } = await download({ target: iriText(endpoint), allowed, accept, form, maxBytes, seconds, signal });
    maxBytes -= bytes.length;
    const rows = await new Pacer(signal).run(readServiceResults(new TextDecoder().decode(bytes), variables));
    if (rows !== undefined) return { kind: "values", variables, rows };
    throw new RemoteFailedError(`SERVICE ${endpoint} failed: its answer is not SPARQL results in JSON`);
  }

  const answers = new Map<Operation, Operation>();
  for (const service of services) {
    const { endpoint, silent } = service;
    if (isVariable(endpoint)) throw new ScopsError(`SERVICE ${endpoint} is not supported: name the endpoint by an IRI`);
    answers.set(service, (await unlessSilent(silent, signal, () => ask(endpoint, service))) ?? ONE_EMPTY_SOLUTION);
  }
  return replaceOperations(root, (operation) => answers.get(operation) ?? operation);
}

/** SILENT hides a refusal or a failure, but not an abort. */
export async function unlessSilent<Result>(
  silent: boolean,
  signal: AbortSignal | undefined,
  work: () => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    signal?.throwIfAborted();
    if (silent && error instanceof ScopsError) return undefined;
    throw error;
  }
}

/** A reader pauses only between pieces. */
function* piecesOf(bytes: Buffer): Generator<Buffer> {
  const pieceBytes = 1 << 20;
  for (let at = 0; at < bytes.length; at += pieceBytes) yield bytes.subarray(at, at + pieceBytes);
}
