import { Draft } from "../engine/answering/draft.js";
import { type Knowledge, withoutReasoning } from "../engine/answering/knowledge.js";
import type { Source } from "../rdf/read/inputs.js";
import { Dataset } from "../store/dataset.js";
import { Terms } from "../store/terms.js";
import { Pacer } from "../support/task.js";
import { Timings } from "../support/timings.js";
import { type Warning, Warnings } from "../support/warnings.js";
import type { DefaultGraph, Reasoning, WorkOptions } from "./options.js";
import { readQuads, type ReadQuadsOptions } from "./read-quads.js";

export interface DatabaseOptions {
  readonly reasoning?: Reasoning;
  readonly defaultGraph?: DefaultGraph;
}

/** What the library, the command line and the endpoint share: the current knowledge, and the way to change it. */
export class Database {
  readonly terms = new Terms();
  readonly timings = new Timings();
  readonly readWarnings = new Warnings();
  /** The last committed state. A reader keeps the value that it started with. */
  knowledge: Knowledge = withoutReasoning(this.terms, Dataset.EMPTY);
  private lastChange: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly reasoning: Reasoning,
    readonly defaultGraph: DefaultGraph,
  ) {}

  static open({ reasoning = "auto", defaultGraph = "union" }: DatabaseOptions = {}): Promise<Database> {
    return Promise.resolve(new Database(reasoning, defaultGraph));
  }

  get warnings(): Warning[] {
    return [...this.readWarnings.list(), ...(this.knowledge.inference?.ontology.warnings ?? [])];
  }

  /** Runs `work` after all earlier changes. All of its changes are committed or, if anything throws, none. */
  transact<Result>(work: (draft: Draft) => Promise<Result>, options: WorkOptions = {}): Promise<Result> {
    const change = this.lastChange.then(async () => {
      options.signal?.throwIfAborted();
      const draft = new Draft(this.knowledge, this.reasoning, this.timings);
      const result = await work(draft);
      options.onProgress?.({ phase: "reasoning" });
      this.knowledge = await new Pacer(options.signal).run(draft.knowledge());
      return result;
    });
    this.lastChange = change.catch(() => undefined);
    return change;
  }

  load(sources: readonly Source[], options: ReadQuadsOptions = {}): Promise<void> {
    const read = () => readQuads(sources, this.terms, this.readWarnings, options);
    return this.transact(async (draft) => draft.add(await this.timings.time("read", read)), options);
  }

  /** Waits for the changes under way. */
  async close(): Promise<void> {
    await this.lastChange;
  }
}
