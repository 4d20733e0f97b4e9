import type { CompiledOntology } from "../engine/answering/compiled-ontology.js";
import type { Gap } from "../engine/answering/completeness.js";
import { Draft } from "../engine/answering/draft.js";
import { type Knowledge, withoutReasoning } from "../engine/answering/knowledge.js";
import { mistypedValues } from "../ontology/mistyped-values.js";
import type { Source } from "../rdf/read/inputs.js";
import { Dataset } from "../store/dataset.js";
import type { Contents } from "../store/sqlite/format.js";
import type { StoreFile } from "../store/sqlite/store-file.js";
import { Terms } from "../store/terms.js";
import { TripleLookup } from "../store/triple-lookup.js";
import { ScopsError } from "../support/errors.js";
import { Pacer } from "../support/task.js";
import { Timings } from "../support/timings.js";
import { type Warning, Warnings } from "../support/warnings.js";
import {
  DEFAULT_BUDGET_SECONDS,
  type DefaultGraph,
  type Existential,
  type Reasoning,
  type WorkOptions,
} from "./options.js";
import type { OutsideDatabase, OutsideSetting } from "./outside/outside-database.js";
import type { StoreAddress } from "./outside/store-address.js";
import { readQuads, type ReadQuadsOptions } from "./read-quads.js";
import { relationName, StoredKnowledge, storedReasoning } from "./stored-knowledge.js";

export interface DatabaseOptions extends WorkOptions, Partial<StoreAddress> {
  /** A store file. Without one, all is in memory. */
  readonly file?: string;
  /** Takes the file's last commit and lets go of the file, which must exist. Changes then stay in memory. */
  readonly readOnly?: boolean;
  /** When a writer makes a file that is missing. The default is `at-once`. */
  readonly create?: "at-once" | "on-commit" | "never";
  /** The default is the mode that the file was stored with, or else `auto`. */
  readonly reasoning?: Reasoning;
  readonly defaultGraph?: DefaultGraph;
  readonly existential?: Existential;
  /** The seconds that one search with the tableau may take. */
  readonly budget?: number;
  /** How many threads may read a large input. */
  readonly threads?: number;
}

const NO_UPDATES = "Scops does not update an outside store: load more, or change your own store and reason again";

/** What the library, the command line and the endpoint share: the current knowledge, and the way to change it. */
export class Database {
  /** Given if the triples are in an outside store. It must be loaded or refreshed before it answers. */
  outside: OutsideDatabase | undefined;
  threads: number | undefined;
  private committed: Knowledge;
  private readonly stored: StoredKnowledge;
  private lastChange: Promise<unknown> = Promise.resolve();
  private closing: Promise<void> | undefined;

  private constructor(
    private readonly ownTerms: Terms,
    readonly timings: Timings,
    readonly reasoning: Reasoning,
    readonly defaultGraph: DefaultGraph,
    readonly existential: Existential,
    readonly budget: number,
    private readonly file: StoreFile | undefined,
    readonly readWarnings = new Warnings(),
  ) {
    this.committed = withoutReasoning(ownTerms, Dataset.EMPTY);
    this.stored = new StoredKnowledge(ownTerms, reasoning, timings, budget);
  }

  static async open(options: DatabaseOptions = {}): Promise<Database> {
    const { defaultGraph = "union", existential = "blank-nodes", create = "at-once", signal } = options;
    const { budget = DEFAULT_BUDGET_SECONDS } = options;
    signal?.throwIfAborted();
    const terms = new Terms();
    const timings = new Timings();
    const warnings = new Warnings();
    const outside = await openOutside(options, { reasoning: options.reasoning, budget, timings, warnings });
    const { contents, file } = await openFile(terms, timings, options);
    const reasoning = options.reasoning ?? outside?.reasoning ?? (contents && storedReasoning(contents)) ?? "auto";
    const database = new Database(terms, timings, reasoning, defaultGraph, existential, budget, file, warnings);
    database.outside = outside;
    database.threads = options.threads;
    if (outside !== undefined) return database;
    try {
      if (contents !== undefined) {
        options.onProgress?.({ phase: "reasoning" });
        database.knowledge = await new Pacer(signal).run(database.stored.restore(contents));
      } else if (create === "at-once") {
        await database.save(database.knowledge, options);
      }
      return database;
    } catch (error) {
      await database.close();
      throw error;
    }
  }

  /** The last committed state, for all that needs the facts in memory. A reader keeps the value that it started with. */
  get knowledge(): Knowledge {
    if (this.outside === undefined) return this.committed;
    throw new ScopsError("this needs the facts in memory, and is not available over an outside store");
  }

  set knowledge(knowledge: Knowledge) {
    this.committed = knowledge;
  }

  get terms(): Terms {
    return this.outside?.knowledge?.terms ?? this.ownTerms;
  }

