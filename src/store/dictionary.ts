import { NO_TERM, type TermId } from "../rdf/quad-sink.js";
import type { Term } from "../rdf/term.js";
import type { ByteWriter } from "../support/byte-writer.js";
import { LimitError } from "../support/errors.js";
import { viewOf } from "../support/view-of.js";

/** A term's kind is the first byte of its spelling. */
export const TermKind = { iri: 0x3c, blankNode: 0x5f, literal: 0x22, hidden: 0x21 } as const;

const MAX_HEAP_BYTES = 2 ** 32 - 1;
const MAX_SPARE_HEAP_BYTES = 2 ** 28;
const MAX_TERMS = 2 ** 28;
const FIRST_TABLE_LENGTH = 1 << 12;
const SPARSE_TABLE_RATIO = 64;

/** Terms with consecutive ids. */
export interface Spellings {
  /** In bytes. */
  readonly lengths: Int32Array;
  /** The terms' UTF-8, back to back. */
  readonly bytes: Buffer;
}

/**
 * Numbers terms. Their UTF-8 spellings lie back to back in one byte heap, found through an open-addressing
 * hash table, so a term costs no JavaScript object. It only grows: an id keeps its meaning for ever.
 */
export class Dictionary {
  private heap: Buffer = Buffer.allocUnsafeSlow(1 << 16);
  private heapView = viewOf(this.heap);
  /** Term `id` lies between `ends[id - 1]` and `ends[id]`. */
  private ends = new Uint32Array(1 << 10);
  private kinds = new Uint8Array(1 << 10);
  /** Pairs of hash and id; at most half of the pairs are in use. */
  private table = new Int32Array(FIRST_TABLE_LENGTH);
  private lastId: TermId = NO_TERM;
  private scratch: Buffer = Buffer.allocUnsafeSlow(1 << 10);
  private scratchView = viewOf(this.scratch);

  /** The highest id. It is the number of terms, unless `append` has skipped ids. */
  get size(): number {
    return this.lastId;
  }

  intern(term: Term): TermId {
    const length = this.encode(term);
    return this.internBytes(this.scratchView, 0, length);
  }

  /** The term's id, or `NO_TERM`. */
  find(term: Term): TermId {
    const length = this.encode(term);
    return this.findBytes(this.scratchView, 0, length);
  }

  term(id: TermId): Term {
    return this.heap.toString("utf8", this.ends[id - 1], this.ends[id]) as Term;
  }

  /** Writes the term's UTF-8, without `margin` bytes at either end. */
  copy(id: TermId, to: ByteWriter, margin: number): void {
    to.copy(this.heapView, this.ends[id - 1] + margin, this.ends[id] - margin);
  }

  has(id: TermId): boolean {
    return this.ends[id] > this.ends[id - 1];
  }

  kind(id: TermId): number {
    return this.kinds[id];
  }

  /** Whether the term is a literal with an explicit datatype, told without decoding it. */
  isTypedLiteral(id: TermId): boolean {
    const closingAngle = 0x3e;
    return this.kinds[id] === TermKind.literal && this.heap[this.ends[id] - 1] === closingAngle;
  }

  findBytes(bytes: DataView, start: number, end: number): TermId {
    return this.table[this.slotOf(hashBytes(bytes, start, end), bytes, start, end) + 1];
  }

  internBytes(bytes: DataView, start: number, end: number): TermId {
    return this.internHashed(hashBytes(bytes, start, end), bytes, start, end);
  }

  /** `hash` is the one that another dictionary has for these bytes. */
  internHashed(hash: number, bytes: DataView, start: number, end: number): TermId {
    const slot = this.slotOf(hash, bytes, start, end);
    if (this.table[slot + 1] !== NO_TERM) return this.table[slot + 1];

    const id = this.store(bytes, start, end);
    this.table[slot] = hash;
    this.table[slot + 1] = id;
    if (id * 4 > this.table.length) this.fitTable(id);
    return id;
  }

  /** Writes the hash of each term, from that of id 1. */
  writeHashes(hashes: Int32Array): void {
    const { table } = this;
    for (let slot = 0; slot < table.length; slot += 2) {
      if (table[slot + 1] !== NO_TERM) hashes[table[slot + 1] - 1] = table[slot];
    }
  }

  /** Writes the id that stands first in each hash's place. In a loop this short, the processor overlaps the misses. */
  prefetch(hashes: Int32Array, from: number, to: number, ids: Int32Array): void {
    const { table } = this;
    const mask = table.length - 1;
    for (let index = from; index < to; index++) ids[index] = table[((hashes[index] << 1) & mask) + 1];
  }

  /** The terms from `first` on, up to `last` or as many as fit in `maxBytes` with their lengths, but at least one. */
  spellings(first: TermId, last: TermId, maxBytes: number): Spellings {
    const { ends } = this;
    const bytesUpTo = (id: TermId) => ends[id] - ends[first - 1] + (id - first + 1) * Int32Array.BYTES_PER_ELEMENT;
    let end = first;
    while (end < last && bytesUpTo(end + 1) <= maxBytes) end++;
    const lengths = new Int32Array(end - first + 1);
    for (let id = first; id <= end; id++) lengths[id - first] = ends[id] - ends[id - 1];
    return { lengths, bytes: this.heap.subarray(ends[first - 1], ends[end]) };
  }

  /** Makes room at once for so many more terms and bytes. */
  expect(terms: number, bytes: number): void {
    this.reserve(Math.min(this.ends[this.lastId] + bytes, MAX_HEAP_BYTES));
    this.fitTable(Math.min(this.lastId + terms, MAX_TERMS));
  }

