import { viewOf } from "./view-of.js";

/** Node cuts a buffer this small from a pool, which is much quicker than to allocate one. */
const FIRST_BYTES = 2000;
const GROWTH = 8;

/** UTF-8 that is written many times. Reading a view's length is slow, so it is kept beside it. */
export function bytesOf(text: string): Bytes {
  const buffer = Buffer.from(text);
  return { view: viewOf(buffer), length: buffer.length };
}

interface Bytes {
  readonly view: DataView;
  readonly length: number;
}

/** Builds text from short pieces of UTF-8. For those, a loop is quicker than a call into Node to decode or copy. */
export class ByteWriter {
  length = 0;
  private buffer = Buffer.allocUnsafe(FIRST_BYTES);
  private view = viewOf(this.buffer);

  write({ view, length }: Bytes): void {
    this.copy(view, 0, length);
  }

  copy(from: DataView, start: number, end: number): void {
    this.reserve(end - start);
    const { view } = this;
    let to = this.length;
    let at = start;
    for (; at + 4 <= end; at += 4, to += 4) view.setInt32(to, from.getInt32(at, true), true);
    for (; at < end; at++, to++) view.setUint8(to, from.getUint8(at));
    this.length = to;
  }

  writeText(text: string): void {
    const mostBytes = text.length * 3;
    this.reserve(mostBytes);
    this.length += this.buffer.write(text, this.length);
  }

  /** Empties the writer into a string. */
  take(): string {
    const text = this.buffer.toString("utf8", 0, this.length);
    this.length = 0;
    return text;
  }

  private reserve(bytes: number): void {
    if (this.length + bytes <= this.buffer.length) return;
    const buffer = Buffer.allocUnsafe(Math.max(this.length + bytes, this.length * GROWTH));
    this.buffer.copy(buffer, 0, 0, this.length);
    this.buffer = buffer;
    this.view = viewOf(buffer);
  }
}
