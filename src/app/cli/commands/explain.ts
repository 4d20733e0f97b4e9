import { InconsistencyError } from "../../../engine/answering/inconsistency-error.js";
import { maintain } from "../../../engine/answering/maintenance.js";
import type { Explanation } from "../../../engine/explanation/proof.js";
import { Pacer } from "../../../support/task.js";
import { printable } from "../../../support/text.js";
import type { Database } from "../../database.js";
import { explainFact, explainInconsistency } from "../../explain/explain-database.js";
import { proofLines } from "../../explain/print-proof.js";
import { readQuads } from "../../read-quads.js";
import { EXIT, type ExitStatus } from "../exit.js";
import { reachOf } from "../import-options.js";
import { openAndChange, type ReasoningOptions, sourcesOf } from "../load-inputs.js";
import { say } from "../messages.js";
import { checkWritable, writeOutput } from "../output.js";
import { writeReport } from "../report.js";

export interface ExplainFlags extends ReasoningOptions {
  readonly fact?: string;
  readonly format: "tree" | "json";
}

const CONSISTENCY = { entailed: "inconsistent", "not-entailed": "consistent", unknown: "unknown" } as const;

export async function explain(inputs: readonly string[], options: ExplainFlags): Promise<ExitStatus> {
  const { fact, format, output } = options;
  await checkWritable(output);
  const database = await loadWithClashes(inputs, options);
  const explanation = await (fact === undefined ? explainInconsistency(database) : explainFact(database, fact));

  const hasClash = database.knowledge.clashes.length > 0;
  const isInconsistent = hasClash || (fact === undefined && explanation.kind === "entailed");
  const verdict = fact === undefined ? CONSISTENCY[hasClash ? "entailed" : explanation.kind] : explanation.kind;
  if (hasClash && fact !== undefined) {
    say("the knowledge base is inconsistent, so everything follows; leave out --fact to see why");
  }
  await writeReport(options.report, database, { verdict, complete: explanation.kind !== "unknown" });
  const lines = format === "json" ? [JSON.stringify({ verdict, ...explanation })] : linesOf(verdict, explanation);
  await writeOutput(
    lines.map((line) => `${line}\n`),
    output,
  );
  if (isInconsistent) return EXIT.inconsistent;
  return options.requireComplete && explanation.kind === "unknown" ? EXIT.incomplete : EXIT.done;
}

function linesOf(verdict: string, explanation: Explanation): string[] {
  switch (explanation.kind) {
    case "entailed":
      return [verdict, ...proofLines(explanation.proof)];
    case "not-entailed":
      return [verdict];
    case "unknown":
      return [verdict, `  no proof was found: ${printable(explanation.reason)}`];
  }
}

/** A transaction would refuse inconsistent inputs, so they are added without one. The store is only read. */
async function loadWithClashes(inputs: readonly string[], options: ExplainFlags): Promise<Database> {
  const sources = await sourcesOf(inputs, options);
  const load = (reasoning: ExplainFlags["reasoning"]) =>
    openAndChange({ ...options, reasoning }, { readOnly: true }, async (database, work) => {
      const { terms, readWarnings, knowledge, timings, budget } = database;
      const reading = { ...work, reach: reachOf(options), into: knowledge.dataset };
      const quads = sources && (await timings.time("read", () => readQuads(sources, terms, readWarnings, reading)));
      const dataset = quads === undefined ? knowledge.dataset : knowledge.dataset.with(quads);
      const asked = options.reasoning ?? database.reasoning;
      work.onProgress?.({ phase: "reasoning" });
      database.knowledge = await new Pacer().run(
        maintain(knowledge, dataset, asked === "none" ? "auto" : asked, timings, budget),
      );
    });
  try {
    return await load(options.reasoning);
  } catch (error) {
    // A store that was saved under weaker reasoning can fail to open.
    if (error instanceof InconsistencyError) return load("none");
    throw error;
  }
}
