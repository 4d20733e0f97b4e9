import { chunksOf } from "../../rdf/read/chunks.js";
import type { Source } from "../../rdf/read/inputs.js";
import { type Iri, iriText } from "../../rdf/term.js";
import { AllowedTargets, WebTargets } from "./allowed-targets.js";
import { type Download, download } from "./download.js";
import { type RemotePolicy, TIMEOUT_SECONDS } from "./policy.js";

const MAX_DOCUMENT_BYTES = 256 * 2 ** 20;

const RDF_MEDIA_TYPES =
  "text/turtle, application/n-triples, application/trig, application/n-quads, application/rdf+xml;q=0.9, " +
  "application/owl+xml;q=0.8, text/owl-functional;q=0.8, text/owl-manchester;q=0.7, application/ld+json;q=0.6, */*;q=0.1";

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
  return { name: url.href, baseIri: url.href, size: bytes.length, open: () => chunksOf(bytes) };
}
