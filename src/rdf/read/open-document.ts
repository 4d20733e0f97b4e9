import { StringDecoder } from "node:string_decoder";
import { TextDecoder } from "node:util";
import { InputError } from "../../support/errors.js";
import { Pacer } from "../../support/task.js";
import type { Warnings } from "../../support/warnings.js";
import { gunzip, isGzip, linesWithin, peek, type Chunks } from "./chunks.js";
import { detectEncoding, InvalidBytesError, toUtf8 } from "./encoding.js";
import type { Source } from "./inputs.js";
import type { ReaderState } from "./reader-state.js";
import { refuseForeignFormat, sniffSyntax } from "./sniff.js";
import type { Syntax } from "./syntax.js";

export interface ReadOptions {
  readonly warnings: Warnings;
  readonly signal?: AbortSignal;
  /** Called with the number of the source's bytes read since the last call. */
  onBytes?(bytesOfSourceRead: number): void;
  /** Awaited when a reader has done with one chunk of text, before it gets the next. */
  readonly afterChunk?: () => Promise<void>;
  /** Gives the JSON of a JSON-LD context. Without it, contexts that are not in the document are refused. */
  readonly loadContext?: (url: string) => Promise<unknown>;
}

/** A source that has been unzipped, decoded and recognised. It can be read once. */
export interface OpenDocument {
  readonly source: Source;
  readonly syntax: Syntax;
  readonly options: ReadOptions;
  /** Valid UTF-8 without a byte-order mark. May throw `InvalidBytesError`, which `textOf` gives a place. */
  readonly utf8: Chunks;
  /** The line on which `utf8` starts. */
  readonly firstLine: number;
  /** A reader whose text can be shared out calls this before it takes any. */
  readonly onReader?: (state: ReaderState) => void;
  /** Releases the source, however much of it has been read. */
  close(): Promise<void>;
}

/** What a reader has learnt about a document, beside its quads. */
export interface DocumentSummary {
  readonly syntax: Syntax;
  readonly prefixes: Record<string, string>;
}

/** The longest term, or line of N-Triples, that is sure to be read. */
export const MAX_TOKEN_MEBIBYTES = 128;

const GZIP_MAGIC_BYTES = 2;
const SNIFFED_BYTES = 1 << 16;
const TEXT_PIECE_BYTES = 1 << 16;

export async function openDocument(source: Source, options: ReadOptions): Promise<OpenDocument> {
  const file = source.name;
  const raw = rawChunks(source, options);
  let unzipped = raw;
  const close = async () => {
    await unzipped.return?.();
    // Unzipping reads ahead, and a read that waits on a pipe would hold up the return.
    if (unzipped === raw) return;
    raw.return?.().catch(() => undefined);
  };
  try {
    const start = await peek(raw, GZIP_MAGIC_BYTES);
    if (isGzip(start.head)) unzipped = gunzip(start.chunks, file);
    const { head, chunks } = await peek(unzipped === raw ? start.chunks : unzipped, SNIFFED_BYTES);

    refuseForeignFormat(head, file);
    const encoding = detectEncoding(head, file);
    const syntax =
      source.syntax ?? sniffSyntax(new TextDecoder(encoding).decode(head.subarray(0, SNIFFED_BYTES)), file);
    return { source, syntax, options, utf8: paced(toUtf8(chunks, encoding), options), firstLine: 1, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** The document's text, in pieces of whole characters. */
export async function* textOf(document: OpenDocument): AsyncGenerator<string> {
  const decoder = new StringDecoder();
  const pacer = new Pacer(document.options.signal);
  const lines = new LineCounter(document.firstLine);
  try {
    for await (const chunk of document.utf8) {
      for (let at = 0; at < chunk.length;) {
        const piece = linesWithin(chunk.subarray(at), TEXT_PIECE_BYTES);
        const text = decoder.write(piece);
        at += piece.length;
        lines.count(text);
        yield text;
        if (pacer.isDue) await pacer.pause();
      }
    }
  } catch (error) {
    if (!(error instanceof InvalidBytesError)) throw error;
    throw new InputError({ file: document.source.name, line: lines.line }, error.message);
  }
}

/** Counts LF, CR and CRLF as one line end each, wherever the text is cut. */
class LineCounter {
  private endsInReturn = false;

  constructor(public line: number) {}

  count(text: string): void {
    if (this.endsInReturn && text.startsWith("\n")) this.line--;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.line++;
    for (let at = text.indexOf("\r"); at >= 0; at = text.indexOf("\r", at + 1)) {
      if (text[at + 1] !== "\n") this.line++;
    }
    this.endsInReturn = text.endsWith("\r");
  }
}

async function* rawChunks(source: Source, options: ReadOptions): Chunks {
  options.signal?.throwIfAborted();
  for await (const chunk of source.open()) {
    options.onBytes?.(chunk.length);
    yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
  }
}

async function* paced(chunks: Chunks, { signal, afterChunk }: ReadOptions): Chunks {
  const pacer = new Pacer(signal);
  for await (const chunk of chunks) {
    signal?.throwIfAborted();
    yield chunk;
    await afterChunk?.();
    if (pacer.isDue) await pacer.pause();
  }
}
