import { viewOf } from "../../support/view-of.js";
import { NO_TERM, type QuadSink, type TermId } from "../quad-sink.js";
import type { BlankNodeScope } from "./blank-node-scope.js";
import { Byte, byteClass, isCanonicalIri, isCanonicalLiteral } from "./canonical-bytes.js";

const IN_LANGUAGE_TAG = byteClass(/[A-Za-z0-9-]/);
const STARTS_LABEL = byteClass(/[A-Za-z0-9_]/);
const IN_LABEL = byteClass(/[A-Za-z0-9_-]/);
const MAX_LABEL_BYTES = 256;
const EACH_BYTE = 0x01010101;

/** Predicates whose ids agree in these bits share their contexts. */
const PREDICATE_MASK = 0xff;
const AFTER_PREDICATE = 0;
const OBJECT_OF_PREDICATE = PREDICATE_MASK + 1;
const SUBJECT = 2 * OBJECT_OF_PREDICATE;
const GRAPH = SUBJECT + 1;
const CONTEXTS = GRAPH + 1;
const COMPARED_AT_ONCE = 8;

/**
 * Reads N-Triples and N-Quads lines whose terms are spelt canonically, straight from their bytes, and makes no string
 * or object for them. It stops at any other line, right or wrong, and leaves that to a full parser.
 *
 * A term is only delimited and looked up. Bytes that the sink knows are canonical, so only new terms are checked.
 */
export class LineScanner {
  hasNamedGraphs = false;

  /** Whole lines: the last byte is a line end, at which every loop over a byte class stops. */
  private bytes: Buffer = Buffer.alloc(0);
  private view = viewOf(this.bytes);
  /** Just after the term that was read last. */
  private termEnd = 0;

  /**
   * For each context, the IRI that stood there last and its place in `bytes`. The contexts are the subject, the
   * graph, the predicate after a given predicate, and the object of a given predicate.
   */
  private readonly guessIds = new Int32Array(CONTEXTS);
  private readonly guessStarts = new Int32Array(CONTEXTS);
  private readonly guessLengths = new Int32Array(CONTEXTS);
  private lastPredicate = NO_TERM;

  /** `_:` and the scope's prefix, with room for a label. */
  private readonly blankNode: Buffer;
  private readonly blankNodeView: DataView;
  private readonly labelOffset: number;

  constructor(
    private readonly sink: QuadSink,
    scope: BlankNodeScope,
    /** The number of the line that is to be read next. */
    public line: number,
  ) {
    const prefix = Buffer.from(`_:${scope.prefix}`);
    this.labelOffset = prefix.length;
    this.blankNode = Buffer.concat([prefix], prefix.length + MAX_LABEL_BYTES);
    this.blankNodeView = viewOf(this.blankNode);
  }

  load(wholeLines: Buffer): void {
    this.bytes = wholeLines;
    this.view = viewOf(wholeLines);
    this.guessLengths.fill(0);
  }

  /** Reads lines from `start`. Returns the start of the first unusual one, or else the end of the bytes. */
  scan(start: number): number {
    const { bytes } = this;
    let lineStart = start;
    while (lineStart < bytes.length) {
      const next = this.readLine(lineStart);
      if (next < 0) break;
      lineStart = next;
    }
    return lineStart;
  }

  /** Passes over the rest of a line, and returns the start of the next. */
  skipLine(start: number): number {
    const { bytes } = this;
    let at = start;
    while (bytes[at] !== Byte.lineFeed && bytes[at] !== Byte.carriageReturn) at++;
    this.line++;
    const isPair = bytes[at] === Byte.carriageReturn && at + 1 < bytes.length && bytes[at + 1] === Byte.lineFeed;
    return isPair ? at + 2 : at + 1;
  }

  /** Returns the start of the next line, or -1 if this one is unusual. */
  private readLine(start: number): number {
    const { bytes } = this;
    let at = skipSpaces(bytes, start);
    if (endsStatement(bytes[at])) return this.skipLine(at);

    const subject = this.readResource(at, SUBJECT);
    if (subject === NO_TERM) return -1;

    at = skipSpaces(bytes, this.termEnd);
    if (bytes[at] !== Byte.openAngle) return -1;
    const predicate = this.readIri(at, AFTER_PREDICATE + (this.lastPredicate & PREDICATE_MASK));
    if (predicate === NO_TERM) return -1;
    this.lastPredicate = predicate;

    at = skipSpaces(bytes, this.termEnd);
    const objectContext = OBJECT_OF_PREDICATE + (predicate & PREDICATE_MASK);
    const object = bytes[at] === Byte.quote ? this.readLiteral(at) : this.readResource(at, objectContext);
    if (object === NO_TERM) return -1;

    at = skipSpaces(bytes, this.termEnd);
    let graph = NO_TERM;
    if (bytes[at] !== Byte.dot) {
      graph = this.readResource(at, GRAPH);
      if (graph === NO_TERM) return -1;
      at = skipSpaces(bytes, this.termEnd);
      if (bytes[at] !== Byte.dot) return -1;
    }

    at = skipSpaces(bytes, at + 1);
    if (!endsStatement(bytes[at])) return -1;
    if (graph !== NO_TERM) this.hasNamedGraphs = true;
    this.sink.add(subject, predicate, object, graph);
    return this.skipLine(at);
  }

