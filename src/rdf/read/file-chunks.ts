/** A file's bytes. A regular file is cut after lines, and what was read of the next line is read again. */
import { closeSync, openSync, readSync } from "node:fs";
import { open } from "node:fs/promises";
import { setImmediate as nextTurn } from "node:timers/promises";
import { type Chunks, linesWithin } from "./chunks.js";

const SMALL_FILE_BYTES = 1 << 20;
const SMALL_CHUNK_BYTES = 1 << 17;
const LARGE_CHUNK_BYTES = 1 << 20;

/** Only a regular file has a size, and it may be out of date. A chunk is valid until the next one is asked for. */
export function fileChunks(path: string, size: number | undefined): Chunks {
  // Some files that the system makes up claim to be empty, and cannot be read twice.
  if (size === undefined || size === 0) return streamedChunks(path);
  return size < SMALL_FILE_BYTES ? blockingChunks(path) : chunksReadAhead(path);
}

/** When all cores are busy, a trip through Node's thread pool takes longer than reading a small file. */
async function* blockingChunks(path: string): Chunks {
  // A run of small files must not hold the event loop.
  await nextTurn();
  const file = openSync(path, "r");
  try {
    const buffer = Buffer.allocUnsafeSlow(SMALL_CHUNK_BYTES);
    for (let position = 0; ;) {
      const bytesRead = readSync(file, buffer, 0, buffer.length, position);
      const chunk = linesWithin(buffer.subarray(0, bytesRead), buffer.length);
      if (chunk.length === 0) return;
      position += chunk.length;
      yield chunk;
    }
  } finally {
    closeSync(file);
  }
}

/** Two buffers take turns, so that one is filled while the other is parsed. */
async function* chunksReadAhead(path: string): Chunks {
  const file = await open(path);
  try {
    let spare = Buffer.allocUnsafeSlow(LARGE_CHUNK_BYTES);
    let reading = file.read(Buffer.allocUnsafeSlow(LARGE_CHUNK_BYTES), 0, LARGE_CHUNK_BYTES, 0);
    for (let position = 0; ;) {
      const { buffer, bytesRead } = await reading;
      const chunk = linesWithin(buffer.subarray(0, bytesRead), buffer.length);
      if (chunk.length === 0) return;
      position += chunk.length;
      reading = file.read(spare, 0, spare.length, position);
      // A failure is reported when the chunk is awaited, and is not an unhandled rejection until then.
      reading.catch(() => undefined);
      yield chunk;
      spare = buffer;
    }
  } finally {
    await file.close();
  }
}

/** Reading ahead in a pipe could block for ever, and keep an error from being reported. */
async function* streamedChunks(path: string): Chunks {
  const file = await open(path);
  try {
    const buffer = Buffer.allocUnsafeSlow(LARGE_CHUNK_BYTES);
    for (;;) {
      const { bytesRead } = await file.read(buffer, 0, buffer.length, null);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}
