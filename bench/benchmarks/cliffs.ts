import { readFileSync, rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { type Cliff, CLIFFS, PREFIXES } from "../cliffs/inputs.js";
import type { Benchmark, Context } from "../harness/benchmark.js";
import { checkThat } from "../harness/check.js";
import { atMost } from "../harness/figure.js";
import { measureNode } from "../harness/measure.js";
import { formatCount, formatMemory, formatTable } from "../harness/table.js";

const GROWTH = 10;
/** Sorting, and memory beyond the caches, make linear work grow by a little more than its input. */
const TARGET_RATIO = 15;
/** So that a slow search shows as time, not as an incomplete answer. */
const BUDGET_SECONDS = 600;

export const cliffs: Benchmark = {
  name: "cliffs",
  description: `inputs that tend to take quadratic work, each run once at a size and at ${GROWTH} times it`,

  async run(context) {
    const rows = [["", "size", "time", "peak memory", "size", "time", "peak memory", "time ratio", "memory ratio"]];
    const faults: string[] = [];
    let worst = { name: "", ratio: 0 };
    for (const cliff of CLIFFS) {
      const size = cliff.size * context.cliffScale;
      const runs = [await measureOn(cliff, size / GROWTH, context), await measureOn(cliff, size, context)];
      const [small, large] = runs;
      const ratios = [large.seconds / small.seconds, (large.peakBytes ?? NaN) / (small.peakBytes ?? NaN)];
      rows.push([cliff.name, ...runs.flatMap(({ cells }) => cells), ...ratios.map((ratio) => ratio.toFixed(1))]);
      faults.push(...runs.flatMap(({ fault }) => fault ?? []));
      for (const ratio of ratios) if (ratio > worst.ratio) worst = { name: cliff.name, ratio };
    }
    return {
      table: formatTable(rows),
      checks: [checkThat("every answer is right and complete", faults)],
      remark: `The worst growth is that of "${worst.name}".`,
      figures: [atMost(TARGET_RATIO, `Hard inputs: worst growth on ${GROWTH} times the size`, worst.ratio)],
    };
  },
};

async function measureOn(cliff: Cliff, size: number, { scops, scratch, progress }: Context) {
  const label = `${cliff.name}, ${formatCount(size)}`;
  progress(label);
  const [input, output, report] = ["cliff.ttl", "count.csv", "report.json"].map((name) => join(scratch, name));
  await writeFile(input, [PREFIXES, ...cliff.turtle(size)].join("\n"));
  const query = `SELECT (COUNT(*) AS ?count) { ${cliff.pattern} }`;
  const args = ["query", input, "-e", query, "--format", "csv", "--report", report, "--budget", `${BUDGET_SECONDS}`];
  const { seconds, peakBytes } = await measureNode(scops, args, output);
  rmSync(input);

  const [found, expected] = [Number(readFileSync(output, "utf8").split("\n")[1]), cliff.solutions(size)];
  const { complete } = JSON.parse(readFileSync(report, "utf8")) as { readonly complete: boolean };
  const isRight = complete && found === expected;
  return {
    seconds,
    peakBytes,
    cells: [formatCount(size), `${seconds.toFixed(2)} s`, formatMemory(peakBytes)],
    fault: isRight ? undefined : `${label}: ${found} of ${expected} solutions, ${complete ? "complete" : "incomplete"}`,
  };
}
