import { type CompiledOntology, compileOntology } from "../../engine/answering/compiled-ontology.js";
import { type Knowledge, reason } from "../../engine/answering/knowledge.js";
import {
  checkConsistency,
  checkEntailment,
  type Consistency,
  type Entailment,
} from "../../engine/checking/check-knowledge.js";
import type { Source } from "../../rdf/read/inputs.js";
import { deadlineAfter, Pacer, type Task } from "../../support/task.js";
import { Timings } from "../../support/timings.js";
import type { ReadDocumentsOptions } from "../convert/read-documents.js";
import type { Database } from "../database.js";
import type { CheckOptions } from "../library/types.js";
import { CheckBudget, type Question } from "./check-budget.js";

export async function consistencyOf(database: Database, options: CheckOptions): Promise<Consistency> {
  const pacer = new Pacer(options.signal);
  options.onProgress?.({ phase: "reasoning" });
  const { knowledge, ontology, secondsLeft } = await pacer.run(materialised(database, options, "consistency"));
  const task = checkConsistency(knowledge, ontology, deadlineAfter(secondsLeft));
  return database.timings.time("check", () => pacer.run(task));
}

export async function entailmentOf(
  database: Database,
  sources: readonly Source[],
  options: CheckOptions & ReadDocumentsOptions,
): Promise<Entailment> {
  const pacer = new Pacer(options.signal);
  const { knowledge, ontology, secondsLeft } = await pacer.run(materialised(database, options, "entailment"));
  const { readConclusion } = await import("./read-conclusion.js");
  const conclusion = await readConclusion(sources, ontology.axioms, options);
  options.onProgress?.({ phase: "reasoning" });
  const task = checkEntailment(knowledge, ontology, conclusion, deadlineAfter(secondsLeft));
  return database.timings.time("check", () => pacer.run(task));
}

interface Materialised {
  readonly knowledge: Knowledge;
  readonly ontology: CompiledOntology;
  readonly secondsLeft: number;
}

/** A check reasons even where the knowledge base does not, and that comes out of its budget. */
export function* materialised(
  database: Database,
  { budget: seconds = database.budget }: CheckOptions,
  question: Question,
): Task<Materialised> {
  const { terms, dataset, inference } = database.knowledge;
  if (inference !== undefined) {
    return { knowledge: database.knowledge, ontology: inference.ontology, secondsLeft: seconds };
  }
  const budget = new CheckBudget(seconds, question);
  const timings = new Timings();
  const ontology = yield* compileOntology(terms, dataset.union, "auto", budget.secondsToMaterialise);
  const knowledge = yield* timings.during("materialise", reason(terms, dataset, ontology));
  return { knowledge, ontology, secondsLeft: budget.secondsLeftAfter(timings) };
}
