import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import { isGzip } from "../../rdf/read/chunks.js";
import { causeOf, ScopsError } from "../../support/errors.js";
import { withSeparators } from "../../support/text.js";
import { type AllowedTargets, RemoteRefusedError } from "./allowed-targets.js";

/** A LOAD or a SERVICE that was allowed, and went wrong. */
export class RemoteFailedError extends ScopsError {
  override name = "RemoteFailedError";
}

export interface DownloadRequest {
  readonly target: string;
  readonly allowed: AllowedTargets;
  readonly accept: string;
  /** If there is one, it is posted. */
  readonly form?: URLSearchParams;
  readonly maxBytes: number;
  readonly seconds: number;
  readonly signal?: AbortSignal;
}

export interface Download {
  /** Where the redirects led. */
  readonly url: URL;
  readonly bytes: Buffer;
}

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
const SEE_OTHER = 303;

/** Fetches a whole document from an allowed target, and unzips it. */
export async function download(request: DownloadRequest): Promise<Download> {
  const { target, allowed, seconds, signal } = request;
  const start = allowed.check(target);
  signal?.throwIfAborted();
  const stop = new AbortController();
  const abort = () => stop.abort();
  const timer = setTimeout(abort, seconds * 1000);
  signal?.addEventListener("abort", abort);
  try {
    const read = start.protocol === "file:" ? readFile : readOverHttp;
    const { url, bytes } = await read(start, { ...request, signal: stop.signal });
    return { url, bytes: await unzipped(bytes, request.maxBytes) };
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof RemoteRefusedError) throw error;
    const cause = error instanceof TypeError ? (error.cause ?? error) : error;
    const reason = stop.signal.aborted ? `it took more than ${seconds} s` : causeOf(cause);
    throw new RemoteFailedError(`${allowed.keyword} <${start.href}> failed: ${reason}`);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  }
}

async function readFile(url: URL, { allowed, form, maxBytes, signal }: DownloadRequest): Promise<Download> {
  if (form !== undefined) throw new Error("a file is not an endpoint");
  const path = await allowed.realPath(url);
  if (!(await stat(path)).isFile()) throw new Error("it is not a regular file");
  return { url, bytes: await collect(createReadStream(path, { signal }), maxBytes) };
}

async function readOverHttp(start: URL, request: DownloadRequest): Promise<Download> {
  const { allowed, accept, maxBytes, signal } = request;
  let url = start;
  let body = request.form;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const method = body === undefined ? "GET" : "POST";
    const response = await fetch(url, { method, body, headers: { accept }, redirect: "manual", signal });
    if (response.ok) return { url, bytes: response.body ? await collect(response.body, maxBytes) : Buffer.alloc(0) };

    await response.body?.cancel();
    const location = response.headers.get("location");
    if (location === null || !REDIRECTS.includes(response.status)) {
      throw new Error(`the server answered with status ${response.status}`);
    }
    url = allowed.check(location, url);
    if (url.protocol === "file:") throw new Error("the server redirects to a file");
    if (response.status === SEE_OTHER) body = undefined;
  }
  throw new Error(`there are more than ${MAX_REDIRECTS} redirects`);
}

async function collect(stream: AsyncIterable<Uint8Array>, maxBytes: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The readers could unzip it, but without a limit. */
async function unzipped(bytes: Buffer, maxBytes: number): Promise<Buffer> {
  if (!isGzip(bytes)) return bytes;
  const plain = await promisify(gunzip)(bytes, { maxOutputLength: maxBytes }).catch((error: unknown) => {
    throw error instanceof RangeError ? tooLarge(maxBytes) : new Error("its gzip data is damaged");
  });
  if (isGzip(plain)) throw new Error("it is gzipped twice");
  return plain;
}

function tooLarge(maxBytes: number): Error {
  return new Error(`it has more than ${withSeparators(maxBytes)} bytes`);
}
