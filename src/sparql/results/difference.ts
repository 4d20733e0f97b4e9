import type { Task } from "../../support/task.js";
import type { Results, Stream } from "./results.js";

/** What one query's results have beyond other results of the same query. */
export function difference(results: Results, others: Results): Results {
  if (results.kind === "solutions" && others.kind === "solutions") {
    return { ...results, rows: without(results.rows, others.rows) };
  }
  if (results.kind === "graph" && others.kind === "graph") {
    return { ...results, triples: without(results.triples, others.triples) };
  }
  if (results.kind === "boolean" && others.kind === "boolean") {
    return { ...results, answer: butNot(results.answer, others.answer) };
  }
  throw new TypeError("the results are not of one query");
}

function* without<Item>(items: Stream<Item>, others: Stream<Item>): Stream<Item> {
  const excluded = new Set<string>();
  for (const other of others) {
    if (other === undefined) yield;
    else excluded.add(JSON.stringify(other));
  }
  for (const item of items) {
    if (item === undefined || !excluded.has(JSON.stringify(item))) yield item;
  }
}

function* butNot(answer: Task<boolean>, other: Task<boolean>): Task<boolean> {
  return !(yield* other) && (yield* answer);
}
