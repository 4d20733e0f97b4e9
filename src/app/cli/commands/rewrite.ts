import { counted } from "../../../support/text.js";
import type { Rewriting } from "../../library/types.js";
import { rewrite } from "../../rewrite/rewrite.js";
import { parseQueryFor } from "../../run-query.js";
import { type ExitStatus, exitStatusOf, UsageError } from "../exit.js";
import { loadInputs, type ReasoningOptions } from "../load-inputs.js";
import { CompletenessLines, sayWarnings } from "../messages.js";
import { checkWritable, writeJson, writeOutput } from "../output.js";
import { type QueryArgument, readQueryText } from "../query-texts.js";

export interface RewriteOptions extends ReasoningOptions {
  readonly rules: boolean;
}

export async function rewriteCommand(
  inputs: readonly string[],
  queries: readonly QueryArgument[],
  options: RewriteOptions,
): Promise<ExitStatus> {
  if (queries.length > 1) throw new UsageError("rewrite takes one query");
  if (queries.length === 0 && !options.rules) throw new UsageError("--no-rules needs a query: -q FILE or -e TEXT");
  const source = queries.length === 0 ? undefined : await readQueryText(queries[0], 0);
  await checkWritable(options.output);
  const database = await loadInputs(inputs, { ...options, reasoning: "none" });
  const query = source && (await parseQueryFor(database, source.text, { name: source.label, baseIri: source.baseIri }));
  const { rewriting, counts, milliseconds, warnings } = await rewrite(database, query);
  sayWarnings(warnings);
  await writeOutput([textOf(rewriting, options)], options.output);

  const { completeness } = rewriting;
  const ucq = counts.conjunctiveQueries === undefined ? [] : [counted(counts.conjunctiveQueries, "UCQ member")];
  new CompletenessLines().say([counted(counts.rules, "rule"), ...ucq].join(", "), completeness);
  if (options.report !== undefined) {
    const report = {
      ...completeness,
      warnings: [...database.warnings, ...warnings],
      milliseconds: { ...database.timings.milliseconds, ...milliseconds },
      counts,
    };
    await writeJson(report, options.report);
  }
  return exitStatusOf(completeness, options);
}

function textOf({ datalog, sparql }: Rewriting, { rules }: RewriteOptions): string {
  if (sparql === undefined) return datalog;
  if (!rules) return sparql;
  // SPARQL reads \u000A as a line break even in a comment.
  const lines = datalog
    .replace(/\\(?=u)/gi, "\\ ")
    .trimEnd()
    .split("\n");
  const comments = ["The query is to be run over facts that are closed under these rules.", "", ...lines];
  return `${comments.map((line) => `# ${line}`.trimEnd()).join("\n")}\n\n${sparql}`;
}
