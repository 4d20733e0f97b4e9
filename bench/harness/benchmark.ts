import type { Generation } from "../college/generator.js";
import type { Figure } from "./figure.js";
import type { Workload } from "./workload.js";

export interface Benchmark {
  /** Selects the benchmark on the command line. */
  readonly name: string;
  readonly description: string;
  /** Its generated data is UOBM-shaped, and its own data may be a folder or in any syntax that Scops reads. */
  readonly isBeyondHorn?: boolean;
  run(context: Context): Promise<Outcome>;
}

export interface Context {
  readonly workload: Workload;
  /** The settings for UOBM-shaped data; undefined if the workload is made of given files. */
  readonly generation: Generation | undefined;
  /** The settings for LUBM-shaped data, which a benchmark of several sizes generates even if files are given. */
  readonly campus: { readonly universities: number; readonly seed: number };
  readonly runs: number;
  /** What the sizes of the cliffs are multiplied by. */
  readonly cliffScale: number;
  /** The script of Scops's command line. */
  readonly scops: string;
  /** The names of the peers that are not to be run. */
  readonly without: readonly string[];
  /** Folders of ontologies and queries to rewrite, in place of the workload's. */
  readonly querySuites?: readonly string[];
  /** Ontologies to repair or classify, or folders of them, in place of the workload's. */
  readonly ontologies?: readonly string[];
  /** The outside stores to measure, in place of the embedded ones. */
  readonly stores?: readonly string[];
  /** An empty directory, removed afterwards. */
  readonly scratch: string;
  readonly progress: (message: string) => void;
}

export interface Outcome {
  readonly table: string;
  readonly checks: readonly Check[];
  /** What the table does not show. */
  readonly remark?: string;
  /** The results that have a target. They make the verdict, the summary and the chart. */
  readonly figures: readonly Figure[];
}

/** A failed check makes the timings meaningless, and the exit status 1. */
export interface Check {
  readonly kind: "passed" | "failed" | "skipped";
  readonly message: string;
}
