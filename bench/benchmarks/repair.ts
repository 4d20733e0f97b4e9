import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Benchmark, Check, Context } from "../harness/benchmark.js";
import { atMost } from "../harness/figure.js";
import { type Contender, measureInTurn, type Measurement, measureNode } from "../harness/measure.js";
import { ontologiesAt } from "../harness/ontology-files.js";
import { formatCount, formatMeasurements, formatMemory, formatTable, MEGABYTE } from "../harness/table.js";

/**
 * Tables 1 (without normalisation) and 2 (with it in full) of the paper, by the names that the files go by.
 * A target is a twentieth of the time.
 */
const PUBLISHED = [
  { name: /uobm|univ-bench-dl/i, seconds: 16.1, axioms: 9 },
  { name: /koala/i, seconds: 2.2, axioms: 2 },
  { name: /travel/i, seconds: 3.1, axioms: 4 },
  { name: /people/i, seconds: 3.2, axioms: 1 },
  { name: /not-?galen/i, seconds: 298, axioms: 3015, targetSeconds: 15 },
  { name: /galen-?doc/i, seconds: 1152, axioms: 6051, targetSeconds: 58 },
  { name: /^fly/i, seconds: 2884, axioms: 10361, targetSeconds: 144 },
];

const TARGET_MEGABYTES = 2000;
const TARGET_LOAD_RATIO = 1.2;
const COUNTS = ["axioms", "subsumptions", "intersections", "existentials", "swrlRules", "helperClasses"] as const;
const HEADINGS = ["", "time", "peak memory", "mode", "axioms", "⊑", "⊓", "∃", "SWRL", "helpers", "complete"];

type Report = Record<(typeof COUNTS)[number], number> & { readonly complete: boolean; readonly normalise: string };

interface Repairing extends Contender {
  readonly output: string;
  /** That of the last run. */
  report(): Report;
}

export const repair: Benchmark = {
  name: "repair",
  description: "time, memory and size of repairs, beside the published figures",

  async run(context) {
    const files = (context.ontologies ?? [context.workload.ontology]).flatMap(ontologiesAt);
    const contenders = files.map((file, position) => repairing(context, file, position));
    const measurements = await measureInTurn(contenders, context.runs, context.progress);
    const results = contenders.flatMap((contender) => {
      const measurement = measurements.get(contender);
      return measurement === undefined ? [] : [resultOf(contender, measurement)];
    });
    const peak = Math.max(...[...measurements.values()].map(({ peakBytes = NaN }) => peakBytes));
    return {
      table: formatTable([[...HEADINGS, "paper's time", "paper's axioms"], ...results.map(({ row }) => row)]),
      checks: [],
      figures: [
        ...results.flatMap(({ figure }) => figure ?? []),
        atMost(TARGET_MEGABYTES, "Repairing: peak memory in MB", peak / MEGABYTE),
      ],
    };
  },
};

export const repairLoad: Benchmark = {
  name: "repair-load",
  description: "loading under --reasoning rl with the ontology's repair, beside loading without it",

  async run(context) {
    const { scops, workload } = context;
    const repaired = repairing(context, workload.ontology, 0);
    await repaired.run();
    const loading = (label: string, ...extra: string[]): Contender => ({
      label,
      run: () =>
        measureNode(scops, ["query", workload.ontology, ...extra, workload.data, "--reasoning", "rl", "-e", "ASK {}"]),
    });
    const [plain, withRepair] = [loading("without the repair"), loading("with the repair", repaired.output)];
    const measurements = await measureInTurn([plain, withRepair], context.runs, context.progress);

    const { complete, axioms } = repaired.report();
    const check: Check = {
      kind: complete ? "passed" : "failed",
      message: `the repair, of ${formatCount(axioms)} axioms, is ${complete ? "" : "not "}reported complete`,
    };
    const ratio = (measurements.get(withRepair)?.seconds ?? NaN) / (measurements.get(plain)?.seconds ?? NaN);
    return {
      table: formatMeasurements(measurements, plain, "ratio"),
      checks: [check],
      figures: [atMost(TARGET_LOAD_RATIO, "Loading with the repair: time / without it", ratio)],
    };
  },
};

function repairing({ scops, scratch }: Context, ontology: string, position: number): Repairing {
  const [output, report] = ["ttl", "json"].map((ending) => join(scratch, `repair-${position}.${ending}`));
  return {
    label: basename(ontology),
    output,
    run: () => measureNode(scops, ["repair", ontology, "-o", output, "--report", report]),
    report: () => JSON.parse(readFileSync(report, "utf8")) as Report,
  };
}

function resultOf(contender: Repairing, { seconds, peakBytes }: Measurement) {
  const report = contender.report();
  const published = PUBLISHED.find(({ name }) => name.test(contender.label));
  const row = [
    contender.label,
    `${seconds.toFixed(2)} s`,
    formatMemory(peakBytes),
    report.normalise,
    ...COUNTS.map((count) => formatCount(report[count])),
    report.complete ? "yes" : "no",
    ...(published === undefined ? ["", ""] : [`${formatCount(published.seconds)} s`, formatCount(published.axioms)]),
  ];
  const target = published?.targetSeconds;
  return {
    row,
    figure: target === undefined ? undefined : atMost(target, `Repairing ${contender.label}: seconds`, seconds),
  };
}
