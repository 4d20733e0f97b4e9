import type { Knowledge } from "../../engine/answering/knowledge.js";
import { reasonsForMethod } from "../../engine/answering/method-reasons.js";
import type { Database } from "../database.js";
import { costliestRules, countsOf } from "../statistics.js";
import { writeOutput } from "./output.js";

/** Writes the JSON of `--report`: what the command found, and how the work went. */
export async function writeReport(path: string | undefined, database: Database, findings: object): Promise<void> {
  if (path === undefined) return;
  const { ontology, outside, timings, warnings } = database;
  const knowledge = outside === undefined ? database.knowledge : undefined;
  const report = {
    reasoning: database.reasoning,
    store: outside?.store.description,
    method: ontology?.method ?? "none",
    because: ontology && reasonsForMethod(ontology),
    abstraction: knowledge && abstractionOf(knowledge),
    warnings,
    ...findings,
    milliseconds: { ...timings.milliseconds, total: performance.now() },
    counts: knowledge ? countsOf(knowledge) : { triples: database.tripleCount, axioms: ontology?.axioms.length },
    rules: knowledge && costliestRules(knowledge),
  };
  const rounded = (_: string, value: unknown) => (typeof value === "number" ? Math.round(value * 100) / 100 : value);
  await writeOutput([`${JSON.stringify(report, rounded, 2)}\n`], path);
}

/** `percentOfData` is the abstraction's assertions as a percentage of the asserted triples. */
export function abstractionOf({ dataset, inference }: Knowledge) {
  const statistics = inference?.abstraction;
  return (
    statistics && { ...statistics, percentOfData: (100 * statistics.assertions) / Math.max(dataset.tripleCount, 1) }
  );
}
