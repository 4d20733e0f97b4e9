import { completenessOf } from "../../../engine/answering/completeness.js";
import { listSources } from "../../../rdf/read/inputs.js";
import { SYNTAX_NAMES } from "../../../rdf/read/syntax.js";
import { Timings } from "../../../support/timings.js";
import { Warnings } from "../../../support/warnings.js";
import { convertSources } from "../../convert/convert-sources.js";
import { type ExitStatus, exitStatusOf } from "../exit.js";
import { type ImportFlags, reachOf } from "../import-options.js";
import { CompletenessLines, sayWarnings } from "../messages.js";
import { type OntologyOutputOptions, ontologySyntaxOf } from "../ontology-output.js";
import { checkNothingLost, checkWritable, writeJson, writeOutput } from "../output.js";
import { withProgressBar } from "../progress-bar.js";

export interface ConvertOptions extends OntologyOutputOptions, ImportFlags {
  readonly mergeImports?: boolean;
  readonly threads?: number;
  readonly requireComplete?: boolean;
  readonly report?: string;
}

export async function convert(inputs: readonly string[], options: ConvertOptions): Promise<ExitStatus> {
  const { output, report, mergeImports } = options;
  const syntax = ontologySyntaxOf(options);
  for (const path of [output, report]) await checkWritable(path);

  const sources = await listSources(inputs);
  const warnings = new Warnings();
  const timings = new Timings();
  const reading = { warnings, reach: reachOf(options), keepImports: !mergeImports, threads: options.threads };
  const read = () => withProgressBar((onProgress) => convertSources(sources, syntax, { ...reading, onProgress }));
  const { text, gaps } = await timings.time("read", read).finally(() => sayWarnings(warnings.list()));
  await checkNothingLost(output, sources, gaps);
  await timings.time("write", () => writeOutput(text, output));

  const completeness = completenessOf(gaps);
  const summary = `written as ${SYNTAX_NAMES[syntax]}${completeness.complete ? "" : ", without what follows"}`;
  new CompletenessLines().say(summary, completeness);
  if (report !== undefined) {
    const findings = { ...completeness, warnings: warnings.list(), milliseconds: timings.milliseconds };
    await writeJson(findings, report);
  }
  return exitStatusOf(completeness, options);
}
