import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { InputError, messageOf } from "../../support/errors.js";
import { Byte } from "./canonical-bytes.js";

/** Bytes in order. A chunk is valid only until the next one is asked for. */
export type Chunks = AsyncIterableIterator<Buffer>;

const GUNZIP_CHUNK_BYTES = 1 << 18;
const MEMORY_CHUNK_BYTES = 1 << 20;

/** Bytes that are all in memory. They come in chunks, since a reader pauses only between those. */
// eslint-disable-next-line @typescript-eslint/require-await
export async function* chunksOf(bytes: Buffer): Chunks {
  for (let at = 0; at < bytes.length; at += MEMORY_CHUNK_BYTES) yield bytes.subarray(at, at + MEMORY_CHUNK_BYTES);
}

/** `head` has at least `length` bytes, unless there are fewer. It is also the first of `chunks`. */
export async function peek(source: Chunks, length: number): Promise<{ head: Buffer; chunks: Chunks }> {
  const parts: Buffer[] = [];
  let total = 0;
  while (total < length) {
    const step = await source.next();
    if (step.done) break;
    total += step.value.length;
    // Only a chunk that must outlast the next one is copied.
    parts.push(total < length ? Buffer.from(step.value) : step.value);
  }
  const head = parts.length === 1 ? parts[0] : Buffer.concat(parts);
  return { head, chunks: prepend(head, source) };
}

export async function* prepend(first: Buffer, rest: Chunks): Chunks {
  yield first;
  yield* rest;
}

/**
 * The first bytes, up to `limit`. Where more may follow, they end with a line if one ends in their second half. That
 * spares n3 its many rare paths for an unfinished token, each of which makes V8 compile the lexer anew.
 */
export function linesWithin(bytes: Buffer, limit: number): Buffer {
  if (bytes.length < limit) return bytes;
  const end = bytes.lastIndexOf(Byte.lineFeed, limit - 1) + 1;
  return bytes.subarray(0, end > limit / 2 ? end : limit);
}

export function isGzip(head: Buffer): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

export async function* gunzip(compressed: Chunks, file: string): Chunks {
  // A failure of either stage destroys the last one, and so comes out of the iteration below.
  const inflated = pipeline(copies(compressed), createGunzip({ chunkSize: GUNZIP_CHUNK_BYTES }), () => undefined);
  try {
    yield* inflated;
  } catch (error) {
    const { code } = error as { code?: unknown };
    if (code === "Z_BUF_ERROR") throw new InputError({ file }, "the gzip data is cut off: the file is incomplete");
    if (String(code).startsWith("Z_")) throw new InputError({ file }, `the gzip data is damaged: ${messageOf(error)}`);
    throw error;
  }
}

async function* copies(chunks: Chunks): Chunks {
  for await (const chunk of chunks) yield Buffer.from(chunk);
}
