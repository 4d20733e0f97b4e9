import { compileOntology } from "../engine/answering/compiled-ontology.js";
import { type Knowledge, reason, withoutReasoning } from "../engine/answering/knowledge.js";
import type { Source } from "../rdf/read/inputs.js";
import { readDocument } from "../rdf/read/read-document.js";
import { Dataset } from "../store/dataset.js";
import { QuadBuffer, type Quads } from "../store/quad-buffer.js";
import { Terms } from "../store/terms.js";
import { Pacer } from "../support/task.js";
import { Timings } from "../support/timings.js";
import { type Warning, Warnings } from "../support/warnings.js";
import { InconsistencyError } from "./inconsistency-error.js";
import type { Reasoning, WorkOptions } from "./options.js";

/** What the library and the command line share: the current knowledge, and the way to change it. */
export class Database {
  readonly terms = new Terms();
  readonly timings = new Timings();
  knowledge: Knowledge = withoutReasoning(this.terms, Dataset.EMPTY);
  private readonly readWarnings = new Warnings();
  private lastChange: Promise<unknown> = Promise.resolve();

  constructor(readonly reasoning: Reasoning) {}

  get warnings(): Warning[] {
    return [...this.readWarnings.list(), ...(this.knowledge.inference?.ontology.warnings ?? [])];
  }

  /** Adds all of the documents or, if one is faulty or the result inconsistent, none. */
  load(sources: readonly Source[], options: WorkOptions = {}): Promise<void> {
    const change = this.lastChange.then(async () => {
      const quads = await this.timings.time("read", () => this.read(sources, options));
      const knowledge = await this.reasonOver(this.knowledge.dataset.with(quads), options);
      if (knowledge.clashes.length > 0) throw new InconsistencyError(knowledge.clashes);
      this.knowledge = knowledge;
    });
    this.lastChange = change.catch(() => undefined);
    return change;
  }

  private async read(sources: readonly Source[], { signal, onProgress }: WorkOptions): Promise<Quads> {
    const buffer = new QuadBuffer(this.terms.dictionary);
    const isSized = sources.every(({ size }) => size !== undefined);
    const total = isSized ? sources.reduce((sum, { size }) => sum + (size ?? 0), 0) : undefined;
    let bytes = 0;
    const onBytes = (more: number) => onProgress?.({ phase: "reading", bytes: (bytes += more), total });
    for (const source of sources) {
      const { prefixes } = await readDocument(source, buffer, { warnings: this.readWarnings, signal, onBytes });
      this.terms.prefixes.add(prefixes);
    }
    return buffer.take();
  }

  private async reasonOver(dataset: Dataset, { signal, onProgress }: WorkOptions): Promise<Knowledge> {
    const { terms, reasoning, timings } = this;
    if (reasoning === "none") return withoutReasoning(terms, dataset);
    onProgress?.({ phase: "reasoning" });
    const ontology = await timings.time("compile", () => compileOntology(terms, dataset.union, reasoning));
    return timings.time("materialise", () => new Pacer(signal).run(reason(terms, dataset, ontology)));
  }
}
