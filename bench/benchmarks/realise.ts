import type { Benchmark, Check, Context } from "../harness/benchmark.js";
import { measureInTurn, type Measurement } from "../harness/measure.js";
import { againstTarget, formatMeasurements, formatMemory, MEGABYTE } from "../harness/table.js";
import { isKoncludeInstalled, koncludeRealising } from "../systems/konclude-realisation.js";
import { scopsQuerying } from "../systems/scops.js";

/** The target is set for one university. */
const TARGET_RATIO = 0.2;
const TARGET_BYTES = 600 * MEGABYTE;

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
      verdict: judge(measurements.get(querying), realising && measurements.get(realising)),
    };
  },
};

function whyNotKonclude({ without }: Context): Check | undefined {
  if (without.includes("konclude")) return { kind: "skipped", message: "Konclude is left out, as asked" };
  if (isKoncludeInstalled()) return undefined;
  return { kind: "skipped", message: "Konclude is not installed (Debian package konclude)" };
}

function judge(scops: Measurement | undefined, konclude: Measurement | undefined): string {
  if (scops?.peakBytes === undefined || konclude === undefined) return "The target is not measured without Konclude.";
  const ratio = scops.seconds / konclude.seconds;
  const timeTarget = againstTarget(ratio <= TARGET_RATIO, `at most ${TARGET_RATIO}`);
  const memoryTarget = againstTarget(
    scops.peakBytes < TARGET_BYTES,
    `under ${formatMemory(TARGET_BYTES)} for one university`,
  );
  return `Scops takes ${ratio.toFixed(2)} of Konclude's time (${timeTarget}) and ${formatMemory(scops.peakBytes)} (${memoryTarget}).`;
}
