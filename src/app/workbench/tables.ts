import type { Completeness } from "../../engine/answering/completeness.js";
import { literal } from "../../rdf/term.js";
import { XSD } from "../../rdf/vocabulary.js";
import type { Query } from "../../sparql/algebra.js";
import type { Results, Row, Stream } from "../../sparql/results/results.js";
import { Pacer, type Task } from "../../support/task.js";
import type { Database } from "../database.js";
import { runParsedQuery, type RunQueryOptions } from "../run-query.js";

/** The results of a query of any form, as rows that are computed as they are read. */
export interface Table {
  readonly variables: readonly string[];
  readonly rows: Stream<Row>;
  readonly completeness: Completeness;
}

export async function tableOf(database: Database, query: Query, options: RunQueryOptions): Promise<Table> {
  const { results, completeness } = await runParsedQuery(database, query, options);
  return { ...columnsOf(results), completeness };
}

function columnsOf(results: Results): Omit<Table, "completeness"> {
  switch (results.kind) {
    case "solutions":
      return { variables: results.variables, rows: results.rows };
    case "graph":
      return { variables: ["subject", "predicate", "object"], rows: results.triples };
    case "boolean":
      return { variables: ["answer"], rows: answerRow(results.answer) };
  }
}

function* answerRow(answer: Task<boolean>): Stream<Row> {
  let step = answer.next();
  for (; step.done !== true; step = answer.next()) yield undefined;
  yield [literal(String(step.value), XSD.boolean)];
}

export async function forEachRow({ rows }: Table, visit: (row: Row) => void, signal?: AbortSignal): Promise<void> {
  const pacer = new Pacer(signal);
  for (const row of rows) {
    if (row !== undefined) visit(row);
    if (pacer.isDue) await pacer.pause();
  }
}
