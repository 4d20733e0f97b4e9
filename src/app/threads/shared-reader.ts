import { availableParallelism } from "node:os";
import { type AnyReadOptions, readAnyDocument } from "../../ontology/read/read-any-document.js";
import type { QuadSink } from "../../rdf/quad-sink.js";
import { BlankNodeScope } from "../../rdf/read/blank-node-scope.js";
import { Byte } from "../../rdf/read/canonical-bytes.js";
import type { Chunks } from "../../rdf/read/chunks.js";
import type { Source } from "../../rdf/read/inputs.js";
import type { DocumentSummary, OpenDocument } from "../../rdf/read/open-document.js";
import { syntaxOfEnding } from "../../rdf/read/syntax.js";
import type { Dictionary } from "../../store/dictionary.js";
import { Pacer } from "../../support/task.js";
import { canBeCut, type Job, weightOf } from "./jobs.js";
import { mergeParsed } from "./merge-parsed.js";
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

interface WholeFile {
  readonly source: Source;
  readonly job: Job;
  readonly weight: number;
}

/** Beyond this, workers wait for the main thread to merge. */
const MAX_DEFAULT_THREADS = 4;
const TUNING: ThreadTuning = { worthwhileWeight: 48 << 20, pieceWeight: 1 << 20 };

/** These bound the memory of the results that wait to be merged. */
const MAX_FILE_WEIGHT = 2 ** 31;
const WEIGHT_AHEAD_PER_THREAD = 64 << 20;
/** What it takes to open a file and to start a parser. */
const WEIGHT_OF_A_FILE = 1 << 16;
const USUAL_GZIP_RATIO = 10;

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
  private readonly hasLargeDocument: boolean;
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
    this.files = this.threads > 1 ? filesToShare(sources, tuning.worthwhileWeight).reverse() : [];
    this.hasLargeDocument = sources.some((source) => isWorthCutting(source, tuning.worthwhileWeight));
  }

  async read(source: Source, sink: QuadSink, options: AnyReadOptions): Promise<Pick<DocumentSummary, "prefixes">> {
    if (this.threads === 1) return readAnyDocument(source, sink, options);
    const { dictionary } = this;
    // Workers take a while to start, which they can do while the documents before the large one are read.
    if (this.hasLargeDocument) await this.startedPool();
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
    if (isLarge(size)) await this.startedPool();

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

function isWorthCutting({ name, size = 0 }: Source, worthwhileWeight: number): boolean {
  const syntax = syntaxOfEnding(name);
  return syntax !== undefined && canBeCut(syntax) && weightOf(size, syntax) >= worthwhileWeight;
}

/** The files that workers may read whole. Any that is large and can be cut is better shared in pieces. */
function filesToShare(sources: readonly Source[], worthwhileWeight: number): WholeFile[] {
  const files = sources.flatMap((source): WholeFile[] => {
    const { path, size } = source;
    const syntax = syntaxOfEnding(source.name);
    if (path === undefined || size === undefined || syntax === undefined) return [];
    const weight = weightOf(/\.gz$/i.test(path) ? size * USUAL_GZIP_RATIO : size, syntax);
    const isFit = canBeCut(syntax) ? weight < 2 * worthwhileWeight : syntax === "rdfxml" && weight < MAX_FILE_WEIGHT;
    const job = { kind: "file", path, size, syntax: source.syntax } as const;
    return isFit ? [{ source, job, weight: weight + WEIGHT_OF_A_FILE }] : [];
  });
  const total = files.reduce((sum, { weight }) => sum + weight, 0);
  const largest = files.reduce((most, { weight }) => Math.max(most, weight), 0);
  // The main thread must have something to read while a worker has the largest.
  return total - largest >= Math.max(worthwhileWeight, largest / 4) ? files : [];
}
