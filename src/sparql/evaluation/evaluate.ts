/**
 * SPARQL 1.1 Query, evaluated on ids. A query has one array of registers, in which `NO_TERM` means unbound, and a tree
 * of operators (see plan.ts) that write one solution after another into it.
 */
import type { Gap } from "../../engine/answering/completeness.js";
import type { Knowledge } from "../../engine/answering/knowledge.js";
import { MATCH } from "../../engine/datalog/join.js";
import type { Dictionary } from "../../store/dictionary.js";
import type { Task } from "../../support/task.js";
import type { DatasetDescription, Query } from "../algebra.js";
import { QueryTerms } from "../query-terms.js";
import { IdRows } from "../results/id-rows.js";
import type { Results } from "../results/results.js";
import { construct, describe } from "./graph-forms.js";
import { linkingBlankNodes } from "./mentions.js";
import { type Holder, Meter } from "./meter.js";
import type { Plan } from "./plan.js";
import { planSequence } from "./plan-operation.js";
import { DatasetInMemory, type QueryDataset } from "./query-dataset.js";
import { Evaluation, Scope } from "./scope.js";

export interface EvaluationOptions {
  readonly defaultGraph?: "union" | "own";
  /** Takes the place of the query's FROM and FROM NAMED. */
  readonly dataset?: DatasetDescription;
  /** The most memory that the query may hold. */
  readonly maxBytes?: number;
}

export interface Evaluated {
  /** They are computed as they are read. */
  readonly results: Results;
  /** In addition to those of the knowledge. */
  readonly gaps: readonly Gap[];
}

/** What a query is evaluated over. */
interface Ground {
  readonly dictionary: Dictionary;
  readonly dataset: QueryDataset;
  /** What counts against the memory limit, if the dictionary is the query's own. */
  readonly held?: Holder;
}

export function evaluate(query: Query, knowledge: Knowledge, options: EvaluationOptions = {}): Task<Evaluated> {
  const { defaultGraph = "union", dataset: description = query.dataset, maxBytes } = options;
  const dataset = new DatasetInMemory(knowledge, defaultGraph, description);
  return evaluateOver(query, { dictionary: knowledge.terms.dictionary, dataset }, maxBytes);
}

/** Plans the query. If a pattern needs the reasoner's preparation, that is done, and the query planned again. */
export function* evaluateOver(query: Query, ground: Ground, maxBytes: number | undefined): Task<Evaluated> {
  const first = planQuery(query, ground, maxBytes);
  if (first.preparations.length === 0) return first;
  for (const preparation of first.preparations) yield* preparation;
  return planQuery(query, ground, maxBytes);
}

function planQuery(
  query: Query,
  { dictionary, dataset, held }: Ground,
  maxBytes: number | undefined,
): Evaluated & Pick<Evaluation, "preparations"> {
  const terms = new QueryTerms(dictionary);
  const evaluation = new Evaluation(
    dictionary,
    dataset,
    terms,
    new Meter(held ?? terms, maxBytes),
    linkingBlankNodes(query.operation),
    query.baseIri,
  );
  const results = resultsOf(query, new Scope(evaluation));
  return { results, gaps: evaluation.gaps.list(), preparations: evaluation.preparations };
}

function resultsOf(query: Query, scope: Scope): Results {
  // Only after planning is the number of registers known.
  const newRegisters = () => new Int32Array(scope.evaluation.registerCount);
  switch (query.form) {
    case "select": {
      const plan = planSequence(query.operation, scope);
      const columns = scope.registers(query.variables);
      const variables = query.variables.map((name) => name.slice(1));
      return { kind: "solutions", variables, rows: new IdRows(plan.run, newRegisters(), columns, scope.terms) };
    }
    case "ask": {
      const plan = planSequence(query.operation, scope, new Set());
      return { kind: "boolean", answer: hasSolution(plan, newRegisters()) };
    }
    case "construct": {
      const triples = construct(query.operation, query.template, scope);
      return { kind: "graph", triples: triples(newRegisters()) };
    }
    case "describe": {
      const triples = describe(query.operation, query.targets, scope);
      return { kind: "graph", triples: triples(newRegisters()) };
    }
  }
}

function* hasSolution(plan: Plan, registers: Int32Array): Task<boolean> {
  for (const outcome of plan.run(registers)) {
    if (outcome === MATCH) return true;
    yield;
  }
  return false;
}
