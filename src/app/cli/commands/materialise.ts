import { completenessOf } from "../../../engine/answering/completeness.js";
import { exportQuads } from "../../../engine/answering/export.js";
import { settleAll } from "../../../engine/answering/knowledge.js";
import { outputSyntaxOf, writeRdf } from "../../../rdf/write/write-rdf.js";
import { Tally } from "../../../support/tally.js";
import { Pacer } from "../../../support/task.js";
import { counted } from "../../../support/text.js";
import { type ExitStatus, UsageError } from "../exit.js";
import { exitStatusOf, loadInputs, methodOf, type ReasoningOptions } from "../load-inputs.js";
import { CompletenessLines } from "../messages.js";
import { checkWritable, writeOutput } from "../output.js";
import { writeReport } from "../report.js";

export interface MaterialiseOptions extends ReasoningOptions {
  readonly inferredOnly?: boolean;
  readonly output?: string;
}

export async function materialise(inputs: readonly string[], options: MaterialiseOptions): Promise<ExitStatus> {
  const { output, inferredOnly } = options;
  const syntax = output === undefined || output.startsWith("/dev/") ? "ntriples" : outputSyntaxOf(output);
  if (syntax === undefined) throw new UsageError(`${output}: end the name in .nt, .nq, .ttl, .trig or .rdf`);
  await checkWritable(output);

  const database = await loadInputs(inputs, options);
  const { knowledge, terms, timings } = database;
  const gaps = await timings.time("decide", () => new Pacer().run(settleAll(knowledge)));
  const triples = new Tally();
  const quads = triples.count(exportQuads(knowledge, syntax, { inferredOnly }));
  await timings.time("write", () => writeOutput(writeRdf(quads, syntax, terms.prefixes), output));

  const completeness = completenessOf(gaps);
  new CompletenessLines().say(`${counted(triples.total, "triple")} (${methodOf(database)})`, completeness);
  await writeReport(options.report, database, { ...completeness, written: triples.total });
  return exitStatusOf(completeness, options);
}
