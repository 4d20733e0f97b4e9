import { once } from "node:events";
import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import { isGzip } from "../../rdf/read/chunks.js";
import { withSeparators } from "../../support/text.js";
import type { Exchange } from "./exchange.js";
import { HttpError } from "./http-error.js";
import { MAX_BODY_BYTES_WITHOUT_TOKEN } from "./settings.js";

/** The whole body, unzipped. Work starts only once it is there, so a slow client holds no lock and no query slot. */
export async function readBody(exchange: Exchange): Promise<Buffer> {
  const { request, signal } = exchange;
  const { "content-encoding": encoding = "identity", "content-length": declaredBytes } = request.headers;
  if (!/^(?:identity|(?:x-)?gzip)$/i.test(encoding)) {
    throw new HttpError(415, "the only Content-Encoding that is read is gzip", { "Accept-Encoding": "gzip" });
  }
  const limit = bodyLimitOf(exchange);
  if (Number(declaredBytes) > limit.bytes) throw limit.error();

  const chunks: Buffer[] = [];
  let bytes = 0;
  const collect = (chunk: Buffer) => {
    bytes += chunk.length;
    if (bytes > limit.bytes) exchange.abort(limit.error());
    else chunks.push(chunk);
  };
  exchange.startClock("receive");
  try {
    await once(request.on("data", collect), "end", { signal });
  } finally {
    // The rest flows on and is dropped, so that a client that is still sending gets to read the refusal.
    request.off("data", collect);
  }
  exchange.startClock("answer");
  return unzipped(exchange, Buffer.concat(chunks));
}

/** Gzip is recognised by its first bytes, and the limit on a body holds for what it unzips to. */
export async function unzipped(exchange: Exchange, bytes: Buffer): Promise<Buffer> {
  if (!isGzip(bytes)) return bytes;
  const limit = bodyLimitOf(exchange);
  const content = await promisify(gunzip)(bytes, { maxOutputLength: limit.bytes }).catch((error: unknown) => {
    throw error instanceof RangeError ? limit.error() : new HttpError(400, "the body is damaged gzip");
  });
  if (isGzip(content)) throw new HttpError(400, "the body is gzipped twice");
  return content;
}

function bodyLimitOf({ hasToken, settings: { maxBodyBytes } }: Exchange) {
  const isLowered = !hasToken && MAX_BODY_BYTES_WITHOUT_TOKEN < maxBodyBytes;
  const bytes = isLowered ? MAX_BODY_BYTES_WITHOUT_TOKEN : maxBodyBytes;
  const which = isLowered ? "for a request without the token" : "(--max-body)";
  const error = () => new HttpError(413, `the body has more than ${withSeparators(bytes)} bytes, the limit ${which}`);
  return { bytes, error };
}
