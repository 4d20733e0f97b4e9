import { InconsistencyError } from "../../engine/answering/inconsistency-error.js";
import { listSources, type Source } from "../../rdf/read/inputs.js";
import type { Iri } from "../../rdf/term.js";
import { ScopsError } from "../../support/errors.js";
import { Database, type DatabaseOptions } from "../database.js";
import type { DefaultGraph, Existential, Reasoning, WorkOptions } from "../options.js";
import { sqliteFileOf } from "../outside/store-address.js";
import { UsageError } from "./exit.js";
import { type ImportFlags, reachOf } from "./import-options.js";
import { sayWarnings } from "./messages.js";
import { checkNotStore, checkWritable } from "./output.js";
import { withProgressBar } from "./progress-bar.js";
import { abstractionOf, writeReport } from "./report.js";
import { addressOf, type StoreFlags } from "./store-options.js";

/** The options of every command that reasons. */
export interface ReasoningOptions extends ImportFlags, StoreFlags {
  readonly db?: string;
  readonly reasoning?: Reasoning;
  readonly defaultGraph?: DefaultGraph;
  readonly existential?: Existential;
  readonly budget?: number;
  readonly threads?: number;
  readonly requireComplete?: boolean;
  readonly report?: string;
  readonly output?: string;
  /** What the report says besides, if loading finds a clash. */
  readonly findingsOnClash?: object;
}

/** What a command does with the file of `--db`. */
type Access = Pick<DatabaseOptions, "readOnly" | "create">;

/**
 * Opens the store, if there is one, adds the inputs and reasons. Unless `access` makes this a writer, which must
 * close the database, the inputs stay in memory.
 */
export async function loadInputs(
  inputs: readonly string[],
  options: ReasoningOptions & { readonly graph?: Iri },
  access: Access = { readOnly: true },
): Promise<Database> {
  const sources = await sourcesOf(inputs, options);
  return openAndChange(options, access, async (database, work) => {
    if (sources !== undefined) {
      return database.load(sources, { ...work, graph: options.graph, reach: reachOf(options) });
    }
    const { outside } = database;
    if (outside?.isUnloaded) {
      throw new ScopsError(`${outside.store.description} is empty: give inputs, or fill it with \`scops load\``);
    }
    await outside?.refresh(work);
  });
}

/** Loads the inputs for a command that only reads, and lets go of an outside store after its work. */
export async function withInputs<Result>(
  inputs: readonly string[],
  options: ReasoningOptions,
  work: (database: Database) => Promise<Result>,
): Promise<Result> {
  const database = await loadInputs(inputs, options);
  return work(database).finally(() => database.close());
}

/** Undefined if there is only a store. */
export async function sourcesOf(
  inputs: readonly string[],
  { db, store }: ReasoningOptions,
): Promise<Source[] | undefined> {
  if (inputs.length > 0) return listSources(inputs);
  if ((db ?? store) === undefined) {
    throw new UsageError("give at least one input (a file, a folder or -), or a store with --db");
  }
  return undefined;
}

/** If the store or the change is inconsistent, the report says so before the error is passed on. */
export async function openAndChange(
  options: ReasoningOptions,
  access: Access,
  change: (database: Database, work: WorkOptions) => Promise<void>,
): Promise<Database> {
  const { db: file, reasoning, defaultGraph, existential, budget, threads, report, output } = options;
  const settings = { file, ...addressOf(options), reasoning, defaultGraph, existential, budget, threads };
  await checkWritable(report);
  for (const path of [report, output]) await checkNotStore(path, file ?? sqliteFileOf(options.store));

  let database: Database | undefined;
  try {
    return await withProgressBar(async (onProgress) => {
      database = await Database.open({ ...settings, onProgress, ...access });
      await change(database, { onProgress });
      return database;
    });
  } catch (error) {
    await database?.close();
    if (error instanceof InconsistencyError) {
      const findings = { complete: false, consistent: false, clashes: error.clashes, ...options.findingsOnClash };
      await writeReport(report, database ?? (await Database.open({ reasoning })), findings);
    }
    throw error;
  } finally {
    sayWarnings(database?.warnings ?? []);
  }
}

export function methodOf(database: Database): string {
  const method = `reasoning: ${database.ontology?.method ?? "none"}`;
  if (database.outside !== undefined) return `${method}, in ${database.outside.store.description}`;
  const abstraction = abstractionOf(database.knowledge);
  if (abstraction === undefined) return method;
  const { rounds, combinedTypes, percentOfData } = abstraction;
  return `${method}, rounds: ${rounds}, types: ${combinedTypes}, size: ${percentOfData.toFixed(2)}% of the data`;
}