  /** Gives terms, which must be new, the ids from `first` on. Skipped ids stay unused. False if `first` is taken. */
  append(first: TermId, { lengths, bytes }: Spellings): boolean {
    if (first <= this.lastId) return false;
    let start = this.ends[this.lastId];
    while (this.lastId + 1 < first) {
      this.reserve(start);
      this.ends[++this.lastId] = start;
    }
    this.reserve(start + bytes.length);
    this.heap.set(bytes, start);
    const hashes = new Int32Array(lengths.length);
    for (let index = 0; index < lengths.length; index++) {
      const end = start + lengths[index];
      this.reserve(end);
      this.number(start, end);
      hashes[index] = hashBytes(this.heapView, start, end);
      start = end;
    }
    this.index(first, hashes);
    return true;
  }

  /** Forgets all terms and keeps the memory. It is for a dictionary whose ids nothing else holds. */
  protected clear(): void {
    const isMostlyEmpty = this.table.length > SPARSE_TABLE_RATIO * this.lastId;
    this.table = isMostlyEmpty ? new Int32Array(FIRST_TABLE_LENGTH) : this.table.fill(NO_TERM);
    this.lastId = NO_TERM;
  }

  /** Enters new terms in the table. In a loop this short, the processor overlaps their cache misses. */
  private index(first: TermId, hashes: Int32Array): void {
    this.fitTable(this.lastId);
    const { table } = this;
    const mask = table.length - 1;
    for (let index = 0; index < hashes.length; index++) {
      let slot = (hashes[index] << 1) & mask;
      while (table[slot + 1] !== NO_TERM) slot = (slot + 2) & mask;
      table[slot] = hashes[index];
      table[slot + 1] = first + index;
    }
  }

  /** The slot that holds these bytes' term, or else the free slot where it belongs. */
  private slotOf(hash: number, bytes: DataView, start: number, end: number): number {
    const { table } = this;
    const mask = table.length - 1;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const id = table[slot + 1];
      if (id === NO_TERM || (table[slot] === hash && this.spells(id, bytes, start, end))) return slot;
    }
  }

  private spells(id: TermId, bytes: DataView, start: number, end: number): boolean {
    const { heapView } = this;
    let at = this.ends[id - 1];
    if (this.ends[id] - at !== end - start) return false;
    let from = start;
    for (; from + 4 <= end; from += 4, at += 4) {
      if (heapView.getInt32(at, true) !== bytes.getInt32(from, true)) return false;
    }
    for (; from < end; from++, at++) {
      if (heapView.getUint8(at) !== bytes.getUint8(from)) return false;
    }
    return true;
  }

  private store(bytes: DataView, start: number, end: number): TermId {
    let at = this.ends[this.lastId];
    this.reserve(at + end - start);
    const { heapView } = this;
    let from = start;
    for (; from + 4 <= end; from += 4, at += 4) heapView.setInt32(at, bytes.getInt32(from, true), true);
    for (; from < end; from++, at++) heapView.setUint8(at, bytes.getUint8(from));
    return this.number(this.ends[this.lastId], at);
  }

  /** Gives the next id to the term that lies there in the heap. */
  private number(start: number, end: number): TermId {
    const id = ++this.lastId;
    this.ends[id] = end;
    this.kinds[id] = this.heap[start];
    return id;
  }

  /** Makes room for one more term, with which the heap will hold `heapBytes`. */
  private reserve(heapBytes: number): void {
    if (heapBytes > this.heap.length) {
      if (heapBytes > MAX_HEAP_BYTES) throw new LimitError("the distinct terms take more than the limit of 4 GiB");
      const heap = Buffer.allocUnsafeSlow(heapSizeFor(heapBytes));
      this.heap.copy(heap, 0, 0, this.ends[this.lastId]);
      this.heap = heap;
      this.heapView = viewOf(heap);
    }
    if (this.lastId + 1 === this.ends.length) {
      if (this.ends.length >= MAX_TERMS) throw new LimitError(`more than the limit of ${MAX_TERMS} distinct terms`);
      const { ends, kinds } = this;
      this.ends = new Uint32Array(ends.length * 2);
      this.ends.set(ends);
      this.kinds = new Uint8Array(kinds.length * 2);
      this.kinds.set(kinds);
    }
  }

  private fitTable(terms: number): void {
    const old = this.table;
    let length = old.length;
    while (terms * 4 > length) length *= 2;
    if (length === old.length) return;
    // Writing to fresh pages before reading them halves the page faults.
    const table = new Int32Array(length).fill(NO_TERM);
    const mask = table.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === NO_TERM) continue;
      let slot = (old[from] << 1) & mask;
      while (table[slot + 1] !== NO_TERM) slot = (slot + 2) & mask;
      table[slot] = old[from];
      table[slot + 1] = old[from + 1];
    }
    this.table = table;
  }

  /** Writes the term into the scratch buffer and returns its length in bytes. */
  private encode(term: Term): number {
    const mostBytes = term.length * 3;
    if (mostBytes > this.scratch.length) {
      this.scratch = Buffer.allocUnsafeSlow(mostBytes);
      this.scratchView = viewOf(this.scratch);
    }
    return this.scratch.write(term);
  }
}

/** Pages that are never written take no memory, while each move copies all. So the heap grows in few, large steps. */
function heapSizeFor(bytes: number): number {
  return Math.min(Math.max(Math.min(bytes * 8, MAX_SPARE_HEAP_BYTES), bytes * 2), MAX_HEAP_BYTES);
}

/** A multiply-and-shift hash that takes four bytes a step. */
function hashBytes(bytes: DataView, start: number, end: number): number {
  let hash = end - start;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    hash = Math.imul(hash ^ bytes.getInt32(at, true), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  for (; at < end; at++) hash = Math.imul(hash ^ bytes.getUint8(at), 0x85ebca6b);
  return hash ^ (hash >>> 16);
}
