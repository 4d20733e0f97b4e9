import { Byte } from "../../rdf/read/canonical-bytes.js";
import type { Chunks } from "../../rdf/read/chunks.js";

/** A stretch of a document, in memory that other threads can see. */
export interface Piece {
  readonly text: Buffer;
  /** Whether it comes after a line feed and ends in one. */
  readonly isWholeLines: boolean;
}

/** Copies a text into pieces, which end at the likely end of a statement if there is one in their second half. */
export class TextCutter {
  private readonly spare: Buffer[] = [];
  /** What is left of the last piece's buffer and of the last chunk. */
  private carried: Buffer = Buffer.alloc(0);
  private unread: Buffer = Buffer.alloc(0);
  private hasEnded = false;
  private failure: { readonly error: unknown } | undefined;

  constructor(
    private readonly chunks: Chunks,
    private readonly pieceBytes: number,
    private isAtLineStart: boolean,
  ) {}

  /** Undefined at the end of the text, or at a failure to read more. */
  async next(): Promise<Piece | undefined> {
    const buffer = this.spare.pop() ?? Buffer.from(new SharedArrayBuffer(this.pieceBytes));
    let length = this.carried.copy(buffer);
    while (length < buffer.length && (this.unread.length > 0 || (await this.readChunk()))) {
      const copied = Math.min(this.unread.length, buffer.length - length);
      // Into shared memory, `copy` goes a byte at a time.
      buffer.fill(this.unread, length, length + copied);
      this.unread = this.unread.subarray(copied);
      length += copied;
    }
    if (length === 0) return undefined;

    const end = length < buffer.length ? length : placeToCut(buffer);
    this.carried = Buffer.from(buffer.subarray(end, length));
    const startsLine = this.isAtLineStart;
    this.isAtLineStart = buffer[end - 1] === Byte.lineFeed;
    return { text: buffer.subarray(0, end), isWholeLines: startsLine && this.isAtLineStart };
  }

  /** No thread may read the piece any more. */
  recycle({ text }: Piece): void {
    this.spare.push(Buffer.from(text.buffer));
  }

  /** A failure is held back until the text before it has been read, as that may have an earlier one. */
  throwIfFailed(): void {
    if (this.failure !== undefined) throw this.failure.error;
  }

  private async readChunk(): Promise<boolean> {
    if (this.hasEnded) return false;
    const step = await this.chunks.next().catch((error: unknown) => void (this.failure = { error }));
    if (step === undefined || step.done) this.hasEnded = true;
    else this.unread = step.value;
    return !this.hasEnded;
  }
}

/** After the last line that ends in a dot or a brace, or else after the last line, or else between characters. */
function placeToCut(text: Buffer): number {
  const last = text.lastIndexOf(Byte.lineFeed);
  for (let end = last; end > text.length / 2; end = text.lastIndexOf(Byte.lineFeed, end - 1)) {
    let at = end - 1;
    while (text[at] === Byte.carriageReturn || text[at] === Byte.space || text[at] === Byte.tab) at--;
    if (text[at] === Byte.dot || text[at] === Byte.closeBrace) return end + 1;
  }
  if (last >= 0) return last + 1;
  let start = text.length - 1;
  while ((text[start] & 0xc0) === 0x80) start--;
  return start;
}
