import { completenessOf } from "../../../engine/answering/completeness.js";
import { exportQuads } from "../../../engine/answering/export.js";
import { settleAll } from "../../../engine/answering/knowledge.js";
import { outputSyntaxOf, type RdfOutputSyntax, writeRdf, writeRdfBatches } from "../../../rdf/write/write-rdf.js";
import { Tally } from "../../../support/tally.js";
import { Pacer } from "../../../support/task.js";
import { counted } from "../../../support/text.js";
import type { Database } from "../../database.js";
import { type ExitStatus, exitStatusOf, UsageError } from "../exit.js";
import { methodOf, type ReasoningOptions, withInputs } from "../load-inputs.js";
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

  return withInputs(inputs, options, async (database) => {
    const triples = new Tally();
    const { gaps, text } = await exported(database, syntax, inferredOnly, triples);
    await database.timings.time("write", () => writeOutput(text, output));

    const completeness = completenessOf(gaps);
    new CompletenessLines().say(`${counted(triples.total, "triple")} (${methodOf(database)})`, completeness);
    await writeReport(options.report, database, { ...completeness, written: triples.total });
    return exitStatusOf(completeness, options);
  });
}

async function exported(
  database: Database,
  syntax: RdfOutputSyntax,
  inferredOnly: boolean | undefined,
  triples: Tally,
) {
  const { outside, terms, timings } = database;
  if (outside !== undefined) {
    const batches = triples.countBatches(outside.exporter(inferredOnly)(syntax));
    return { gaps: database.gaps, text: writeRdfBatches(batches, syntax, terms.prefixes) };
  }
  const { knowledge } = database;
  const gaps = await timings.time("decide", () => new Pacer().run(settleAll(knowledge)));
  const quads = triples.count(exportQuads(knowledge, syntax, { inferredOnly }));
  return { gaps, text: writeRdf(quads, syntax, terms.prefixes) };
}
