import { InconsistencyError } from "../../engine/answering/inconsistency-error.js";
import { isAboutUnnamed } from "../../engine/answering/pattern-gaps.js";
import { type ExportSelection, storedQuads } from "../../engine/outside/answering/export.js";
import type { OutsideKnowledge } from "../../engine/outside/outside-knowledge.js";
import { reasonInStore } from "../../engine/outside/reason-in-store.js";
import { parseNote, usualReasoning } from "../../engine/outside/run-note.js";
import type { Source } from "../../rdf/read/inputs.js";
import { hasGraphs, type Quad, type RdfOutputSyntax } from "../../rdf/write/write-rdf.js";
import type { Query } from "../../sparql/algebra.js";
import { evaluate, type Evaluated, type EvaluationOptions } from "../../sparql/evaluation/evaluate.js";
import { evaluateOutside } from "../../sparql/evaluation/evaluate-outside.js";
import type { OutsideStore, StoreRun } from "../../store/outside/outside-store.js";
import { StoreError } from "../../store/sqlite/store-error.js";
import type { Terms } from "../../store/terms.js";
import { Pacer } from "../../support/task.js";
import type { Timings } from "../../support/timings.js";
import type { Warnings } from "../../support/warnings.js";
import { abortable } from "../library/abortable.js";
import type { Reasoning, WorkOptions } from "../options.js";
import type { ReadQuadsOptions } from "../read-quads.js";
import { copyInMemory } from "./copy-in-memory.js";
import { GivenTriples } from "./given-triples.js";
import { loadIntoStore } from "./load-into-store.js";
import { openStore } from "./open-store.js";
import type { StoreAddress } from "./store-address.js";

export interface OutsideSetting {
  /** The default is that of the store's last load, or else `auto`. */
  readonly reasoning?: Reasoning;
  readonly budget: number;
  readonly timings: Timings;
  readonly warnings: Warnings;
}

const REPLACED = "another run has replaced the inferences, so reason again";

/** The part of a `Database` that works on an outside store. Runs take turns, and a query sees one run's inferences. */
export class OutsideDatabase {
  /** Absent until a run has ended without a clash. */
  knowledge: OutsideKnowledge | undefined;
  readonly reasoning: Reasoning;
  private given = new GivenTriples();
  /** Set if the store's own triples have a clash. */
  private inconsistency: InconsistencyError | undefined;
  private lastRun: Promise<unknown> = Promise.resolve();
  private runsBegun = 0;

  private constructor(
    readonly store: OutsideStore,
    private readonly noteOnOpening: string | undefined,
    private readonly setting: OutsideSetting,
  ) {
    this.reasoning = setting.reasoning ?? usualReasoning(parseNote(noteOnOpening));
  }

  static open(address: StoreAddress, setting: OutsideSetting): Promise<OutsideDatabase> {
    return setting.timings.time("open", async () => {
      const store = await openStore(address);
      try {
        return new OutsideDatabase(store, await store.note(), setting);
      } catch (error) {
        await store.close();
        throw error;
      }
    });
  }

  /** Whether this is a store that Scops fills, and has not filled yet. */
  get isUnloaded(): boolean {
    return this.store.traits.takesLoads && (this.knowledge?.note ?? this.noteOnOpening) === undefined;
  }

  /** Reasons over what the store holds, unless its inferences are known to be up to date. */
  refresh(options: WorkOptions): Promise<void> {
    return this.inTurn(async () => {
      try {
        await this.reason(this.given, options);
      } catch (error) {
        if (error instanceof InconsistencyError) this.inconsistency = error;
        throw error;
      }
    });
  }

  load(sources: readonly Source[], options: ReadQuadsOptions): Promise<void> {
    const { warnings, timings } = this.setting;
    const load = async (run: StoreRun, { prefixes }: Terms) => {
      await timings.time("read", () => loadIntoStore(run, sources, { ...options, prefixes, warnings }));
      options.onProgress?.({ phase: "reasoning" });
    };
    return this.inTurn(async () => {
      if (this.store.traits.takesLoads) return this.reason(this.given, options, load);
      return this.reason(await timings.time("read", () => this.given.with(sources, warnings, options)), options);
    });
  }

