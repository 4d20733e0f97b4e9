import { describeAxioms } from "../../engine/answering/compiled-ontology.js";
import type { Knowledge } from "../../engine/answering/knowledge.js";
import { reasonsForMethod } from "../../engine/answering/method-reasons.js";
import { countRows } from "../../store/dataset.js";
import { printRule } from "../../ontology/print-rule.js";
import type { Database } from "../database.js";
import { writeOutput } from "./output.js";

const RULES_LISTED = 20;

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

function countsOf({ terms, dataset, inference }: Knowledge) {
  return {
    terms: terms.dictionary.size,
    triples: dataset.tripleCount,
    axioms: inference?.ontology.axioms.length,
    rules: inference?.ontology.program.rules.length,
    facts: inference && countRows(inference.store.relations),
  };
}

function costliestRules({ inference, terms }: Knowledge) {
  const rules = inference?.ontology.program.rules.filter(({ statistics }) => statistics.evaluations > 0) ?? [];
  rules.sort((a, b) => b.statistics.milliseconds - a.statistics.milliseconds);
  return rules.slice(0, RULES_LISTED).map(({ source, statistics }) => ({
    rule: printRule(source, terms.prefixes),
    axioms: describeAxioms(source.origin.slice(0, 3), terms),
    ...statistics,
  }));
}
