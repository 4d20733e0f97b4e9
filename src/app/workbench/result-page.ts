import type { Row } from "../../sparql/results/results.js";
import { Pacer } from "../../support/task.js";
import type { Database } from "../database.js";
import { parseQueryFor, type RunQueryOptions } from "../run-query.js";
import { type ResultPage, ROWS_PER_PAGE } from "./api.js";
import { tableOf } from "./tables.js";
import { completenessView, methodOf, TermViews } from "./views.js";

/** Once the page is full, the other rows are counted for so long. */
const COUNTING_MILLISECONDS = 1000;

/** Each page runs the query afresh, so neither side holds a large result. The same state gives the same order. */
export async function resultPage(
  database: Database,
  text: string,
  offset: number,
  options: RunQueryOptions,
): Promise<ResultPage> {
  const started = performance.now();
  const table = await tableOf(database, await parseQueryFor(database, text, options), options);

  const pacer = new Pacer(options.signal);
  const page: Row[] = [];
  let total = 0;
  let deadline = Infinity;
  let isCounted = true;
  for (const row of table.rows) {
    if (row !== undefined && total++ >= offset && page.length < ROWS_PER_PAGE) {
      if (page.push(row) === ROWS_PER_PAGE) deadline = performance.now() + COUNTING_MILLISECONDS;
    }
    if (!pacer.isDue) continue;
    isCounted = performance.now() < deadline;
    if (!isCounted) break;
    await pacer.pause();
  }
  const milliseconds = performance.now() - started;

  const views = new TermViews(database);
  return {
    variables: table.variables,
    rows: page.map((row) => row.map((term) => (term === undefined ? null : views.of(term)))),
    total,
    isCounted,
    milliseconds,
    method: methodOf(database),
    completeness: completenessView(table.completeness),
  };
}
