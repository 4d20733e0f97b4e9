import { NO_TERM, type QuadSink } from "../rdf/quad-sink.js";
import type { Source } from "../rdf/read/inputs.js";
import type { Iri } from "../rdf/term.js";
import type { Dataset } from "../store/dataset.js";
import { QuadBuffer, type Quads } from "../store/quad-buffer.js";
import type { Terms } from "../store/terms.js";
import { TripleLookup } from "../store/triple-lookup.js";
import type { Warnings } from "../support/warnings.js";
import { type Headers, HeaderWatcher } from "./imports/header-watcher.js";
import { recordHeld } from "./imports/held-ontologies.js";
import { ImportClosure } from "./imports/import-closure.js";
import { Locator, type Referrer, referrerOf } from "./imports/locator.js";
import { StagedQuads } from "./imports/staged-quads.js";
import type { ImportOptions, WorkOptions } from "./options.js";
import { SharedReader, type SharedReaderOptions } from "./threads/shared-reader.js";

export interface ReadQuadsOptions extends WorkOptions, SharedReaderOptions {
  /** The graph for the triples that the documents put in none. */
  readonly graph?: Iri;
  /** Where to look for imports and JSON-LD contexts. Without it, nothing but the sources is read. */
  readonly reach?: ImportOptions;
  /** The dataset that the quads are for. Without one, imports are neither followed nor recorded as found. */
  readonly into?: Dataset;
  /** Takes the quads of the sources as they are read. Only headers, imports and notes on those are then returned. */
  readonly stream?: QuadStream;
}

export interface QuadStream {
  /** The sink for one document. It passes the triples that may belong to an ontology's header on to `headers`. */
  sinkFor(headers: QuadSink): QuadSink;
  newBlankNodeScope(): string;
  readonly afterChunk: () => Promise<void>;
}

/** Reads documents, and notes their prefixes. It must run inside a transaction, as blank nodes are scoped in turn. */
export async function readQuads(
  sources: readonly Source[],
  terms: Terms,
  warnings: Warnings,
  { signal, onProgress, graph, reach, into, stream, threads, tuning }: ReadQuadsOptions,
): Promise<Quads> {
  const { dictionary } = terms;
  const buffer = new QuadBuffer(dictionary, graph === undefined ? NO_TERM : dictionary.intern(graph));
  const locator = reach && (await Locator.open(reach, warnings, signal));
  const closure = into && new ImportClosure(new TripleLookup(dictionary, into.union));
  const prefixes: Record<string, string>[] = [];
  // A stream forgets its ids between chunks, and whatever takes its quads is slower than one reader.
  const reader = new SharedReader(sources, dictionary, { threads: stream === undefined ? threads : 1, tuning, signal });
  let total = totalSize(sources);
  let bytes = 0;
  const onBytes = (more: number) => onProgress?.({ phase: "reading", bytes: (bytes += more), total });

  async function read(document: Referrer, sink: QuadSink, through?: QuadStream): Promise<Headers> {
    const watcher = new HeaderWatcher(dictionary, sink);
    const loadContext = locator && ((url: string) => locator.loadContext(url, document));
    const options = { warnings, signal, onBytes, loadContext, afterChunk: through?.afterChunk };
    const summary = await reader.read(document.source, through?.sinkFor(watcher) ?? watcher, options);
    prefixes.push(summary.prefixes);
    return watcher.headers;
  }

  async function readImport(document: Referrer): Promise<Headers> {
    if (total !== undefined) total += document.source.size ?? 0;
    const staged = new StagedQuads(dictionary, stream ?? buffer);
    const headers = await read(document, staged);
    staged.moveTo(buffer);
    return headers;
  }

  try {
    for (const document of sources.map((source) => referrerOf(source))) {
      const headers = await read(document, buffer, stream);
      closure?.add(document, headers);
    }
    if (locator !== undefined) await closure?.follow(locator, warnings, readImport);
  } finally {
    await reader.close();
  }
  if (into !== undefined && closure !== undefined) {
    closure.record(buffer);
    for (const ontology of closure.heldWithoutEvidence()) recordHeld(ontology, into, dictionary, buffer);
  }
  for (const bindings of prefixes) terms.prefixes.add(bindings);
  return buffer.take();
}

function totalSize(sources: readonly Source[]): number | undefined {
  const isSized = sources.every(({ size }) => size !== undefined);
  return isSized ? sources.reduce((sum, { size }) => sum + (size ?? 0), 0) : undefined;
}
