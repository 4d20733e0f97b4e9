import { type Completeness, completenessOf } from "../engine/answering/completeness.js";
import type { Knowledge } from "../engine/answering/knowledge.js";
import type { DatasetDescription, Query } from "../sparql/algebra.js";
import { evaluate } from "../sparql/evaluation/evaluate.js";
import { difference } from "../sparql/results/difference.js";
import type { Results } from "../sparql/results/results.js";
import { readQuery } from "../sparql/syntax.js";
import { queryWithUnselected } from "../sparql/unselected-variables.js";
import { ScopsError } from "../support/errors.js";
import { Pacer } from "../support/task.js";
import type { Database } from "./database.js";
import type { DefaultGraph, WorkOptions } from "./options.js";
import type { RemotePolicy } from "./remote/policy.js";
import { resolveServices } from "./remote/resolve-services.js";

export interface RunQueryOptions extends WorkOptions {
  /** What error messages call the query. */
  readonly name?: string;
  readonly baseIri?: string;
  /** Takes the place of the query's FROM and FROM NAMED. */
  readonly dataset?: DatasetDescription;
  /** Takes the place of the database's setting. */
  readonly defaultGraph?: DefaultGraph;
  readonly remote?: RemotePolicy;
  /** The most memory that the query may hold. */
  readonly maxBytes?: number;
  /** Asks for the answers that were left undecided, in place of the certain ones. */
  readonly possible?: boolean;
}

export interface QueryOutcome {
  /** They are computed as they are read, from the state in which the query found the database. */
  readonly results: Results;
  readonly completeness: Completeness;
}

/** The prefixes of the database's inputs need no declaration. */
export async function parseQueryFor(
  { terms, existential }: Database,
  text: string,
  options: RunQueryOptions,
): Promise<Query> {
  const { name = "query", baseIri, signal } = options;
  const prefixes = terms.prefixes.bindings();
  const query = await new Pacer(signal).run(readQuery(text, { name, baseIri, prefixes }));
  return existential === "unselected" ? queryWithUnselected(query) : query;
}

export async function runParsedQuery(
  database: Database,
  query: Query,
  { dataset, defaultGraph = database.defaultGraph, remote = {}, maxBytes, possible, signal }: RunQueryOptions,
): Promise<QueryOutcome> {
  signal?.throwIfAborted();
  const resolved = { ...query, operation: await resolveServices(query.operation, remote, signal) };
  const settings = { defaultGraph, dataset, maxBytes };
  const { outside } = database;
  if (outside !== undefined) {
    if (possible) throw new ScopsError("the possible answers are not known over an outside store");
    const { results, gaps } = await outside.evaluate(resolved, settings, signal);
    return { results, completeness: completenessOf(gaps) };
  }

  const { knowledge } = database;
  const over = (graphs: Knowledge) => new Pacer(signal).run(evaluate(resolved, graphs, settings));
  const { results, gaps } = await over(knowledge);
  const completeness = completenessOf(knowledge.gaps, gaps);
  if (!possible) return { results, completeness };
  const upper = await over({ ...knowledge, ...knowledge.possible });
  return { results: difference(upper.results, results), completeness };
}
