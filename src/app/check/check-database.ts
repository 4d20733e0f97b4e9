import { type CompiledOntology, compileOntology } from "../../engine/answering/compiled-ontology.js";
import { type Knowledge, reason } from "../../engine/answering/knowledge.js";
import {
  checkConsistency,
  checkEntailment,
  type Consistency,
  type Entailment,
} from "../../engine/tableau/entailment/check-knowledge.js";
import type { Source } from "../../rdf/read/inputs.js";
import { Pacer, type Task } from "../../support/task.js";
import type { ReadDocumentsOptions } from "../convert/read-documents.js";
import type { Database } from "../database.js";
import type { CheckOptions } from "../library/types.js";

export async function consistencyOf(database: Database, options: CheckOptions): Promise<Consistency> {
  const pacer = new Pacer(options.signal);
  options.onProgress?.({ phase: "reasoning" });
  const [knowledge, ontology] = await pacer.run(materialised(database, options));
  return database.timings.time("check", () =>
    pacer.run(checkConsistency(knowledge, ontology, deadlineOf(database, options))),
  );
}

export async function entailmentOf(
  database: Database,
  sources: readonly Source[],
  options: CheckOptions & ReadDocumentsOptions,
): Promise<Entailment> {
  const pacer = new Pacer(options.signal);
  const [knowledge, ontology] = await pacer.run(materialised(database, options));
  const { readConclusion } = await import("./read-conclusion.js");
  const conclusion = await readConclusion(sources, ontology.axioms, options);
  options.onProgress?.({ phase: "reasoning" });
  const task = checkEntailment(knowledge, ontology, conclusion, deadlineOf(database, options));
  return database.timings.time("check", () => pacer.run(task));
}

/** A check reasons even where the knowledge base does not. */
export function* materialised(
  { knowledge, budget }: Database,
  options: CheckOptions,
): Task<[Knowledge, CompiledOntology]> {
  const { terms, dataset, inference } = knowledge;
  if (inference !== undefined) return [knowledge, inference.ontology];
  const ontology = yield* compileOntology(terms, dataset.union, "auto", options.budget ?? budget);
  return [yield* reason(terms, dataset, ontology), ontology];
}

export function deadlineOf(database: Database, { budget = database.budget }: CheckOptions): number {
  return performance.now() + budget * 1000;
}
