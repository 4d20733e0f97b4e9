import type { Knowledge } from "../../engine/answering/knowledge.js";
import { reasonsForMethod } from "../../engine/answering/method-reasons.js";
import type { Database } from "../database.js";
import { costliestRules, countsOf } from "../statistics.js";
import { writeOutput } from "./output.js";

/** Writes the JSON of `--report`: what the command found, and how the work went. */
export async function writeReport(path: string | undefined, database: Database, findings: object): Promise<void> {
  if (path === undefined) return;
  const { knowledge, timings, warnings } = database;
  const report = {
    reasoning: database.reasoning,
    method: knowledge.inference?.ontology.method ?? "none",
    because: knowledge.inference && reasonsForMethod(knowledge.inference.ontology),
    abstraction: abstractionOf(knowledge),
    warnings,
    ...findings,
    milliseconds: { ...timings.milliseconds, total: performance.now() },
    counts: countsOf(knowledge),
    rules: costliestRules(knowledge),
  };
  const rounded = (_: string, value: unknown) => (typeof value === "number" ? Math.round(value * 100) / 100 : value);
  await writeOutput([`${JSON.stringify(report, rounded, 2)}\n`], path);
}

/** The compression is the abstraction's assertions as a percentage of the asserted triples. */
export function abstractionOf({ dataset, inference }: Knowledge) {
  const statistics = inference?.abstraction;
  return (
    statistics && { ...statistics, percentOfData: (100 * statistics.assertions) / Math.max(dataset.tripleCount, 1) }
  );
}
