/** One command on generated data of several sizes. */
import { mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Context } from "./benchmark.js";
import { type Contender, measureInTurn } from "./measure.js";
import { formatCount, formatMemory } from "./table.js";
import { generatedWorkload } from "./workload.js";

export interface Size {
  readonly label: string;
  readonly triples: number;
  readonly seconds: number;
  readonly peakBytes: number;
}

interface Reporting extends Contender {
  readonly reportFile: string;
}

export const SIZE_HEADINGS = ["", "triples", "time", "for a million", "peak memory"];

export async function inGeneratedWorkload<Command extends Reporting>(
  context: Context,
  universities: number,
  commandIn: (own: Context) => Command,
): Promise<Command> {
  context.progress(`Generating ${universities} universities`);
  const workload = await generatedWorkload(universities, context.campus.seed);
  const own = { ...context, workload, scratch: mkdtempSync(join(context.scratch, "size-")) };
  return { ...commandIn(own), label: workload.description };
}

export async function measureSizes(commands: readonly Reporting[], { runs, progress }: Context): Promise<Size[]> {
  const measurements = await measureInTurn(commands, runs, progress);
  return commands.map((command) => {
    const { counts } = JSON.parse(readFileSync(command.reportFile, "utf8")) as { counts: { triples: number } };
    const { seconds = NaN, peakBytes = NaN } = measurements.get(command) ?? {};
    return { label: command.label, triples: counts.triples, seconds, peakBytes };
  });
}

export function sizeRow({ label, triples, seconds, peakBytes }: Size): string[] {
  const pace = (1e6 * seconds) / triples;
  return [label, formatCount(triples), `${seconds.toFixed(2)} s`, `${pace.toFixed(2)} s`, formatMemory(peakBytes)];
}
