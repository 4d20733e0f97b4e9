import { spawnSync } from "node:child_process";
import { createWriteStream, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { generateUniversities, NAMESPACE } from "../campus/generator.js";
import type { Benchmark, Context } from "../harness/benchmark.js";
import { checkThat } from "../harness/check.js";
import { atLeast, type Figure } from "../harness/figure.js";
import { type Contender, measureInTurn, measureProgram } from "../harness/measure.js";
import { formatMeasurements } from "../harness/table.js";
import { importLibrary } from "../systems/scops.js";

const TARGET_SPEED_UP = 1.6;
/** The sizes, as multiples of `--universities`. */
const FACTORS = [1, 5];
const FORMATS = [
  { name: "RDF/XML", syntax: "rdfxml", ending: "rdf" },
  { name: "Turtle", syntax: "turtle", ending: "ttl" },
] as const;

interface Pinned extends Contender {
  /** Those of the last run, in their order. */
  answers(): string;
}

export const cores: Benchmark = {
  name: "cores",
  description: "from RDF/XML files and from Turtle files to answers, on one core and on two",

  async run(context) {
    const [first, second] = allowedCores();
    if (second === undefined) {
      const checks = [{ kind: "skipped", message: "this needs two cores and taskset" } as const];
      return { table: "", checks, figures: [] };
    }
    const tables: string[] = [];
    const figures: Figure[] = [];
    const differences: string[] = [];
    for (const universities of FACTORS.map((factor) => factor * context.campus.universities)) {
      for (const format of FORMATS) {
        const name = `${universities} universities in ${format.name}`;
        context.progress(`Writing ${name}`);
        const folder = await writeFiles(context, universities, format);
        const one = pinned(context, `${name}, one core`, folder, [first]);
        const two = pinned(context, `${name}, two cores`, folder, [first, second]);
        const measurements = await measureInTurn([one, two], context.runs, context.progress);
        rmSync(folder, { recursive: true });

        const [slow, fast] = measurements.values();
        tables.push(formatMeasurements(measurements, two, "ratio to two cores"));
        figures.push(atLeast(TARGET_SPEED_UP, `${name}: speed on two cores / on one`, slow.seconds / fast.seconds));
        if (one.answers() !== two.answers()) differences.push(`they differ for ${name}`);
      }
    }
    return {
      table: tables.join("\n\n"),
      checks: [checkThat("two cores give the answers of one, in the same order", differences)],
      figures,
    };
  },
};

/** The numbers of the cores that this process may use. There are none without taskset. */
function allowedCores(): number[] {
  const { status, stdout } = spawnSync("taskset", ["--cpu-list", "--pid", String(process.pid)], { encoding: "utf8" });
  if (status !== 0) return [];
  return [...stdout.slice(stdout.lastIndexOf(":")).matchAll(/(\d+)(-?)/g)].flatMap(([, core, startsRange]) =>
    startsRange === "" ? [Number(core)] : [Number(core), Number(core) + 1],
  );
}

/** One file for each university and each department. */
async function writeFiles(
  context: Context,
  universities: number,
  { syntax, ending }: (typeof FORMATS)[number],
): Promise<string> {
  const { convert } = await importLibrary(context);
  const folder = join(context.scratch, syntax);
  const original = join(context.scratch, "original.ttl");
  mkdirSync(folder);
  let count = 0;
  for (const triples of generateUniversities(universities, context.campus.seed)) {
    writeFileSync(original, `@prefix campus: <${NAMESPACE}> .\n${triples}`);
    await pipeline(await convert(original, syntax), createWriteStream(join(folder, `${count++}.${ending}`)));
  }
  return folder;
}

function pinned({ scops, scratch, workload }: Context, label: string, data: string, cores: readonly number[]): Pinned {
  const answers = mkdtempSync(join(scratch, "answers-"));
  const queries = workload.queries.flatMap((query) => ["-q", query]);
  const command = [scops, "query", workload.ontology, data, ...queries, "--out-dir", answers, "--require-complete"];
  const read = (name: string) => readFileSync(join(answers, name), "utf8");
  return {
    label,
    run: () => measureProgram("taskset", ["--cpu-list", cores.join(","), process.execPath, ...command]),
    answers: () => readdirSync(answers).sort().map(read).join(""),
  };
}
