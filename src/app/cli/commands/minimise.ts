import { listSources } from "../../../rdf/read/inputs.js";
import { counted, truncated, withSeparators } from "../../../support/text.js";
import { Timings } from "../../../support/timings.js";
import { Warnings } from "../../../support/warnings.js";
import type { MinimiseSummary } from "../../library/minimise-types.js";
import { minimiseSources } from "../../minimise-sources.js";
import { type ExitStatus, exitStatusOf } from "../exit.js";
import { type ImportFlags, reachOf } from "../import-options.js";
import { CompletenessLines, say, sayWarnings } from "../messages.js";
import { type OntologyOutputOptions, ontologySyntaxOf } from "../ontology-output.js";
import { checkNothingLost, checkWritable, writeJson, writeOutput } from "../output.js";
import { withProgressBar } from "../progress-bar.js";

export interface MinimiseFlags extends OntologyOutputOptions, ImportFlags {
  readonly budget: number;
  readonly requireComplete?: boolean;
  readonly report?: string;
}

const MEASURES = [
  ["complexOccurrences", "occurrences of complex concepts"],
  ["complexConcepts", "different complex concepts"],
  ["size", "size"],
] as const;

const MAX_REASON_LENGTH = 300;

export async function minimise(inputs: readonly string[], flags: MinimiseFlags): Promise<ExitStatus> {
  const { budget, output, report } = flags;
  const syntax = ontologySyntaxOf(flags);
  for (const path of [output, report]) await checkWritable(path);

  const sources = await listSources(inputs);
  const warnings = new Warnings();
  const timings = new Timings();
  const { text, summary, completeness } = await withProgressBar((onProgress) =>
    minimiseSources(sources, syntax, { warnings, reach: reachOf(flags), onProgress, budget }, timings),
  ).finally(() => sayWarnings(warnings.list()));
  await checkNothingLost(output, sources, completeness.gaps);
  await timings.time("write", () => writeOutput(text, output));

  const { changes, reason } = summary;
  for (const { removed, added } of changes) {
    say(`${kindOfChange(removed.length, added.length)}:`);
    for (const axiom of removed) say(`  - ${axiom}`);
    for (const axiom of added) say(`  + ${axiom}`);
  }
  say(...measureLines(summary));
  say(reason === undefined ? "provably minimal" : `not proved minimal: ${truncated(reason, MAX_REASON_LENGTH)}`);
  const proof = changes.length === 0 ? "" : ", checked by entailment in both directions";
  new CompletenessLines().say(`${counted(changes.length, "change")}${proof}`, completeness);
  if (report !== undefined) {
    const work = { warnings: warnings.list(), milliseconds: timings.milliseconds };
    await writeJson({ ...completeness, ...summary, ...work }, report);
  }
  return exitStatusOf(completeness, flags);
}

function kindOfChange(removed: number, added: number): string {
  if (added === 0) return "redundant";
  return removed > added ? "merged" : "rewritten";
}

function measureLines({ before, after }: MinimiseSummary): string[] {
  return MEASURES.map(([measure, label]) => {
    const ratio = before[measure] === 0 ? 1 : after[measure] / before[measure];
    return `${label}: ${withSeparators(before[measure])} before, ${withSeparators(after[measure])} after (${ratio.toFixed(2)})`;
  });
}
