import { mkdtempSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Benchmark, Context } from "../harness/benchmark.js";
import { measureInTurn } from "../harness/measure.js";
import { againstTarget, formatCount, formatMemory, formatTable, MEGABYTE } from "../harness/table.js";
import { generatedWorkload } from "../harness/workload.js";
import { scopsQueryingIn, sqliteFileOf } from "../systems/scops-in-store.js";

/** The sizes, as shares of `--universities`. */
const SHARES = [0.1, 0.3, 1];
const TARGET_MEGABYTES = 400;
const TARGET_RATIO = 1.3;

export const sqliteGrowth: Benchmark = {
  name: "sqlite-growth",
  description: "loading, reasoning and querying in SQLite, on a growing number of generated universities",

  async run(context) {
    const { campus } = context;
    if (campus === undefined) {
      const checks = [{ kind: "skipped", message: "given files cannot be grown" } as const];
      return { table: "", checks, verdict: "The target is not measured without generated data." };
    }
    const commands = [];
    for (const universities of new Set(SHARES.map((share) => Math.max(1, Math.round(share * campus.universities))))) {
      commands.push(await queryingGenerated(context, universities, campus.seed));
    }
    const measurements = await measureInTurn(commands, context.runs, context.progress);

    const sizes = commands.map((command) => {
      const { counts } = JSON.parse(readFileSync(command.reportFile, "utf8")) as { counts: { triples: number } };
      const { seconds = NaN, peakBytes = NaN } = measurements.get(command) ?? {};
      return { ...command, triples: counts.triples, seconds, peakBytes, pace: (1e6 * seconds) / counts.triples };
    });
    const rows = sizes.map(({ label, triples, seconds, pace, peakBytes, file }) => [
      label,
      formatCount(triples),
      `${seconds.toFixed(1)} s`,
      `${pace.toFixed(1)} s`,
      formatMemory(peakBytes),
      formatMemory(statSync(file).size),
    ]);
    const ratio = sizes[sizes.length - 1].pace / sizes[0].pace;
    const peak = Math.max(...sizes.map(({ peakBytes }) => peakBytes));
    const isLinear = ratio <= TARGET_RATIO;
    const timeTarget = sizes.length > 1 ? againstTarget(isLinear, `at most ${TARGET_RATIO}`) : "there is only one size";
    const memoryTarget = againstTarget(peak < TARGET_MEGABYTES * MEGABYTE, `under ${TARGET_MEGABYTES} MB`);
    return {
      table: formatTable([["", "triples", "time", "for a million", "peak memory", "file"], ...rows]),
      checks: commands.map((command) => command.checkComplete()),
      verdict:
        `A triple of the largest takes ${ratio.toFixed(2)} times as long as one of the smallest (${timeTarget}). ` +
        `The highest peak is ${formatMemory(peak)} (${memoryTarget}).`,
    };
  },
};

async function queryingGenerated(context: Context, universities: number, seed: number) {
  const workload = await generatedWorkload(universities, seed);
  const own = { ...context, workload, scratch: mkdtempSync(join(context.scratch, "size-")) };
  return { ...scopsQueryingIn("sqlite", own), label: workload.description, file: sqliteFileOf(own) };
}
