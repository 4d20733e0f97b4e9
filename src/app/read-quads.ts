import { NO_TERM } from "../rdf/quad-sink.js";
import type { Source } from "../rdf/read/inputs.js";
import { readDocument } from "../rdf/read/read-document.js";
import type { Iri } from "../rdf/term.js";
import { QuadBuffer, type Quads } from "../store/quad-buffer.js";
import type { Terms } from "../store/terms.js";
import type { Warnings } from "../support/warnings.js";
import type { WorkOptions } from "./options.js";

export interface ReadQuadsOptions extends WorkOptions {
  /** The graph for the triples that the documents put in none. */
  readonly graph?: Iri;
}

/** Reads documents, and notes their prefixes. It must run inside a transaction, as blank nodes are scoped in turn. */
export async function readQuads(
  sources: readonly Source[],
  terms: Terms,
  warnings: Warnings,
  { signal, onProgress, graph }: ReadQuadsOptions,
): Promise<Quads> {
  const buffer = new QuadBuffer(terms.dictionary, graph === undefined ? NO_TERM : terms.dictionary.intern(graph));
  const isSized = sources.every(({ size }) => size !== undefined);
  const total = isSized ? sources.reduce((sum, { size }) => sum + (size ?? 0), 0) : undefined;
  let bytes = 0;
  const onBytes = (more: number) => onProgress?.({ phase: "reading", bytes: (bytes += more), total });
  const summaries = [];
  for (const source of sources) summaries.push(await readDocument(source, buffer, { warnings, signal, onBytes }));
  for (const { prefixes } of summaries) terms.prefixes.add(prefixes);
  return buffer.take();
}
