import { readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { Benchmark } from "../harness/benchmark.js";
import { checkThat } from "../harness/check.js";
import { type Contender, measureInTurn, measureNode } from "../harness/measure.js";
import { againstTarget, formatCount, formatMeasurements, formatMemory } from "../harness/table.js";

const TARGET_RATIO = 0.25;

export const reopen: Benchmark = {
  name: "reopen",
  description: "opening a stored knowledge base and answering the first query, beside loading it",

  async run({ workload, scops, scratch, runs, progress }) {
    const inputs = [workload.ontology, workload.data];
    const [query] = workload.queries;
    const querying = ["query", "-q", query, "--format", "tsv", "--require-complete"];
    const [storedAnswers, freshAnswers] = [join(scratch, "stored.tsv"), join(scratch, "fresh.tsv")];
    let loads = 0;
    const file = () => join(scratch, `${loads}.db`);

    const loading: Contender = {
      label: "load into a new file",
      run() {
        loads++;
        return measureNode(scops, ["load", "--db", file(), ...inputs]);
      },
    };
    const reopening: Contender = {
      label: `reopen and answer ${basename(query, ".rq")}`,
      run: () => measureNode(scops, [...querying, "--db", file()], storedAnswers),
    };
    const measurements = await measureInTurn([loading, reopening], runs, progress);

    progress("Checking the results");
    await measureNode(scops, [...querying, ...inputs], freshAnswers);
    const [stored, fresh] = [rowsIn(storedAnswers), rowsIn(freshAnswers)];
    const claim = `the file of ${formatMemory(statSync(file()).size)} gives the ${formatCount(fresh.length)} rows of a fresh run`;
    const faults = stored.join("\n") === fresh.join("\n") ? [] : [`it gives ${formatCount(stored.length)} other rows`];

    const [load, open] = [...measurements.values()];
    const ratio = open.seconds / load.seconds;
    const target = againstTarget(ratio <= TARGET_RATIO, `at most ${TARGET_RATIO}`);
    return {
      table: formatMeasurements(measurements, loading, "ratio to loading"),
      checks: [checkThat(claim, faults)],
      verdict: `Reopening takes ${ratio.toFixed(2)} of loading (${target}).`,
    };
  },
};

function rowsIn(tsvFile: string): string[] {
  return readFileSync(tsvFile, "utf8").split("\n").slice(1, -1).sort();
}
