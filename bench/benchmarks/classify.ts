import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { generateAnatomy } from "../anatomy/generator.js";
import type { Benchmark, Check, Context } from "../harness/benchmark.js";
import { atMost } from "../harness/figure.js";
import { type Contender, measureInTurn, measureNode, measureProgram } from "../harness/measure.js";
import { ontologiesAt } from "../harness/ontology-files.js";
import { formatCount, formatMemory, formatTable } from "../harness/table.js";
import { isKoncludeInstalled } from "../systems/konclude-realisation.js";

const TARGET_RATIO = 3;
const STEPS = ["datatypes", "chains", "inverses", "functionality", "saturation"];

interface Report {
  readonly complete: boolean;
  readonly classes: number;
  readonly method: string;
}

interface Classifying extends Contender {
  /** Those of the last run. */
  report(): Report;
  pairs(): string;
}

export const classify: Benchmark = {
  name: "classify",
  description: "classification beside Konclude, and with each step switched off",

  async run(context) {
    const hasPeer = !context.without.includes("konclude") && isKoncludeInstalled();
    const files = (context.ontologies ?? [generatedTerminology(context)]).flatMap(ontologiesAt);
    const results = [];
    for (const file of files) results.push(await measureOn(file, context, hasPeer));

    const headings = ["", "classes", "method", "Scops", "peak memory", "Konclude", "ratio"];
    const figures = hasPeer ? results.map(({ figure }) => figure) : [];
    const skipped: Check[] = hasPeer ? [] : [{ kind: "skipped", message: "Konclude was not run" }];
    return {
      table: formatTable([[...headings, ...STEPS.map((step) => `no ${step}`)], ...results.map(({ row }) => row)]),
      checks: [...results.map(({ check }) => check), ...skipped],
      figures,
    };
  },
};

function generatedTerminology({ scratch, campus }: Context): string {
  const file = join(scratch, "anatomy.ofn");
  writeFileSync(file, generateAnatomy(campus.seed));
  return file;
}

async function measureOn(file: string, context: Context, hasPeer: boolean) {
  const scops = classifying(context, file);
  const variants = STEPS.map((step) => classifying(context, file, step));
  const args = ["classification", "-w", "2", "-i", file, "-o", join(context.scratch, "konclude.xml")];
  const konclude: Contender = { label: `${basename(file)}: Konclude`, run: () => measureProgram("Konclude", args) };
  const measurements = new Map([
    ...(await measureInTurn(hasPeer ? [scops, konclude] : [scops], context.runs, context.progress)),
    ...(await measureInTurn(variants, 1, context.progress)),
  ]);

  const secondsOf = (contender: Contender) => measurements.get(contender)?.seconds ?? NaN;
  const timeOf = (contender: Classifying) =>
    `${secondsOf(contender).toFixed(2)} s${contender.report().complete ? "" : ", incomplete"}`;
  const ratio = secondsOf(scops) / secondsOf(konclude);
  const { classes, method, complete } = scops.report();
  const row = [
    ...[basename(file), formatCount(classes), method, timeOf(scops), formatMemory(measurements.get(scops)?.peakBytes)],
    ...(hasPeer ? [`${secondsOf(konclude).toFixed(2)} s`, ratio.toFixed(1)] : ["", ""]),
    ...variants.map(timeOf),
  ];
  const agrees = complete && variants.every((other) => !other.report().complete || other.pairs() === scops.pairs());
  const message = `${basename(file)}: the result is ${agrees ? "" : "not "}complete and the same without each step`;
  const check: Check = { kind: agrees ? "passed" : "failed", message };
  const figure = atMost(TARGET_RATIO, `Classifying ${basename(file)}: time / Konclude's`, ratio);
  return { row, figure, check };
}

function classifying({ scops, scratch }: Context, file: string, step?: string): Classifying {
  const [output, report] = ["tsv", "json"].map((ending) => join(scratch, `${step ?? "all"}.${ending}`));
  const without = step === undefined ? [] : ["--without", step];
  return {
    label: [`${basename(file)}: Scops`, ...without].join(" "),
    run: () => measureNode(scops, ["classify", file, "--format", "pairs", "--report", report, ...without], output),
    report: () => JSON.parse(readFileSync(report, "utf8")) as Report,
    pairs: () => readFileSync(output, "utf8"),
  };
}
