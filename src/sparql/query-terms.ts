import { NO_TERM, type TermId } from "../rdf/quad-sink.js";
import type { RdfTerm } from "../rdf/term.js";
import { Dictionary } from "../store/dictionary.js";
import type { ByteWriter } from "../support/byte-writer.js";

/** Above every id that a dictionary can give. */
const LOCAL_IDS = 2 ** 29;
const OVERHEAD_PER_TERM = 32;

/**
 * The terms of one query: those of the data, and those that the query spells or computes. Each has one id for the
 * whole query, so ids are equal exactly if terms are. The data's dictionary is only read.
 */
export class QueryTerms {
  private local?: Dictionary;
  private localBytes = 0;

  constructor(private readonly dictionary: Dictionary) {}

  /** An estimate of the memory that the query's own terms take. */
  get bytes(): number {
    return this.localBytes;
  }

  id(term: RdfTerm): TermId {
    // Local terms come first: an update may have put one of them into the dictionary since.
    const local = this.local?.find(term) ?? NO_TERM;
    if (local !== NO_TERM) return LOCAL_IDS + local;
    const stored = this.dictionary.find(term);
    if (stored !== NO_TERM) return stored;
    this.local ??= new Dictionary();
    this.localBytes += Buffer.byteLength(term) + OVERHEAD_PER_TERM;
    return LOCAL_IDS + this.local.intern(term);
  }

  term(id: TermId): RdfTerm {
    return (id > LOCAL_IDS && this.local ? this.local.term(id - LOCAL_IDS) : this.dictionary.term(id)) as RdfTerm;
  }

  /** Writes the term's UTF-8, without `margin` bytes at either end. */
  copy(id: TermId, to: ByteWriter, margin: number): void {
    if (id > LOCAL_IDS && this.local) this.local.copy(id - LOCAL_IDS, to, margin);
    else this.dictionary.copy(id, to, margin);
  }

  /** The term's `TermKind`, told without decoding it. */
  kind(id: TermId): number {
    return id > LOCAL_IDS && this.local ? this.local.kind(id - LOCAL_IDS) : this.dictionary.kind(id);
  }
}
