import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Scops from "scops";
import type { Check, Context } from "../harness/benchmark.js";
import { type Contender, measureNode } from "../harness/measure.js";

export interface ScopsCommand extends Contender {
  readonly reportFile: string;
  /** Reads the report of the last run. */
  checkComplete(): Check;
}

interface Report {
  readonly complete?: boolean;
  readonly queries?: readonly { readonly name: string; readonly complete: boolean }[];
}

/** The library of the same build as the command line that is measured. */
export function importLibrary({ scops }: Context): Promise<typeof Scops> {
  return import(pathToFileURL(join(dirname(scops), "..", "app", "index.js")).href) as Promise<typeof Scops>;
}

/** `inputs` are arguments in place of the workload's files. */
export function scopsQuerying(context: Context, reasoning?: string, inputs?: readonly string[]): ScopsCommand {
  const { queries } = context.workload;
  const label = `Scops: load, reason${reasoning === undefined ? "" : ` by ${reasoning}`}, ${queries.length} ${queries.length === 1 ? "query" : "queries"}`;
  const output = ["--format", "tsv", "--out-dir", join(context.scratch, "answers")];
  return scopsCommand(
    context,
    label,
    "query",
    [...queries.flatMap((query) => ["-q", query]), ...output],
    reasoning,
    inputs,
  );
}

export function scopsMaterialising(context: Context, outputFile: string): ScopsCommand {
  return scopsCommand(context, "Scops: load, reason, write N-Triples", "materialise", ["-o", outputFile]);
}

function scopsCommand(
  context: Context,
  label: string,
  command: string,
  options: readonly string[],
  reasoning?: string,
  inputs: readonly string[] = [context.workload.ontology, context.workload.data],
): ScopsCommand {
  const reportFile = join(context.scratch, `scops-${command}-${reasoning ?? "default"}.json`);
  const mode = reasoning === undefined ? [] : ["--reasoning", reasoning];
  return {
    label,
    reportFile,
    run: () => measureNode(context.scops, [command, ...inputs, ...options, ...mode, "--report", reportFile]),
    checkComplete: () => checkReport(command, JSON.parse(readFileSync(reportFile, "utf8")) as Report),
  };
}

function checkReport(command: string, { complete, queries = [] }: Report): Check {
  const open = queries.filter((query) => !query.complete).map((query) => query.name);
  if (complete === true && open.length === 0) return { kind: "passed", message: `scops ${command} reports complete` };
  const names = open.length === 0 ? "" : `: ${open.join(", ")}`;
  return { kind: "failed", message: `scops ${command} does not report complete${names}` };
}