  // Each of the following returns the term's id and sets `termEnd`, or returns `NO_TERM` if the term is unusual.

  private readResource(start: number, context: number): TermId {
    return this.bytes[start] === Byte.openAngle ? this.readIri(start, context) : this.readBlankNode(start);
  }

  /** A right guess takes one pass over the bytes, where a look-up takes three: to delimit, to hash and to compare. */
  private readIri(start: number, context: number): TermId {
    const length = this.guessLengths[context];
    const isComparable = length >= COMPARED_AT_ONCE && start + length < this.bytes.length;
    if (isComparable && repeatsIri(this.view, this.guessStarts[context], start, length)) {
      this.termEnd = start + length;
      return this.guessIds[context];
    }
    const id = this.lookUpIri(start);
    this.guessIds[context] = id;
    this.guessStarts[context] = start;
    this.guessLengths[context] = id === NO_TERM ? 0 : this.termEnd - start;
    return id;
  }

  private lookUpIri(start: number): TermId {
    const { bytes, view, sink } = this;
    const end = indexOfByte(view, Byte.closeAngle, start + 1, bytes.length) + 1;
    if (end === 0) return NO_TERM;
    this.termEnd = end;
    const id = sink.findBytes(view, start, end);
    return id === NO_TERM && isCanonicalIri(bytes, start, end) ? sink.internBytes(view, start, end) : id;
  }

  private readLiteral(start: number): TermId {
    const { bytes, view, sink } = this;
    let close = start;
    do close = indexOfByte(view, Byte.quote, close + 1, bytes.length);
    while (close >= 0 && isEscaped(bytes, close));
    if (close < 0) return NO_TERM;

    let end = close + 1;
    if (bytes[end] === Byte.at) {
      do end++;
      while (IN_LANGUAGE_TAG[bytes[end]] === 1);
    } else if (bytes[end] === Byte.caret && bytes[end + 1] === Byte.caret && bytes[end + 2] === Byte.openAngle) {
      end = indexOfByte(view, Byte.closeAngle, end + 3, bytes.length) + 1;
      if (end === 0) return NO_TERM;
    }
    this.termEnd = end;
    const id = sink.findBytes(view, start, end);
    return id === NO_TERM && isCanonicalLiteral(bytes, start, close, end) ? sink.internBytes(view, start, end) : id;
  }

  private readBlankNode(start: number): TermId {
    const { bytes, blankNode } = this;
    if (bytes[start] !== Byte.underscore || bytes[start + 1] !== Byte.colon) return NO_TERM;
    let at = start + 2;
    if (STARTS_LABEL[bytes[at]] === 0) return NO_TERM;

    let length = this.labelOffset;
    while (IN_LABEL[bytes[at]] === 1 || (bytes[at] === Byte.dot && IN_LABEL[bytes[at + 1]] === 1)) {
      if (length === blankNode.length) return NO_TERM;
      blankNode[length++] = bytes[at++];
    }
    this.termEnd = at;
    return this.sink.internBytes(this.blankNodeView, 0, length);
  }
}

function skipSpaces(bytes: Buffer, start: number): number {
  let at = start;
  while (bytes[at] === Byte.space || bytes[at] === Byte.tab) at++;
  return at;
}

function endsStatement(byte: number): boolean {
  return byte === Byte.lineFeed || byte === Byte.carriageReturn || byte === Byte.hash;
}

function isEscaped(bytes: Buffer, quote: number): boolean {
  let backslashes = 0;
  while (bytes[quote - backslashes - 1] === Byte.backslash) backslashes++;
  return backslashes % 2 === 1;
}

/** The first place of `byte`, or -1. It takes four bytes a step, and at these lengths beats a call into the runtime. */
function indexOfByte(view: DataView, byte: number, start: number, end: number): number {
  const pattern = Math.imul(byte, EACH_BYTE);
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const word = view.getInt32(at, true) ^ pattern;
    // The lowest bit set is the top bit of the word's first zero byte.
    const zeros = (word - EACH_BYTE) & ~word & 0x80808080;
    if (zeros !== 0) return at + ((31 - Math.clz32(zeros & -zeros)) >> 3);
  }
  for (; at < end; at++) {
    if (view.getUint8(at) === byte) return at;
  }
  return -1;
}

/**
 * Compares from the end, which is where IRIs tend to differ, and eight bytes at once, as doubles. Different bytes make
 * equal doubles only as +0 and -0, and an IRI has no zero byte.
 */
function repeatsIri(view: DataView, iriStart: number, start: number, length: number): boolean {
  for (let offset = length - COMPARED_AT_ONCE; offset > 0; offset -= COMPARED_AT_ONCE) {
    if (view.getFloat64(iriStart + offset, true) !== view.getFloat64(start + offset, true)) return false;
  }
  return view.getFloat64(iriStart, true) === view.getFloat64(start, true);
}
