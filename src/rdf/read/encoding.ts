import { isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";
import { InputError } from "../../support/errors.js";
import type { Chunks } from "./chunks.js";

/** Thrown once all the text before the invalid bytes has been delivered, so its consumer knows the line. */
export class InvalidBytesError extends Error {}

const UTF_8 = "utf-8";
const XML_ENCODING_DECLARATION = /^\s*<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"'>]+)["']/;
const DECLARATION_BYTES = 1024;

/** The WHATWG name of the encoding: by byte-order mark, by the zero bytes of UTF-16, or by XML declaration. */
export function detectEncoding(head: Buffer, file: string): string {
  const start = head.toString("hex", 0, 4);
  if (start === "fffe0000" || start === "0000feff") {
    throw new InputError({ file }, "UTF-32 is not supported: save the file as UTF-8");
  }
  if (start.startsWith("fffe") || (isAsciiText(head[0]) && head[1] === 0)) return "utf-16le";
  if (start.startsWith("feff") || (head[0] === 0 && isAsciiText(head[1]))) return "utf-16be";

  const declared = XML_ENCODING_DECLARATION.exec(head.toString("latin1", 0, DECLARATION_BYTES))?.[1];
  // A declaration that could be read a byte a character is not in UTF-16, whatever it says.
  if (declared === undefined || /^(?:utf-?16.*|(?:us-)?ascii)$/i.test(declared)) return UTF_8;
  try {
    return new TextDecoder(declared).encoding;
  } catch {
    throw new InputError({ file, line: 1 }, `the encoding "${declared}" is not supported: save the file as UTF-8`);
  }
}

function isAsciiText(byte: number): boolean {
  return (byte >= 0x20 && byte < 0x7f) || byte === 0x09 || byte === 0x0a || byte === 0x0d;
}

/** The text as valid UTF-8 without a byte-order mark, in chunks of whole characters. */
export async function* toUtf8(chunks: Chunks, encoding: string): Chunks {
  let isAtStart = true;
  for await (let chunk of encoding === UTF_8 ? checkUtf8(chunks) : transcode(chunks, encoding)) {
    while (isAtStart && chunk[0] === 0xef && chunk[1] === 0xbb && chunk[2] === 0xbf) chunk = chunk.subarray(3);
    if (chunk.length === 0) continue;
    isAtStart = false;
    yield chunk;
  }
}

async function* checkUtf8(chunks: Chunks): Chunks {
  let unfinished = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = unfinished.length === 0 ? chunk : Buffer.concat([unfinished, chunk]);
    const whole = wholeCharacters(bytes);
    if (!isUtf8(whole)) {
      const valid = validStart(whole);
      yield valid;
      throw invalidUtf8(whole[valid.length]);
    }
    unfinished = Buffer.from(bytes.subarray(whole.length));
    yield whole;
  }
  if (unfinished.length > 0) throw invalidUtf8(unfinished[0]);
}

/** The bytes without a last character that is cut short. */
function wholeCharacters(bytes: Buffer): Buffer {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const leadingOnes = Math.clz32(~bytes[bytes.length - back] << 24);
    if (leadingOnes > back) return bytes.subarray(0, bytes.length - back);
    if (leadingOnes !== 1) break;
  }
  return bytes;
}

function validStart(bytes: Buffer): Buffer {
  const repaired = Buffer.from(bytes.toString());
  let length = 0;
  while (length < bytes.length && bytes[length] === repaired[length]) length++;
  return wholeCharacters(bytes.subarray(0, length));
}

function invalidUtf8(byte: number): InvalidBytesError {
  return new InvalidBytesError(
    `the byte 0x${byte.toString(16).toUpperCase()} is not valid UTF-8 here: ` +
      "if the file is in another encoding, such as Latin-1 or Windows-1252, save it as UTF-8",
  );
}

/** The strict decoder tells whether a chunk is invalid, and the lenient one where. */
async function* transcode(chunks: Chunks, encoding: string): Chunks {
  const strict = new TextDecoder(encoding, { fatal: true });
  const lenient = new TextDecoder(encoding);
  function* decode(chunk: Buffer | undefined): Generator<Buffer> {
    const options = { stream: chunk !== undefined };
    const text = lenient.decode(chunk, options);
    try {
      strict.decode(chunk, options);
    } catch {
      yield Buffer.from(text.split("\uFFFD", 1)[0]);
      throw new InvalidBytesError(`these bytes are not valid ${encoding.toUpperCase()}, the encoding of the file`);
    }
    yield Buffer.from(text);
  }
  for await (const chunk of chunks) yield* decode(chunk);
  yield* decode(undefined);
}
