import { type Completeness, completenessOf, Gaps } from "../engine/answering/completeness.js";
import type { Draft } from "../engine/answering/draft.js";
import type { DatasetDescription, UpdateOperation } from "../sparql/algebra.js";
import { readUpdate } from "../sparql/syntax.js";
import { updateWithUnselected } from "../sparql/unselected-variables.js";
import { applyOperation } from "../sparql/update/apply-operation.js";
import { changesBetween } from "../store/changes.js";
import { countRows, type Dataset } from "../store/dataset.js";
import { InputError } from "../support/errors.js";
import { Pacer } from "../support/task.js";
import type { Database } from "./database.js";
import type { WorkOptions } from "./options.js";
import { readQuads } from "./read-quads.js";
import { fetchDocument } from "./remote/fetch-document.js";
import { type RemotePolicy, unlessSilent } from "./remote/policy.js";
import { resolveServices } from "./remote/resolve-services.js";

export interface RunUpdateOptions extends WorkOptions {
  /** What error messages call the request. */
  readonly name?: string;
  readonly baseIri?: string;
  /** The dataset of each WHERE clause, in a request that has no USING and no WITH. */
  readonly dataset?: DatasetDescription;
  readonly remote?: RemotePolicy;
  /** The most memory that a WHERE clause may hold, and again its solutions. */
  readonly maxBytes?: number;
}

export interface UpdateOutcome {
  /** The asserted quads that are there after the request and were not before. */
  readonly inserted: number;
  /** Those that were there before the request and are not after. */
  readonly deleted: number;
  /** Whether every WHERE clause is sure to have found all its solutions. */
  readonly completeness: Completeness;
}

/** Applies all the operations of a request or, if one fails, none. */
export function runUpdate(database: Database, text: string, options: RunUpdateOptions = {}): Promise<UpdateOutcome> {
  const { name = "update", baseIri, dataset, remote = {}, maxBytes, signal } = options;
  // Parsing is within the transaction, so that requests take effect in the order in which they were made.
  return database.transact(async (draft) => {
    const pacer = new Pacer(signal);
    const prefixes = draft.terms.prefixes.bindings();
    const { operations } = await pacer.run(readUpdate(text, { name, baseIri, prefixes }));
    if (dataset !== undefined && operations.some(namesItsDataset)) {
      throw new InputError({ file: name }, "USING and WITH are not allowed when the request itself gives a dataset");
    }

    const before = draft.dataset;
    const gaps = new Gaps();
    const settings = { defaultGraph: database.defaultGraph, dataset, maxBytes };
    const steps = database.existential === "unselected" ? operations.map(updateWithUnselected) : operations;
    for (const operation of steps) {
      if (pacer.isDue) await pacer.pause();
      if (operation.kind === "load") {
        await load(database, draft, operation, options);
        continue;
      }
      const local =
        operation.kind === "modify"
          ? { ...operation, where: await resolveServices(operation.where, remote, signal) }
          : operation;
      gaps.addAll(await pacer.run(applyOperation(draft, local, settings)));
    }
    return { ...countChanges(before, draft.dataset), completeness: completenessOf(gaps.list()) };
  }, options);
}

function namesItsDataset(operation: UpdateOperation): boolean {
  return operation.kind === "modify" && (operation.using ?? operation.with) !== undefined;
}

function load(
  { readWarnings, threads }: Database,
  draft: Draft,
  { source, into, silent }: Extract<UpdateOperation, { kind: "load" }>,
  { remote = {}, signal, onProgress }: RunUpdateOptions,
): Promise<void> {
  return unlessSilent(silent, signal, async () => {
    const document = await fetchDocument(source, remote, signal);
    const graph = into === "default" ? undefined : into;
    const options = { graph, signal, onProgress, threads, into: draft.dataset };
    draft.add(await readQuads([document], draft.terms, readWarnings, options));
  });
}

function countChanges(before: Dataset, after: Dataset): { inserted: number; deleted: number } {
  const unnamed = changesBetween(before.defaultGraph, after.defaultGraph);
  const named = changesBetween(before.namedGraphs, after.namedGraphs);
  return {
    inserted: countRows(unnamed.added) + countRows(named.added),
    deleted: countRows(unnamed.removed) + countRows(named.removed),
  };
}
