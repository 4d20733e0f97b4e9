import type { Completeness } from "../../engine/answering/completeness.js";
import { listSources } from "../../rdf/read/inputs.js";
import { Database } from "../database.js";
import { InconsistencyError } from "../../engine/answering/inconsistency-error.js";
import type { Reasoning } from "../options.js";
import { EXIT, type ExitStatus, UsageError } from "./exit.js";
import { sayWarnings } from "./messages.js";
import { checkWritable } from "./output.js";
import { withProgressBar } from "./progress-bar.js";
import { writeReport } from "./report.js";

/** The options of every command that reasons. */
export interface ReasoningOptions {
  readonly reasoning: Reasoning;
  readonly requireComplete?: boolean;
  readonly report?: string;
}

/** Reads the inputs and reasons. If they are inconsistent, the report says so before the error is passed on. */
export async function loadInputs(inputs: readonly string[], options: ReasoningOptions): Promise<Database> {
  if (inputs.length === 0) throw new UsageError("give at least one input: a file, a folder or -");
  await checkWritable(options.report);
  const sources = await listSources(inputs);
  const database = await Database.open(options);
  try {
    await withProgressBar((onProgress) => database.load(sources, { onProgress }));
    return database;
  } catch (error) {
    if (error instanceof InconsistencyError) {
      await writeReport(options.report, database, { complete: false, consistent: false, clashes: error.clashes });
    }
    throw error;
  } finally {
    sayWarnings(database.warnings);
  }
}

export function exitStatusOf({ complete }: Completeness, { requireComplete }: ReasoningOptions): ExitStatus {
  return requireComplete && !complete ? EXIT.incomplete : EXIT.done;
}

export function methodOf({ knowledge }: Database): string {
  return `reasoning: ${knowledge.inference?.ontology.method ?? "none"}`;
}
