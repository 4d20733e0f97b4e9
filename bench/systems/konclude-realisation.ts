import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Check, Context } from "../harness/benchmark.js";
import { checkThat } from "../harness/check.js";
import { type Contender, measureNode, measureProgram } from "../harness/measure.js";
import { formatCount } from "../harness/table.js";

/** Konclude 0.7 can hang with a single worker. */
const WORKERS = "2";

/** Konclude hangs now and then, so it is enough that it starts. */
export function isKoncludeInstalled(): boolean {
  const { error, signal } = spawnSync("Konclude", ["-h"], { timeout: 2000, killSignal: "SIGKILL" });
  return error === undefined || signal !== null;
}

export interface Realisation extends Contender {
  /** Konclude's exit status is 0 even if it cannot read its input, so this reads what the last run wrote. */
  checkRealised(): Check;
}

/** Converts the files to one document in functional syntax beforehand, so Konclude is not timed for parsing RDF. */
export async function koncludeRealising({ scops, workload, scratch }: Context): Promise<Realisation> {
  const input = join(scratch, "konclude-input.ofn");
  const output = join(scratch, "konclude-realisation.xml");
  const log = join(scratch, "konclude.log");
  await measureNode(scops, [
    "convert",
    workload.ontology,
    workload.data,
    "--merge-imports",
    "--require-complete",
    "-o",
    input,
  ]);
  return {
    label: "Konclude: load functional syntax, realise, write",
    run() {
      rmSync(output, { force: true });
      return measureProgram("Konclude", ["realization", "-w", WORKERS, "-i", input, "-o", output], log);
    },
    checkRealised() {
      const assertions = existsSync(output) ? readFileSync(output, "utf8").split("<ClassAssertion>").length - 1 : 0;
      const faults = readFileSync(log, "utf8")
        .split("\n")
        .filter((line) => /\{error\}|is inconsistent/.test(line));
      if (assertions === 0) faults.push("it writes no class assertion");
      return checkThat(`Konclude realises the data (${formatCount(assertions)} class assertions)`, faults);
    },
  };
}
