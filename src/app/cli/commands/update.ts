import { completenessOf } from "../../../engine/answering/completeness.js";
import { counted, withSeparators } from "../../../support/text.js";
import { runUpdate, type UpdateOutcome } from "../../run-update.js";
import { type ExitStatus, exitStatusOf, UsageError } from "../exit.js";
import { methodOf, openAndChange, type ReasoningOptions } from "../load-inputs.js";
import { CompletenessLines } from "../messages.js";
import { type QueryArgument, type QueryText, readQueryText } from "../query-texts.js";
import { writeReport } from "../report.js";

export interface UpdateOptions extends ReasoningOptions {
  readonly db: string;
  readonly allowLoad?: readonly string[];
  readonly allowService?: readonly string[];
}

export async function update(requests: readonly QueryArgument[], options: UpdateOptions): Promise<ExitStatus> {
  const texts = await readRequests(requests);
  const remote = { allowLoad: options.allowLoad, allowService: options.allowService };
  const outcomes: UpdateOutcome[] = [];
  const database = await openAndChange(options, { create: "never" }, (opened, work) =>
    opened.batch(async (copy) => {
      for (const { text, label, baseIri } of texts) {
        outcomes.push(await runUpdate(copy, text, { ...work, name: label, baseIri, remote }));
      }
    }, work),
  );
  await database.close();

  const inserted = outcomes.reduce((sum, outcome) => sum + outcome.inserted, 0);
  const deleted = outcomes.reduce((sum, outcome) => sum + outcome.deleted, 0);
  const completeness = completenessOf(database.knowledge.gaps, ...outcomes.map((outcome) => outcome.completeness.gaps));
  const summary = `${counted(inserted, "triple")} inserted, ${withSeparators(deleted)} deleted (${methodOf(database)})`;
  new CompletenessLines().say(summary, completeness);
  await writeReport(options.report, database, { ...completeness, inserted, deleted });
  return exitStatusOf(completeness, options);
}

async function readRequests(requests: readonly QueryArgument[]): Promise<QueryText[]> {
  if (requests.length === 0 && process.stdin.isTTY) {
    throw new UsageError("give an update with -q FILE or -e TEXT, or on standard input");
  }
  const given = requests.length === 0 ? [{ file: "-" }] : requests;
  const texts = await Promise.all(given.map(readQueryText));
  return texts.map((text, index) => ("text" in given[index] ? { ...text, label: `update${index + 1}` } : text));
}
