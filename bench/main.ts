import { existsSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import type { Generation } from "./college/generator.js";
import { collegeWorkload } from "./college/workload.js";
import { BenchError } from "./harness/bench-error.js";
import type { Benchmark, Check, Outcome } from "./harness/benchmark.js";
import { drawChart } from "./harness/chart.js";
import { type Figure, formatFigures, verdictOn } from "./harness/figure.js";
import { describeHardware, formatMemory } from "./harness/table.js";
import { fileWorkload, generatedWorkload, withPlainTriples, type Workload } from "./harness/workload.js";
import { type Options, parseOptions } from "./options.js";

const CHECK_MARKS = { passed: "ok", failed: "FAILED", skipped: "skipped" } as const;
const MARK_WIDTH = 9;
const CAMPUS_UNIVERSITIES = 10;
const COLLEGE_UNIVERSITIES = 1;

async function runBenchmarks(options: Options): Promise<void> {
  const {
    scops,
    runs,
    querySuites,
    ontologies,
    stores,
    seed,
    universities = CAMPUS_UNIVERSITIES,
    without = [],
  } = options;
  if (!existsSync(scops)) throw new BenchError(`${scops}: no such file; build Scops with "npm run build"`);
  const root = makeTemporaryDirectory();
  const generation = options.data === undefined ? generationOf(options) : undefined;

  console.log(`Hardware: ${describeHardware()}`);
  console.log(
    `Runs:     ${runs} of each whole process, in turn, and more of what is shorter; median time, highest peak`,
  );
  const figures: Figure[] = [];
  for (const benchmark of options.benchmarks) {
    const scratch = mkdtempSync(join(root, `${benchmark.name}-`));
    progress("Preparing the data");
    const workload = await prepareWorkload(benchmark, options, mkdtempSync(join(root, "data-")));
    const outcome = await benchmark.run({
      workload,
      generation,
      campus: { universities, seed },
      runs,
      cliffScale: options.cliffScale,
      scops,
      querySuites,
      ontologies,
      stores,
      without,
      scratch,
      progress,
    });
    console.log(`\n${benchmark.name}: ${benchmark.description}`);
    console.log(`Data:     ${describeData(workload)}\n\n${formatOutcome(outcome)}`);
    if (hasFailed(outcome)) process.exitCode = 1;
    else figures.push(...outcome.figures.filter(({ value }) => Number.isFinite(value)));
  }
  if (options.benchmarks.length > 1 && figures.length > 0) console.log(`\nSummary\n\n${formatFigures(figures)}`);
  if (options.chart !== undefined) writeChart(options.chart, figures);
}

function writeChart(file: string, figures: readonly Figure[]): void {
  try {
    writeFileSync(file, drawChart(figures, describeHardware()));
  } catch (error) {
    throw BenchError.inFile(file, error);
  }
}

function generationOf({ universities = COLLEGE_UNIVERSITIES, departments, seed }: Options): Generation {
  return { universities, departments, seed };
}

async function prepareWorkload({ isBeyondHorn }: Benchmark, options: Options, scratch: string): Promise<Workload> {
  const { ontology, data, queries, rules, universities = CAMPUS_UNIVERSITIES, seed } = options;
  if (ontology === undefined || data === undefined || queries === undefined) {
    return isBeyondHorn ? collegeWorkload(generationOf(options), scratch) : generatedWorkload(universities, seed);
  }
  const workload = await fileWorkload({ ontology, data, queries, rules });
  return isBeyondHorn ? workload : withPlainTriples(workload, scratch);
}

function describeData({ description, data }: Workload): string {
  return data.endsWith(".nt") ? `${description} (${formatMemory(statSync(data).size)} of N-Triples)` : description;
}

/** The directory can hold gigabytes, so it is removed after an interruption too. */
function makeTemporaryDirectory(): string {
  const directory = mkdtempSync(join(tmpdir(), "scops-bench-"));
  process.on("exit", () => rmSync(directory, { recursive: true, force: true }));
  process.on("SIGINT", () => process.exit(128 + constants.signals.SIGINT));
  return directory;
}

function hasFailed({ checks }: Outcome): boolean {
  return checks.some(({ kind }) => kind === "failed");
}

function formatOutcome(outcome: Outcome): string {
  const { table, remark, checks, figures } = outcome;
  const verdict = (hasFailed(outcome) ? "Void, because a check failed: " : "") + verdictOn(figures);
  return [table, remark, checks.map(formatCheck).join("\n"), verdict].filter(Boolean).join("\n\n");
}

function formatCheck({ kind, message }: Check): string {
  return CHECK_MARKS[kind].padEnd(MARK_WIDTH) + message.replaceAll("\n", `\n${" ".repeat(MARK_WIDTH)}`);
}

function progress(message: string): void {
  console.error(message);
}

try {
  await runBenchmarks(parseOptions());
} catch (error) {
  if (!(error instanceof BenchError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
