import { availableParallelism } from "node:os";
import { type AnyReadOptions, readAnyDocument } from "../../ontology/read/read-any-document.js";
import type { QuadSink } from "../../rdf/quad-sink.js";
import { BlankNodeScope } from "../../rdf/read/blank-node-scope.js";
import { Byte } from "../../rdf/read/canonical-bytes.js";
import type { Chunks } from "../../rdf/read/chunks.js";
import type { Source } from "../../rdf/read/inputs.js";
import type { DocumentSummary, OpenDocument } from "../../rdf/read/open-document.js";
import type { Dictionary } from "../../store/dictionary.js";
import { Pacer } from "../../support/task.js";
import { canBeCut, weightOf } from "./jobs.js";
import { mergeParsed } from "./merge-parsed.js";
import { planSharing, type WholeFile } from "./plan-sharing.js";
import type { Offer, ReaderPool } from "./reader-pool.js";
import type { Reading } from "./share-text.js";

/** Weights are those of `weightOf`. No result depends on any of this. */
export interface ThreadTuning {
  /** Less work than this does not repay starting a worker and compiling its readers. */
  readonly worthwhileWeight: number;
  readonly pieceWeight: number;
  /** In place of the package's own. */
  readonly script?: string;
}

export interface SharedReaderOptions {
  /** The main thread counts as one. The default is one for each core, up to `MAX_DEFAULT_THREADS`. */
  readonly threads?: number;
  readonly tuning?: ThreadTuning;
  readonly signal?: AbortSignal;
}

/** Beyond this, workers wait for the main thread to merge. */
const MAX_DEFAULT_THREADS = 4;
const TUNING: ThreadTuning = { worthwhileWeight: 48 << 20, pieceWeight: 1 << 20 };

/** This bounds the memory of the results that wait to be merged. */
const WEIGHT_AHEAD_PER_THREAD = 64 << 20;

/**
 * Reads documents as `readAnyDocument` does, and with the same effects in the same order, while workers read ahead:
 * the next sources whole, and large documents in pieces. Workers start only when there is enough for them to do.
 */
export class SharedReader {
  private readonly threads: number;
  private readonly tuning: ThreadTuning;
  private readonly signal: AbortSignal | undefined;
  /** Those that have been neither offered nor read, the next one last. */
  private readonly files: WholeFile[];
  private readonly offers = new Map<Source, Offer>();
  private weightOffered = 0;
  private readonly needsWorkers: boolean;
  private readonly pacer: Pacer;
  private pool: ReaderPool | undefined;

  /** `sources` must be read in their order, before any other document. With threads, sinks must have the dictionary's ids. */
  constructor(
    sources: readonly Source[],
    private readonly dictionary: Dictionary,
    { threads, tuning = TUNING, signal }: SharedReaderOptions,
  ) {
    this.threads = threads ?? Math.min(availableParallelism(), MAX_DEFAULT_THREADS);
    this.tuning = tuning;
    this.signal = signal;
    this.pacer = new Pacer(signal);
    const plan = planSharing(sources, tuning.worthwhileWeight);
    this.files = plan.files.toReversed();
    this.needsWorkers = plan.needsWorkers;
  }

  async read(source: Source, sink: QuadSink, options: AnyReadOptions): Promise<Pick<DocumentSummary, "prefixes">> {
    if (this.threads === 1) return readAnyDocument(source, sink, options);
    const { dictionary } = this;
    // Workers take a while to start, which they can do while the first documents are read.
    if (this.needsWorkers) await this.startedPool();
    const offer = this.takeOffer(source);
    await this.offerFiles();
    const parsed = offer && (await this.pool?.claim(offer));
    if (parsed === undefined) {
      const share = (document: OpenDocument, scope: BlankNodeScope) =>
        this.share(document, { dictionary, sink, scope });
      return readAnyDocument(source, sink, { ...options, share });
    }
    options.onBytes?.(source.size ?? 0);
    const scope = new BlankNodeScope(sink.newBlankNodeScope());
    await this.pacer.run(mergeParsed(parsed, { dictionary, sink, scope }));
    this.pool?.recycle(parsed);
    options.warnings.addAll(parsed.warnings);
    return parsed;
  }

  /** Waits for the workers to end. */
  async close(): Promise<void> {
    await this.pool?.close();
  }

  private takeOffer(source: Source): Offer | undefined {
    if (this.files.at(-1)?.source === source) this.files.pop();
    const offer = this.offers.get(source);
    this.offers.delete(source);
    this.weightOffered -= offer?.weight ?? 0;
    return offer;
  }

  private async offerFiles(): Promise<void> {
    if (this.files.length === 0) return;
    const pool = await this.startedPool();
    const { threads, offers } = this;
    while (offers.size < 2 * threads || this.weightOffered < WEIGHT_AHEAD_PER_THREAD * threads) {
      const file = this.files.pop();
      if (file === undefined) return;
      offers.set(file.source, pool.offer(file.job, file.weight));
      this.weightOffered += file.weight;
    }
  }

  private share(document: OpenDocument, reading: Reading): OpenDocument {
    if (!canBeCut(document.syntax)) return document;
    return { ...document, utf8: this.sharedText(document, reading), onReader: (state) => (reading.state = state) };
  }

  /** The reader has the first chunk, and so the prefixes, to itself, and more until the document is seen to be large. */
  private async *sharedText(document: OpenDocument, reading: Reading): Chunks {
    const { worthwhileWeight, pieceWeight } = this.tuning;
    const isLarge = (bytes: number) => weightOf(bytes, document.syntax) >= worthwhileWeight;
    const size = document.source.size ?? 0;

    let bytes = 0;
    let isAtLineStart;
    do {
      const step = await document.utf8.next();
      if (step.done) return;
      bytes += step.value.length;
      isAtLineStart = step.value.at(-1) === Byte.lineFeed;
      yield step.value;
    } while (!isLarge(Math.max(size, bytes)));

    const { shareText } = await import("./share-text.js");
    const sharing = { pool: await this.startedPool(), threads: this.threads, pieceWeight };
    yield* shareText(document, reading, isAtLineStart, sharing);
  }

  private async startedPool(): Promise<ReaderPool> {
    const { ReaderPool } = await import("./reader-pool.js");
    return (this.pool ??= new ReaderPool(this.threads - 1, this.signal, this.tuning.script));
  }
}
