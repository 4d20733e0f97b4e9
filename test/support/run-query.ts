import type { Database } from "../../src/app/database.js";
import { parseQueryFor, runParsedQuery, type RunQueryOptions } from "../../src/app/run-query.js";

export async function runQuery(database: Database, text: string, options: RunQueryOptions = {}) {
  return runParsedQuery(database, await parseQueryFor(database, text, options), options);
}
