import { randomUUID } from "node:crypto";
import type { RdfTerm } from "../../../rdf/term.js";
import type { OutsideStore, QuadBatch, StoreReader, StoreRun, StoreTraits } from "../outside-store.js";
import { columnsOf, type Connection } from "./connection.js";
import { HELPER_GRAPH, INFERRED_GRAPH, NOTE, SCRATCH_NAMESPACE } from "./own-names.js";
import { Session } from "./session.js";
import { SparqlReader } from "./sparql-reader.js";
import { SparqlRun } from "./sparql-run.js";
import { TermCodec } from "./term-codec.js";
import { chosenGraphs, findUserGraphs, type UserGraphs } from "./user-graphs.js";

/** Fills a store that no one else uses. */
export interface Loader {
  load(batch: QuadBatch, codec: TermCodec): void;
  /** Keeps or undoes the loads since the last call. */
  settle(outcome: "keep" | "undo"): void;
}

export interface SparqlStoreOptions {
  readonly graphs?: readonly string[];
  readonly loader?: Loader;
}

export class SparqlStore implements OutsideStore {
  readonly description: string;
  readonly traits: StoreTraits;
  private readonly codec: TermCodec;
  private readonly scratch = `${SCRATCH_NAMESPACE}${randomUUID()}:`;
  private readonly chosen: UserGraphs | undefined;
  /** Listing a server's graphs takes a scan, so they are kept from one run to the next. */
  private found: UserGraphs | undefined;
  private lastRun: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly connection: Connection,
    private readonly options: SparqlStoreOptions,
  ) {
    const isPrivate = options.loader !== undefined;
    this.description = connection.description;
    this.traits = {
      keepsBlankNodes: isPrivate || connection.dialect.name === "virtuoso",
      keepsLabels: connection.dialect.name !== "standard",
      keepsSpellings: isPrivate,
      isOnlyChangedByRuns: isPrivate,
      takesLoads: isPrivate,
    };
    this.codec = new TermCodec(connection.dialect, isPrivate);
    this.chosen = options.graphs && chosenGraphs(options.graphs);
  }

  async note(): Promise<string | undefined> {
    const session = new Session(this.connection, this.codec);
    const where = `GRAPH ${HELPER_GRAPH} { ${NOTE} ${NOTE} ?note }`;
    const found = (await session.all({ columns: columnsOf("?note"), where, limit: 1 })).at(0);
    return found && Buffer.from(session.text(found[0]), "base64").toString();
  }

  reader(signal?: AbortSignal): StoreReader {
    const session = new Session(this.connection, this.codec, signal);
    // Listing an application's graphs costs little, and it may add one at any time.
    const isListedEachTime = this.connection.dialect.name === "oxigraph" && !this.traits.isOnlyChangedByRuns;
    const view = async (isAfresh: boolean) => {
      const known = isAfresh || isListedEachTime ? undefined : this.found;
      const user = this.chosen ?? known ?? (await this.findUserGraphs(session));
      return { user, inferred: [INFERRED_GRAPH, HELPER_GRAPH], delta: [] };
    };
    return new SparqlReader(session, view);
  }

  /** Runs take turns, since they share the names of their scratch graphs. */
  run(work: (run: StoreRun) => Promise<string>, signal?: AbortSignal): Promise<void> {
    const done = this.lastRun.then(() => this.runNow(work, signal));
    this.lastRun = done.catch(() => undefined);
    return done;
  }

  async close(): Promise<void> {
    await this.lastRun;
    this.connection.close();
  }

  private async runNow(work: (run: StoreRun) => Promise<string>, signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    const { loader } = this.options;
    const session = new Session(this.connection, this.codec, signal);
    const run = new SparqlRun(session, {
      scratch: this.scratch,
      findUserGraphs: async (named) => this.chosen ?? (await this.findUserGraphs(session, named)),
      load: loader && ((batch) => this.load(batch, loader)),
    });
    try {
      await run.begin();
      await run.publish(await work(run));
    } catch (error) {
      // The first failure is the one to report. What cannot be dropped here, the next run drops.
      await run.dropScratch().catch(() => undefined);
      loader?.settle("undo");
      throw error;
    }
    loader?.settle("keep");
    await run.dropScratch();
  }

  private load(batch: QuadBatch, loader: Loader): void {
    this.found = undefined;
    loader.load(batch, this.codec);
  }

  private async findUserGraphs(session: Session, named?: readonly RdfTerm[]): Promise<UserGraphs> {
    this.found = await findUserGraphs(session, named);
    return this.found;
  }
}
