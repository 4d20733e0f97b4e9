import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Benchmark, Context } from "../harness/benchmark.js";
import { checkThat } from "../harness/check.js";
import { atMost } from "../harness/figure.js";
import { measureNode, median } from "../harness/measure.js";
import { casesIn, type RewritingCase, sparqlCases } from "../harness/rewriting-cases.js";
import { formatCount, formatMilliseconds, formatTable } from "../harness/table.js";
import { importLibrary } from "../systems/scops.js";

const TARGET_MILLISECONDS = 100;

interface Report {
  readonly complete: boolean;
  readonly counts: { readonly rules: number; readonly conjunctiveQueries: number };
  readonly milliseconds: { readonly rules: number; readonly ucq: number };
}

export const ucq: Benchmark = {
  name: "ucq",
  description: "each query's UCQ, with unselected variables existential: its size, and the time in a new process",

  async run(context) {
    const lines = [];
    for (const one of await casesOf(context)) {
      context.progress(`Query ${one.name}`);
      const reports: Report[] = [];
      for (let run = 0; run < context.runs; run++) reports.push(await rewrite(one, context));
      const timeFor = (phase: "rules" | "ucq") => median(reports.map(({ milliseconds }) => milliseconds[phase]));
      lines.push({ ...reports[0], name: one.name, rulesTime: timeFor("rules"), ucqTime: timeFor("ucq") });
    }

    const rows = lines.map(({ name, counts, rulesTime, ucqTime }) => [
      name,
      formatCount(counts.rules),
      formatMilliseconds(rulesTime),
      formatCount(counts.conjunctiveQueries),
      formatMilliseconds(ucqTime),
    ]);
    const incomplete = lines.filter(({ complete }) => !complete).map(({ name }) => name);
    const slowest = Math.max(...lines.map(({ ucqTime }) => ucqTime));
    return {
      table: formatTable([["", "rules", "time for the rules", "UCQ members", "time for the UCQ"], ...rows]),
      checks: [checkThat("every rewriting is complete", incomplete)],
      figures: [atMost(TARGET_MILLISECONDS, "Rewriting a query: most milliseconds", slowest)],
    };
  },
};

async function casesOf(context: Context): Promise<RewritingCase[]> {
  const { querySuites, workload } = context;
  if (querySuites === undefined) return sparqlCases(workload.ontology, workload.queries);
  const { convert } = await importLibrary(context);
  return (await Promise.all(querySuites.map((folder) => casesIn(folder, convert)))).flat();
}

async function rewrite({ ontology, sparql }: RewritingCase, { scops, scratch }: Context): Promise<Report> {
  const [output, report] = [join(scratch, "rewritten.rq"), join(scratch, "report.json")];
  const options = ["--existential", "unselected", "-o", output, "--report", report];
  await measureNode(scops, ["rewrite", ontology, "-e", sparql, ...options]);
  return JSON.parse(readFileSync(report, "utf8")) as Report;
}
