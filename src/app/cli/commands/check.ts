import type { Completeness } from "../../../engine/answering/completeness.js";
import { describeClash, InconsistencyError } from "../../../engine/answering/inconsistency-error.js";
import { VACUOUS } from "../../../engine/checking/check-knowledge.js";
import { listSources, type Source } from "../../../rdf/read/inputs.js";
import { printable } from "../../../support/text.js";
import { Warnings } from "../../../support/warnings.js";
import { CheckBudget } from "../../check/check-budget.js";
import { consistencyOf, entailmentOf } from "../../check/check-database.js";
import type { Database } from "../../database.js";
import { EXIT, type ExitStatus, UsageError } from "../exit.js";
import { reachOf } from "../import-options.js";
import { loadInputs, type ReasoningOptions } from "../load-inputs.js";
import { CompletenessLines, sayWarnings } from "../messages.js";
import { writeOutput } from "../output.js";
import { writeReport } from "../report.js";

export interface CheckFlags extends ReasoningOptions {
  readonly entails?: string;
  readonly budget: number;
}

const CLASHES_SHOWN = 20;
const VACUOUS_LINE = "  the premise is inconsistent, so it entails everything";

export async function check(inputs: readonly string[], options: CheckFlags): Promise<ExitStatus> {
  if (options.entails === "-" && inputs.includes("-")) {
    throw new UsageError("standard input can be the premise or the conclusion, but not both");
  }
  const conclusion = options.entails === undefined ? undefined : await listSources([options.entails]);
  const findings = conclusion === undefined ? { verdict: "inconsistent" } : { verdict: VACUOUS.verdict, vacuous: true };
  const budget = new CheckBudget(options.budget, conclusion === undefined ? "consistency" : "entailment");
  let database: Database;
  try {
    const findingsOnClash = { ...findings, complete: true };
    database = await loadInputs(inputs, { ...options, budget: budget.secondsToMaterialise, findingsOnClash });
  } catch (error) {
    if (!(error instanceof InconsistencyError)) throw error;
    if (conclusion === undefined) return printClashes([findings.verdict], error.clashes);
    // A conclusion that cannot be read is bad input, whatever the premise.
    const { readConclusion } = await import("../../check/read-conclusion.js");
    await readConclusion(conclusion, [], { warnings: new Warnings(), reach: reachOf(options) });
    return printClashes([findings.verdict, VACUOUS_LINE], error.clashes);
  }
  const rest = { ...options, budget: budget.secondsLeftAfter(database.timings) };
  return conclusion === undefined ? checkConsistency(database, rest) : checkEntailment(database, conclusion, rest);
}

async function checkConsistency(database: Database, options: CheckFlags): Promise<ExitStatus> {
  const { verdict, clashes, completeness } = await consistencyOf(database, options);
  await writeReport(options.report, database, { verdict, ...completeness, clashes });
  if (verdict === "inconsistent") return printClashes([verdict], clashes);
  await print([verdict]);
  return conclude(verdict, completeness, options);
}

async function checkEntailment(
  database: Database,
  sources: readonly Source[],
  options: CheckFlags,
): Promise<ExitStatus> {
  const reading = { warnings: new Warnings(), reach: reachOf(options), budget: options.budget };
  const { completeness, ...findings } = await entailmentOf(database, sources, reading);
  const { verdict, vacuous, notEntailed, undecided } = findings;
  sayWarnings(reading.warnings.list());
  await writeReport(options.report, database, { ...findings, ...completeness });
  if (vacuous) return printClashes([verdict, VACUOUS_LINE], []);
  await print([
    verdict,
    ...notEntailed.map((axiom) => `  not entailed  ${axiom}`),
    ...undecided.map((axiom) => `  undecided     ${axiom}`),
  ]);
  return conclude(verdict, completeness, options);
}

async function printClashes(heading: readonly string[], clashes: InconsistencyError["clashes"]): Promise<ExitStatus> {
  const more = clashes.length > CLASHES_SHOWN ? ["  and more, which --report lists"] : [];
  await print([...heading, ...clashes.slice(0, CLASHES_SHOWN).flatMap(describeClash), ...more]);
  return EXIT.inconsistent;
}

function conclude(verdict: string, completeness: Completeness, { requireComplete }: CheckFlags): ExitStatus {
  new CompletenessLines().say(verdict, completeness);
  return requireComplete && verdict === "unknown" ? EXIT.incomplete : EXIT.done;
}

function print(lines: readonly string[]): Promise<void> {
  return writeOutput(
    lines.map((line) => `${printable(line)}\n`),
    undefined,
  );
}