  /** Absent without reasoning. */
  get ontology(): CompiledOntology | undefined {
    return this.outside?.knowledge?.ontology ?? this.committed.inference?.ontology;
  }

  /** Why any result may be incomplete. */
  get gaps(): readonly Gap[] {
    return (this.outside?.knowledge ?? this.committed).gaps;
  }

  /** Of the asserted triples. */
  get tripleCount(): number {
    return (this.outside?.knowledge ?? this.committed.dataset).tripleCount;
  }

  get warnings(): Warning[] {
    if (this.ontology === undefined) return this.readWarnings.list();
    const { warnings, signature } = this.ontology;
    const mistyped = mistypedValues(
      signature,
      new TripleLookup(this.ownTerms.dictionary, this.committed.dataset.union),
    );
    return [...this.readWarnings.list(), ...warnings, ...mistyped];
  }

  /**
   * Runs `work` after all earlier changes. All of its changes are committed or, if anything throws, none.
   * They reach the disk before any query sees them.
   */
  transact<Result>(work: (draft: Draft) => Promise<Result>, options: WorkOptions = {}): Promise<Result> {
    return this.commitInTurn(options, async () => {
      const draft = new Draft(this.knowledge, this.reasoning, this.timings, this.budget);
      const result = await work(draft);
      options.onProgress?.({ phase: "reasoning" });
      return { result, knowledge: await new Pacer(options.signal).run(draft.knowledge()) };
    });
  }

  /** Makes one transaction of all those that `work` runs on a copy in memory. */
  batch<Result>(work: (copy: Database) => Promise<Result>, options: WorkOptions = {}): Promise<Result> {
    return this.commitInTurn(options, async () => {
      const copy = new Database(
        this.terms,
        this.timings,
        this.reasoning,
        this.defaultGraph,
        this.existential,
        this.budget,
        undefined,
        this.readWarnings,
      );
      copy.knowledge = this.knowledge;
      copy.threads = this.threads;
      const result = await work(copy).finally(() => copy.close());
      return { result, knowledge: copy.knowledge };
    });
  }

  load(sources: readonly Source[], reading: ReadQuadsOptions = {}): Promise<void> {
    const options = { threads: this.threads, ...reading };
    if (this.outside !== undefined) return this.outside.load(sources, options);
    const read = (into: Dataset) => readQuads(sources, this.terms, this.readWarnings, { ...options, into });
    return this.transact(
      async (draft) => draft.add(await this.timings.time("read", () => read(draft.dataset))),
      options,
    );
  }

  /** Waits for the changes under way, and lets go of the file. */
  close(): Promise<void> {
    return (this.closing ??= this.lastChange.then(() => (this.file ?? this.outside)?.close()));
  }

  private commitInTurn<Result>(
    options: WorkOptions,
    prepare: () => Promise<{ readonly result: Result; readonly knowledge: Knowledge }>,
  ): Promise<Result> {
    if (this.closing !== undefined) return Promise.reject(new ScopsError("the knowledge base is closed"));
    if (this.outside !== undefined) return Promise.reject(new ScopsError(NO_UPDATES));
    const change = this.lastChange.then(async () => {
      options.signal?.throwIfAborted();
      const { result, knowledge } = await prepare();
      await this.save(knowledge, options);
      this.knowledge = knowledge;
      return result;
    });
    this.lastChange = change.catch(() => undefined);
    return change;
  }

  private async save(knowledge: Knowledge, { signal, onProgress }: WorkOptions): Promise<void> {
    const { file } = this;
    if (file === undefined) return;
    onProgress?.({ phase: "saving" });
    const commit = () => file.commit(this.stored.contentsOf(knowledge), relationName);
    await this.timings.time("save", () => new Pacer(signal).run(commit()));
  }
}

async function openOutside({ store, updateUrl, graphs }: DatabaseOptions, setting: OutsideSetting) {
  if (store === undefined) return undefined;
  const { OutsideDatabase } = await import("./outside/outside-database.js");
  return OutsideDatabase.open({ store, updateUrl, graphs }, setting);
}

/** Gives the contents if a file exists, and the file if it is to be written. */
async function openFile(
  { dictionary }: Terms,
  timings: Timings,
  { file: name, readOnly, create }: DatabaseOptions,
): Promise<{ readonly contents?: Contents; readonly file?: StoreFile }> {
  if (name === undefined) return {};
  const { readStoreFile, StoreFile } = await import("../store/sqlite/store-file.js");
  if (readOnly) return { contents: await timings.time("open", () => readStoreFile(name, dictionary)) };
  const file = await timings.time("open", () => StoreFile.open(name, dictionary, { mayCreate: create !== "never" }));
  return { contents: file.exists ? file.contents : undefined, file };
}
