import { readFileSync } from "node:fs";
import type { Benchmark } from "../harness/benchmark.js";
import { atMost } from "../harness/figure.js";
import { measureInTurn } from "../harness/measure.js";
import { formatCount, formatMeasurements } from "../harness/table.js";
import { scopsQuerying } from "../systems/scops.js";

const TARGET_RATIO = 2;
/** The target is set for ten universities. */
const TARGET_PERCENT = 1;

interface Report {
  readonly abstraction: { readonly assertions: number };
  readonly counts: { readonly triples: number };
}

export const abstraction: Benchmark = {
  name: "abstraction",
  description: "loading, reasoning and querying by abstraction refinement, beside the default method",

  async run(context) {
    const byDefault = scopsQuerying(context);
    const byAbstraction = scopsQuerying(context, "abstraction");
    const measurements = await measureInTurn([byDefault, byAbstraction], context.runs, context.progress);

    const ratio = (measurements.get(byAbstraction)?.seconds ?? NaN) / (measurements.get(byDefault)?.seconds ?? NaN);
    const report = JSON.parse(readFileSync(byAbstraction.reportFile, "utf8")) as Report;
    const { assertions } = report.abstraction;
    const percent = (100 * assertions) / report.counts.triples;
    return {
      table: formatMeasurements(measurements, byDefault, "ratio to the default"),
      checks: [byDefault.checkComplete(), byAbstraction.checkComplete()],
      remark: `The abstraction has ${formatCount(assertions)} assertions.`,
      figures: [
        atMost(TARGET_RATIO, "Abstraction refinement: time / the default's", ratio),
        atMost(TARGET_PERCENT, "The abstraction: percent of the data's assertions", percent),
      ],
    };
  },
};
