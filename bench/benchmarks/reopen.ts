import { readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Benchmark } from "../harness/benchmark.js";
import { checkThat } from "../harness/check.js";
import { atMost } from "../harness/figure.js";
import { type Contender, type Measurement, measureInTurn, measureNode } from "../harness/measure.js";
import { formatCount, formatMeasurements, formatMemory } from "../harness/table.js";

const TARGET_RATIO = 0.25;
const OPENER = fileURLToPath(new URL("../systems/scops-opener.js", import.meta.url));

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
      label: "whole process: load into a new file",
      run() {
        loads++;
        return measureNode(scops, ["load", "--db", file(), ...inputs]);
      },
    };
    const reopening: Contender = {
      label: `whole process: reopen and answer ${basename(query, ".rq")}`,
      run: () => measureNode(scops, [...querying, "--db", file()], storedAnswers),
    };
    const throughLibrary = async (...args: string[]): Promise<Measurement> => {
      const output = join(scratch, "seconds");
      const { peakBytes } = await measureNode(OPENER, args, output);
      return { seconds: Number(readFileSync(output, "utf8")), peakBytes };
    };
    const loadCall: Contender = {
      label: "library: open a new file and load",
      run: () => throughLibrary(join(scratch, `${++loads}.db`), ...inputs),
    };
    const openCall: Contender = { label: "library: open the file", run: () => throughLibrary(file()) };
    const processes = await measureInTurn([loading, reopening], runs, progress);
    const calls = await measureInTurn([loadCall, openCall], runs, progress);

    progress("Checking the results");
    await measureNode(scops, [...querying, ...inputs], freshAnswers);
    const [stored, fresh] = [rowsIn(storedAnswers), rowsIn(freshAnswers)];
    const claim = `the file of ${formatMemory(statSync(file()).size)} gives the ${formatCount(fresh.length)} rows of a fresh run`;
    const faults = stored.join("\n") === fresh.join("\n") ? [] : [`it gives ${formatCount(stored.length)} other rows`];

    return {
      table: [
        formatMeasurements(calls, loadCall, "ratio to loading"),
        formatMeasurements(processes, loading, "ratio to loading"),
      ].join("\n\n"),
      checks: [checkThat(claim, faults)],
      figures: [
        atMost(TARGET_RATIO, "Reopening / loading: the library's call", shareOf(calls)),
        atMost(TARGET_RATIO, "Reopening / loading: with Node's start and a query", shareOf(processes)),
      ],
    };
  },
};

function shareOf(measurements: ReadonlyMap<Contender, Measurement>): number {
  const [load, open] = measurements.values();
  return open.seconds / load.seconds;
}

function rowsIn(tsvFile: string): string[] {
  return readFileSync(tsvFile, "utf8").split("\n").slice(1, -1).sort();
}
