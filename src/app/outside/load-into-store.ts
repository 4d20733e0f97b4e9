import type { Prefixes } from "../../rdf/prefixes.js";
import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import type { Source } from "../../rdf/read/inputs.js";
import type { RdfTerm } from "../../rdf/term.js";
import { OWL, RDF, RDFS } from "../../rdf/vocabulary.js";
import { Dataset } from "../../store/dataset.js";
import type { Dictionary } from "../../store/dictionary.js";
import type { StoreRun } from "../../store/outside/outside-store.js";
import type { Projection, TripleTemplate } from "../../store/outside/selection.js";
import { QuadBuffer } from "../../store/quad-buffer.js";
import { Terms } from "../../store/terms.js";
import type { Warnings } from "../../support/warnings.js";
import { HEADER_LINKS } from "../imports/header-watcher.js";
import { addQuads } from "../imports/staged-quads.js";
import { type QuadStream, readQuads, type ReadQuadsOptions } from "../read-quads.js";
import { BatchingSink } from "./batching-sink.js";

export interface LoadIntoStoreOptions extends Omit<ReadQuadsOptions, "into" | "stream"> {
  readonly warnings: Warnings;
  /** Gets the documents' prefixes. */
  readonly prefixes?: Prefixes;
}

const HEADER_TRIPLES: readonly TripleTemplate[] = [
  ["?s", RDF.type, OWL.Ontology],
  ["?s", RDFS.isDefinedBy, "?s"],
  ...HEADER_LINKS.map((property): TripleTemplate => ["?s", property, "?o"]),
];

/** Streams documents into a run. Their imports are held in memory until all are read, as one may have a fault. */
export async function loadIntoStore(
  run: StoreRun,
  sources: readonly Source[],
  { warnings, prefixes, ...options }: LoadIntoStoreOptions,
): Promise<void> {
  if (sources.length === 0) return;
  const terms = new Terms();
  const { dictionary } = terms;
  // A load that has a blank node adds a triple, and none is ever removed, so the count never names two scopes in use.
  const held = (await run.counts("asserted")).reduce((sum, { count }) => sum + count, 0);
  const sink = new BatchingSink(`b${held}`, options.graph);
  const stream: QuadStream = {
    sinkFor: (headers) => Object.assign(sink, { headers }),
    newBlankNodeScope: () => sink.newBlankNodeScope(),
    afterChunk: async () => (sink.isFull ? run.load(sink.take()) : undefined),
  };
  const into = held === 0 ? Dataset.EMPTY : await storedHeaders(run, dictionary);
  const rest = await readQuads(sources, terms, warnings, { ...options, into, stream });

  const copy = (id: TermId) => (id === NO_TERM ? NO_TERM : sink.intern(dictionary.term(id) as RdfTerm));
  addQuads({ add: (s, p, o, graph) => sink.addTo(copy(graph), copy(s), copy(p), copy(o)) }, rest);
  await run.load(sink.take());
  prefixes?.add(terms.prefixes.bindings());
}

/** The quads that tell which ontologies the store has. */
async function storedHeaders(run: StoreRun, dictionary: Dictionary): Promise<Dataset> {
  const inDefaultGraph = HEADER_TRIPLES.map((triple): Projection => {
    return { columns: triple, atoms: [{ triple, part: "default" }], tests: [] };
  });
  const inNamedGraphs = HEADER_TRIPLES.map((triple): Projection => {
    return { columns: [...triple, "?g"], atoms: [{ triple, part: { graph: "?g" } }], tests: [] };
  });
  const buffer = new QuadBuffer(dictionary);
  for (const union of [inDefaultGraph, inNamedGraphs]) {
    for await (const rows of run.select({ union, distinct: false })) {
      for (const row of rows) {
        const [subject, predicate, object, graph = NO_TERM] = row.map((term) => dictionary.intern(term));
        buffer.add(subject, predicate, object, graph);
      }
    }
  }
  return Dataset.EMPTY.with(buffer.take());
}
