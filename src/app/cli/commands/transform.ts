import { listSources } from "../../../rdf/read/inputs.js";
import { counted, withSeparators } from "../../../support/text.js";
import { Timings } from "../../../support/timings.js";
import { Warnings } from "../../../support/warnings.js";
import type { TransformSummary, TransformTarget } from "../../library/transform-types.js";
import { transformSources } from "../../transform-sources.js";
import { type ExitStatus, exitStatusOf } from "../exit.js";
import { type ImportFlags, reachOf } from "../import-options.js";
import { CompletenessLines, say, sayWarnings } from "../messages.js";
import { type OntologyOutputOptions, ontologySyntaxOf } from "../ontology-output.js";
import { checkNothingLost, checkWritable, writeJson, writeOutput } from "../output.js";
import { withProgressBar } from "../progress-bar.js";

export interface TransformFlags extends OntologyOutputOptions, ImportFlags {
  readonly to: TransformTarget;
  readonly requireComplete?: boolean;
  readonly report?: string;
}

const TARGET_NAMES = { normal: "normal form", el: "OWL 2 EL", rl: "OWL 2 RL", alch: "ALCH" };

export async function transform(inputs: readonly string[], flags: TransformFlags): Promise<ExitStatus> {
  const { to: target, output, report } = flags;
  const syntax = ontologySyntaxOf(flags);
  for (const path of [output, report]) await checkWritable(path);

  const sources = await listSources(inputs);
  const warnings = new Warnings();
  const timings = new Timings();
  const { text, summary, completeness } = await withProgressBar((onProgress) =>
    transformSources(sources, target, syntax, { warnings, reach: reachOf(flags), onProgress }, timings),
  ).finally(() => sayWarnings(warnings.list()));
  await checkNothingLost(output, sources, completeness.gaps);
  await timings.time("write", () => writeOutput(text, output));

  say(helpersLine(summary), ...summary.caveats.map((caveat) => `note: ${caveat}`));
  const share = summary.outside === 0 ? "all" : `${withSeparators(summary.outside)} of them not`;
  new CompletenessLines().say(`${counted(summary.axioms, "axiom")}, ${share} in ${TARGET_NAMES[target]}`, completeness);
  if (report !== undefined) {
    const work = { warnings: warnings.list(), milliseconds: timings.milliseconds };
    await writeJson({ ...completeness, target, ...summary, ...work }, report);
  }
  return exitStatusOf(completeness, flags);
}

function helpersLine({ helperClasses, helperProperties, helperIndividuals }: TransformSummary): string {
  const [classes, properties, individuals] = [helperClasses, helperProperties, helperIndividuals].map(withSeparators);
  return `helpers: classes ${classes}, properties ${properties}, individuals ${individuals}`;
}
