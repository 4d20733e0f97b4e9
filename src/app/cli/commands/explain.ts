import { InconsistencyError } from "../../../engine/answering/inconsistency-error.js";
import { withoutReasoning } from "../../../engine/answering/knowledge.js";
import { maintain } from "../../../engine/answering/maintenance.js";
import type { Explanation } from "../../../engine/explanation/proof.js";
import { Pacer } from "../../../support/task.js";
import { printable } from "../../../support/text.js";
import type { Database } from "../../database.js";
import {
  explainByOntology,
  explainFact,
  explainInconsistency,
  isFoundInconsistent,
} from "../../explain/explain-database.js";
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
  const [database, explanation] = await loadAndExplain(inputs, options);

  const isInconsistent =
    fact === undefined
      ? database.knowledge.clashes.length > 0 || explanation.kind === "entailed"
      : explanation.kind !== "not-entailed" && (await isFoundInconsistent(database, fact));
  const verdict = fact === undefined ? CONSISTENCY[isInconsistent ? "entailed" : explanation.kind] : explanation.kind;
  if (isInconsistent && fact !== undefined) {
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
async function loadAndExplain(inputs: readonly string[], options: ExplainFlags): Promise<[Database, Explanation]> {
  const sources = await sourcesOf(inputs, options);
  const { fact } = options;
  let beforeReasoning: Explanation | undefined;
  const load = (reasoning: ExplainFlags["reasoning"]) =>
    openAndChange({ ...options, reasoning }, { readOnly: true }, async (database, work) => {
      const { terms, readWarnings, knowledge: stored, timings, budget } = database;
      const reading = { ...work, reach: reachOf(options), into: stored.dataset, threads: database.threads };
      const quads = sources && (await timings.time("read", () => readQuads(sources, terms, readWarnings, reading)));
      const dataset = quads === undefined ? stored.dataset : stored.dataset.with(quads);

      work.onProgress?.({ phase: "reasoning" });
      database.knowledge = withoutReasoning(terms, dataset);
      beforeReasoning = fact === undefined ? undefined : await explainByOntology(database, fact);
      if (beforeReasoning !== undefined) return;
      const asked = options.reasoning ?? database.reasoning;
      const reasoned = maintain(stored, dataset, asked === "none" ? "auto" : asked, timings, budget);
      database.knowledge = await new Pacer().run(reasoned);
    });

  const database = await load(options.reasoning).catch((error: unknown) => {
    // A store that was saved under weaker reasoning can fail to open.
    if (error instanceof InconsistencyError) return load("none");
    throw error;
  });
  if (fact === undefined) return [database, await explainInconsistency(database)];
  return [database, beforeReasoning ?? (await explainFact(database, fact))];
}
