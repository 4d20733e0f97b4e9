import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import type { Generation } from "../college/generator.js";
import { collegeWorkload } from "../college/workload.js";
import type { Benchmark, Context } from "../harness/benchmark.js";
import { atMost } from "../harness/figure.js";
import { measureInTurn } from "../harness/measure.js";
import { formatMeasurements } from "../harness/table.js";
import { type ScopsCommand, scopsQuerying } from "../systems/scops.js";

const GROWTH = 10;
const TARGET_RATIO = 13;

export const scaling: Benchmark = {
  name: "scaling",
  description: `from files to complete answers beyond Horn, on generated data and on ${GROWTH} times as much`,
  isBeyondHorn: true,

  async run(context) {
    const { generation } = context;
    if (generation === undefined) {
      const checks = [{ kind: "skipped", message: "given files cannot be grown" } as const];
      return { table: "", checks, figures: [] };
    }
    const small = await queryingGenerated(context, generation);
    const large = await queryingGenerated(context, { ...generation, universities: GROWTH * generation.universities });
    const measurements = await measureInTurn([small, large], context.runs, context.progress);
    const [before, after] = measurements.values();
    const label = `Beyond Horn: time for ${GROWTH} times the data`;
    return {
      table: formatMeasurements(measurements, small, "ratio to the smaller"),
      checks: [small.checkComplete(), large.checkComplete()],
      figures: [atMost(TARGET_RATIO, label, after.seconds / before.seconds)],
    };
  },
};

async function queryingGenerated(context: Context, generation: Generation): Promise<ScopsCommand> {
  const scratch = mkdtempSync(join(context.scratch, "size-"));
  const workload = await collegeWorkload(generation, scratch);
  return { ...scopsQuerying({ ...context, workload, scratch }), label: `Scops: ${workload.description}` };
}
