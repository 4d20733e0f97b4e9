import type { Benchmark, Check, Context } from "../harness/benchmark.js";
import { atMost, type Figure } from "../harness/figure.js";
import { measureInTurn, type Measurement } from "../harness/measure.js";
import { formatMeasurements, MEGABYTE } from "../harness/table.js";
import { isKoncludeInstalled, koncludeRealising } from "../systems/konclude-realisation.js";
import { scopsQuerying } from "../systems/scops.js";

/** The targets are set for one university. */
const TARGET_RATIO = 0.2;
const TARGET_MEGABYTES = 600;

export const realise: Benchmark = {
  name: "realise",
  description: "from files to complete answers beyond Horn, beside Konclude's realisation",
  isBeyondHorn: true,

  async run(context) {
    const querying = scopsQuerying(context);
    const absence = whyNotKonclude(context);
    const realising = absence === undefined ? await koncludeRealising(context) : undefined;
    const contenders = realising === undefined ? [querying] : [querying, realising];
    const measurements = await measureInTurn(contenders, context.runs, context.progress);
    const checks = [querying.checkComplete(), realising?.checkRealised(), absence];
    return {
      table: formatMeasurements(measurements, realising ?? querying, realising ? "ratio to Konclude" : "ratio"),
      checks: checks.filter((check) => check !== undefined),
      figures: figuresOf(measurements.get(querying), realising && measurements.get(realising)),
    };
  },
};

function whyNotKonclude({ without }: Context): Check | undefined {
  if (without.includes("konclude")) return { kind: "skipped", message: "Konclude is left out, as asked" };
  if (isKoncludeInstalled()) return undefined;
  return { kind: "skipped", message: "Konclude is not installed (Debian package konclude)" };
}

function figuresOf(scops: Measurement | undefined, konclude: Measurement | undefined): Figure[] {
  if (scops?.peakBytes === undefined || konclude === undefined) return [];
  return [
    atMost(TARGET_RATIO, "Beyond Horn: time / Konclude's", scops.seconds / konclude.seconds),
    atMost(TARGET_MEGABYTES, "Beyond Horn: peak memory in MB", scops.peakBytes / MEGABYTE),
  ];
}
