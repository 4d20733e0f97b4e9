import { listSources } from "../../../rdf/read/inputs.js";
import type { Normalisation } from "../../../repair/repair.js";
import { counted, withSeparators } from "../../../support/text.js";
import { Timings } from "../../../support/timings.js";
import { Warnings } from "../../../support/warnings.js";
import type { RepairSummary } from "../../library/repair-types.js";
import { repairSources } from "../../repair-sources.js";
import { type ExitStatus, exitStatusOf } from "../exit.js";
import { type ImportFlags, reachOf } from "../import-options.js";
import { CompletenessLines, say, sayWarnings } from "../messages.js";
import { type OntologyOutputOptions, ontologySyntaxOf } from "../ontology-output.js";
import { checkWritable, writeJson, writeOutput } from "../output.js";
import { withProgressBar } from "../progress-bar.js";

export interface RepairFlags extends OntologyOutputOptions, ImportFlags {
  readonly normalise?: Normalisation;
  readonly normalize?: Normalisation;
  readonly skipQuadratic?: boolean;
  readonly requireComplete?: boolean;
  readonly report?: string;
}

export async function repair(inputs: readonly string[], flags: RepairFlags): Promise<ExitStatus> {
  const { output, report, skipQuadratic, normalise = flags.normalize } = flags;
  const syntax = ontologySyntaxOf(flags);
  for (const path of [output, report]) await checkWritable(path);

  const sources = await listSources(inputs);
  const warnings = new Warnings();
  const timings = new Timings();
  const options = { warnings, reach: reachOf(flags), normalise, skipQuadratic };
  const { text, summary, completeness } = await withProgressBar((onProgress) =>
    repairSources(sources, syntax, { ...options, onProgress }, timings),
  ).finally(() => sayWarnings(warnings.list()));
  await timings.time("write", () => writeOutput(text, output));

  say(...summaryLines(summary));
  const verdict = completeness.complete ? "" : ", which may miss consequences of what follows";
  new CompletenessLines().say(`a repair of ${counted(summary.axioms, "axiom")}${verdict}`, completeness);
  if (report !== undefined) {
    const findings = { ...completeness, ...summary, warnings: warnings.list(), milliseconds: timings.milliseconds };
    await writeJson(findings, report);
  }
  return exitStatusOf(completeness, flags);
}

function summaryLines(summary: RepairSummary): string[] {
  const { subsumptions, intersections, existentials, others, swrlRules, inverses, depth, helperClasses } = summary;
  const forms = { "⊑": subsumptions, "⊓": intersections, "∃": existentials, other: others, SWRL: swrlRules };
  const listed = (counts: Record<string, number>) =>
    Object.entries(counts)
      .map(([name, count]) => `${name} ${withSeparators(count)}`)
      .join(", ");
  const mode = `${summary.normalise}${summary.blewUp ? ", as unfolding further blows up" : ""}`;
  return [
    `forms: ${listed(forms)}; ${listed({ inverses, depth })}`,
    `helper classes: ${withSeparators(helperClasses)} (--normalise ${mode})`,
    `axioms after each step: ${summary.afterStep.map(withSeparators).join(" → ")}`,
    ...(swrlRules > 0 ? [`warning: the store must run ${counted(swrlRules, "SWRL rule")}, which RL cannot say`] : []),
  ];
}
