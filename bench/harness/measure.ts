import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BenchError } from "./bench-error.js";
import { highWaterMark, PEAK_FILE_VARIABLE } from "./peak-memory.js";

const PRELOAD = new URL("./peak-memory-preload.js", import.meta.url);
const POLL_MILLISECONDS = 20;
const KEPT_ERROR_CHARACTERS = 4000;

export interface Measurement {
  /** Wall-clock time of the whole process. */
  readonly seconds: number;
  /** Resident memory; undefined where the operating system does not tell. */
  readonly peakBytes: number | undefined;
}

export interface Contender {
  readonly label: string;
  run(): Promise<Measurement>;
}

/** Runs the contenders in turn, so that a machine's slow spell hits all alike. Gives median time and highest peak. */
export async function measureInTurn(
  contenders: readonly Contender[],
  runs: number,
  progress: (message: string) => void,
): Promise<Map<Contender, Measurement>> {
  const samples = new Map(contenders.map((contender): [Contender, Measurement[]] => [contender, []]));
  for (let run = 1; run <= runs; run++) {
    for (const [contender, measurements] of samples) {
      progress(`Run ${run} of ${runs}: ${contender.label}`);
      measurements.push(await contender.run());
    }
  }
  return new Map([...samples].map(([contender, measurements]) => [contender, summarise(measurements)]));
}

function summarise(measurements: readonly Measurement[]): Measurement {
  const peaks = measurements.flatMap(({ peakBytes }) => peakBytes ?? []);
  return {
    seconds: median(measurements.map(({ seconds }) => seconds)),
    peakBytes: peaks.length === 0 ? undefined : Math.max(...peaks),
  };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** Measures a Node script. The peaks of any Node processes that it starts are added to its own. */
export async function measureNode(script: string, args: readonly string[], outputFile?: string): Promise<Measurement> {
  const directory = mkdtempSync(join(tmpdir(), "scops-peak-"));
  const peakFile = join(directory, "bytes");
  const env = {
    ...process.env,
    NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ""} --import=${PRELOAD.href}`,
    [PEAK_FILE_VARIABLE]: peakFile,
  };
  try {
    const { seconds } = await measureProgram(process.execPath, [script, ...args], outputFile, env);
    const peaks = readFileSync(peakFile, "utf8").trim().split("\n").map(Number);
    return { seconds, peakBytes: peaks.reduce((sum, bytes) => sum + bytes) };
  } finally {
    rmSync(directory, { recursive: true });
  }
}

/** Measures any program, whose standard output goes to `outputFile`. Its peak is read from /proc while it runs. */
export async function measureProgram(
  program: string,
  args: readonly string[],
  outputFile?: string,
  env = process.env,
): Promise<Measurement> {
  const output = outputFile === undefined ? "ignore" : openSync(outputFile, "w");
  const start = performance.now();
  const child = spawn(program, args, { env, stdio: ["ignore", output, "pipe"] });
  let errors = "";
  child.stderr?.setEncoding("utf8").on("data", (text: string) => {
    errors = (errors + text).slice(-KEPT_ERROR_CHARACTERS);
  });
  let peakBytes: number | undefined;
  const poll = setInterval(() => {
    if (child.pid !== undefined) peakBytes = highWaterMark(child.pid) ?? peakBytes;
  }, POLL_MILLISECONDS);
  try {
    await once(child, "close");
    const seconds = (performance.now() - start) / 1000;
    if (child.exitCode === 0) return { seconds, peakBytes };
    const ending = child.signalCode ?? `status ${child.exitCode}`;
    throw new BenchError(`${[program, ...args].join(" ")}\nended with ${ending}:\n${errors.trimEnd()}`);
  } finally {
    clearInterval(poll);
    if (output !== "ignore") closeSync(output);
  }
}

/** The milliseconds that some work takes in this process. */
export async function timeOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
