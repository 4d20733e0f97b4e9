/** SPARQL over an outside store, in the passes that fetcher.ts describes. */
import { Fetcher } from "../../engine/outside/answering/fetcher.js";
import { pushingDown } from "../../engine/outside/answering/push-down.js";
import type { OutsideKnowledge } from "../../engine/outside/outside-knowledge.js";
import { NO_TERM } from "../../rdf/quad-sink.js";
import type { RdfTerm } from "../../rdf/term.js";
import { LimitError } from "../../support/errors.js";
import { Pacer, type Task } from "../../support/task.js";
import type { Operation, Query } from "../algebra.js";
import { knownAnswer, type Results, type Row, type Stream, type Triple } from "../results/results.js";
import { DatasetInStore } from "./dataset-in-store.js";
import { type Evaluated, evaluateOver, type EvaluationOptions } from "./evaluate.js";
import { IntList } from "./int-list.js";
import { Meter } from "./meter.js";

/** Its results are computed in full and kept as ids, so reading them needs the store no more. */
export async function evaluateOutside(
  query: Query,
  knowledge: OutsideKnowledge,
  { defaultGraph = "union", dataset: description = query.dataset, maxBytes }: EvaluationOptions,
  signal?: AbortSignal,
): Promise<Evaluated> {
  const fetcher = new Fetcher(knowledge, { firstRows: rowsNeeded(query), checkMemory: () => meter.check(), signal });
  const joiner = pushingDown(fetcher);
  let cells = new IntList();
  const held = {
    get bytes() {
      return fetcher.bytes + cells.bytes;
    },
  };
  const meter: Meter = new Meter(held, maxBytes);

  function* pass(): Task<Evaluated> {
    const dataset = new DatasetInStore(fetcher, joiner, defaultGraph, description);
    const ground = { dictionary: fetcher.terms.dictionary, dataset, held };
    const { results, gaps } = yield* evaluateOver(query, ground, maxBytes);
    return { results: yield* computed(results, fetcher, cells), gaps: [...gaps, ...fetcher.gaps] };
  }

  const pacer = new Pacer(signal);
  for (;;) {
    try {
      const evaluated = await pacer.run(pass());
      if (!fetcher.isLacking) return evaluated;
    } catch (error) {
      // Rows that are lacking may be just those that would have kept a result small.
      if (!(error instanceof LimitError && fetcher.isLacking)) throw error;
    }
    cells = new IntList();
    await fetcher.fetchLacking();
  }
}

/** The solutions after which the query may end, if it need not see all. */
function rowsNeeded({ form, operation }: Query): number | undefined {
  if (needsAll(operation)) return undefined;
  if (operation.kind !== "slice") return form === "ask" ? 1 : undefined;
  const rows = operation.offset + (form === "ask" ? 1 : operation.limit);
  return Number.isSafeInteger(rows) ? rows : undefined;
}

function needsAll(operation: Operation): boolean {
  return (
    operation.kind === "orderBy" || operation.kind === "group" || ("input" in operation && needsAll(operation.input))
  );
}

function* computed(results: Results, fetcher: Fetcher, cells: IntList): Task<Results> {
  switch (results.kind) {
    case "boolean":
      return { kind: "boolean", answer: knownAnswer(yield* results.answer) };
    case "solutions":
      return { ...results, rows: yield* kept(results.rows, results.variables.length, fetcher, cells) };
    case "graph":
      return { kind: "graph", triples: (yield* kept(results.triples, 3, fetcher, cells)) as Stream<Triple> };
  }
}

/** It reads on when something is lacking, to find out what else is. */
function* kept(rows: Stream<Row>, width: number, fetcher: Fetcher, cells: IntList): Task<Stream<Row>> {
  const { dictionary } = fetcher.terms;
  let count = 0;
  for (const row of rows) {
    if (row === undefined) {
      yield;
    } else if (!fetcher.isLacking) {
      count++;
      for (const term of row) cells.push(term === undefined ? NO_TERM : dictionary.intern(term));
    }
  }

  const termOf = (id: number) => (id === NO_TERM ? undefined : (dictionary.term(id) as RdfTerm));
  function* replayed(): Stream<Row> {
    for (let at = 0; at < count; at++) yield Array.from(cells.items.subarray(at * width, (at + 1) * width), termOf);
  }
  return replayed();
}