  /** A query takes several requests. If a run came between them, it starts again. The gaps are all that it has. */
  async evaluate(query: Query, options: EvaluationOptions, signal?: AbortSignal): Promise<Evaluated> {
    for (;;) {
      const { runsBegun } = this;
      await abortable(this.lastRun, signal);
      const knowledge = this.current();
      const evaluated = await this.evaluateOver(knowledge, query, options, signal);
      const isSameRun = (await this.store.note()) === knowledge.note;
      if (runsBegun !== this.runsBegun) continue;
      if (isSameRun) return evaluated;
      await this.catchUp(signal);
    }
  }

  /** Streams the triples that hold at the time of this call. It fails if a run has replaced them, or does so meanwhile. */
  exporter(inferredOnly = false, signal?: AbortSignal): (syntax: RdfOutputSyntax) => AsyncIterable<readonly Quad[]> {
    const { given, store } = this;
    const knowledge = this.current();
    const checkRun = async () => {
      await abortable(this.lastRun, signal);
      if ((await store.note()) !== knowledge.note) throw new StoreError(store.description, REPLACED);
    };
    return async function* (syntax) {
      await checkRun();
      const selection: ExportSelection = { only: inferredOnly ? "inferred" : undefined, withGraphs: hasGraphs(syntax) };
      for await (const quads of storedQuads(knowledge, selection, signal)) {
        yield inferredOnly ? quads.filter((quad) => !given.has(quad)) : quads;
      }
      await checkRun();
    };
  }

  async close(): Promise<void> {
    await this.lastRun;
    await this.store.close();
  }

  private async evaluateOver(
    knowledge: OutsideKnowledge,
    query: Query,
    options: EvaluationOptions,
    signal?: AbortSignal,
  ): Promise<Evaluated> {
    const { results, gaps } = await evaluateOutside(query, knowledge, options, signal);
    const copy = gaps.some(isAboutUnnamed) ? await copyInMemory(knowledge, this.given, signal) : undefined;
    const ofInputs = options.defaultGraph === "own" ? this.given.gapsOfOwnGraph : [];
    if (copy === undefined) return { results, gaps: [...knowledge.gaps, ...gaps, ...ofInputs] };
    const decided = await new Pacer(signal).run(evaluate(query, copy, options));
    return { results: decided.results, gaps: [...knowledge.gaps, ...copy.gaps, ...decided.gaps] };
  }

  private current(): OutsideKnowledge {
    if (this.inconsistency !== undefined) throw this.inconsistency;
    if (this.knowledge === undefined) throw new Error("the store has not been reasoned over");
    return this.knowledge;
  }

  /** Takes over what another process has loaded. Its run on a store of the user's may have had other inputs. */
  private catchUp(signal?: AbortSignal): Promise<void> {
    if (!this.store.traits.isOnlyChangedByRuns) throw new StoreError(this.store.description, REPLACED);
    return this.refresh({ signal });
  }

  private inTurn(run: () => Promise<void>): Promise<void> {
    this.runsBegun++;
    const done = this.lastRun.then(run);
    this.lastRun = done.catch(() => undefined);
    return done;
  }

  private async reason(
    given: GivenTriples,
    { signal, onProgress }: WorkOptions,
    load?: (run: StoreRun, terms: Terms) => Promise<void>,
  ): Promise<void> {
    const { reasoning, setting } = this;
    const { budget, timings } = setting;
    if (load === undefined) onProgress?.({ phase: "reasoning" });
    const options = { reasoning, budget, timings, signal, load, mustRun: !given.isEmpty };
    const knowledge = await reasonInStore(given.beside(this.store), options);
    if (knowledge.clashes.length > 0) throw new InconsistencyError(knowledge.clashes);
    knowledge.terms.prefixes.add(given.terms.prefixes.bindings());
    this.knowledge = knowledge;
    this.given = given;
    this.inconsistency = undefined;
  }
}
