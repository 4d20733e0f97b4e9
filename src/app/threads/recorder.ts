import { NO_TERM, type QuadSink, type TermId } from "../../rdf/quad-sink.js";
import { Dictionary } from "../../store/dictionary.js";
import { JOB_SCOPE, type Parsed } from "./jobs.js";

/** So that the next result is likely to fit in the same buffer. */
const ROOM_TO_SPARE = 1.5;

/** Keeps quads in the order in which they come. One serves all jobs, as fresh memory is slow. */
export class Recorder extends Dictionary implements QuadSink {
  private cells = new Int32Array(1 << 16);
  private length = 0;
  private hasNamedGraphs = false;

  newBlankNodeScope(): string {
    return JOB_SCOPE;
  }

  add(subject: TermId, predicate: TermId, object: TermId, graph: TermId): void {
    if (this.length === this.cells.length) {
      const cells = new Int32Array(this.length * 2);
      cells.set(this.cells);
      this.cells = cells;
    }
    const { cells } = this;
    cells[this.length++] = subject;
    cells[this.length++] = predicate;
    cells[this.length++] = object;
    cells[this.length++] = graph;
    if (graph !== NO_TERM) this.hasNamedGraphs = true;
  }

  override clear(): void {
    super.clear();
    this.length = 0;
    this.hasNamedGraphs = false;
  }

  /** A copy, in `spare` if that is large enough. */
  recording(spare: SharedArrayBuffer | undefined): Pick<Parsed, "terms" | "hashes" | "quads" | "hasNamedGraphs"> {
    const { size, length, hasNamedGraphs } = this;
    const own = this.spellings(1, size, Infinity);
    const cellCount = length + 2 * size;
    const textStart = cellCount * Int32Array.BYTES_PER_ELEMENT;
    const needed = textStart + own.bytes.length;
    const buffer =
      spare && spare.byteLength >= needed ? spare : new SharedArrayBuffer(Math.ceil(needed * ROOM_TO_SPARE));

    const cells = new Int32Array(buffer, 0, cellCount);
    const quads = cells.subarray(0, length);
    const hashes = cells.subarray(length, length + size);
    const terms = { lengths: cells.subarray(length + size), bytes: Buffer.from(buffer, textStart, own.bytes.length) };
    quads.set(this.cells.subarray(0, length));
    this.writeHashes(hashes);
    terms.lengths.set(own.lengths.subarray(0, size));
    terms.bytes.set(own.bytes);
    return { terms, hashes, quads, hasNamedGraphs };
  }
}
