import { join } from "node:path";
import type { Benchmark, Check, Context } from "../harness/benchmark.js";
import { compareFactCounts, countFacts } from "../harness/fact-counts.js";
import { atMost, type Figure } from "../harness/figure.js";
import { type Contender, measureInTurn, type Measurement } from "../harness/measure.js";
import { formatCount, formatMeasurements, MEGABYTE } from "../harness/table.js";
import { countDistinctTriples } from "../harness/triples.js";
import { gringoGrounding, isGringoInstalled } from "../systems/gringo.js";
import { type Loading, oxigraphLoading } from "../systems/oxigraph.js";
import { scopsMaterialising, scopsQuerying } from "../systems/scops.js";

/** What a peer adds to the benchmark: processes to measure, and checks on what they leave behind. */
interface Comparison {
  readonly contenders: readonly Contender[];
  check(): Promise<Check[]>;
}

export const load: Benchmark = {
  name: "load",
  description: "loading, reasoning and querying in one process, beside Oxigraph and gringo",

  async run(context) {
    const querying = scopsQuerying(context);
    const loading = oxigraphLoading(context.workload.data, context.scratch);
    const comparisons = [besideOxigraph(context, loading), await besideGringo(context)];
    const contenders = [querying, ...comparisons.flatMap((comparison) => comparison.contenders)];
    const measurements = await measureInTurn(contenders, context.runs, context.progress);

    context.progress("Checking the results");
    const checks = [querying.checkComplete()];
    for (const comparison of comparisons) checks.push(...(await comparison.check()));
    const figures = figuresOf(measurements.get(querying), measurements.get(loading));
    return {
      table: formatMeasurements(measurements, loading, "ratio to Oxigraph's load"),
      checks,
      figures,
    };
  },
};

function besideOxigraph({ without, workload }: Context, loading: Loading): Comparison {
  if (without.includes("oxigraph")) return leftOut("Oxigraph is left out, as asked");
  return {
    contenders: [loading],
    async check() {
      const asserted = await countDistinctTriples(workload.data);
      const stored = loading.storeSize();
      const message = `Oxigraph holds ${formatCount(stored)} triples of ${formatCount(asserted)} distinct asserted ones`;
      return [{ kind: stored === asserted ? "passed" : "failed", message }];
    },
  };
}

async function besideGringo(context: Context): Promise<Comparison> {
  const { rules, ontology, data } = context.workload;
  const unchecked = "so the fact counts are not checked";
  if (context.without.includes("gringo")) return leftOut(`gringo is left out, as asked, ${unchecked}`);
  if (rules === undefined) return leftOut(`gringo has no --rules, ${unchecked}`);
  if (!isGringoInstalled()) return leftOut(`gringo is not installed (Debian package gringo), ${unchecked}`);

  context.progress("Converting the data for gringo");
  const grounding = await gringoGrounding(rules, [ontology, data], context.scratch);
  const materialisation = join(context.scratch, "materialisation.nt");
  const materialising = scopsMaterialising(context, materialisation);
  return {
    contenders: [materialising, grounding],
    check: async () => [
      materialising.checkComplete(),
      compareFactCounts(await countFacts(materialisation), await grounding.countFacts()),
    ],
  };
}

function leftOut(message: string): Comparison {
  return { contenders: [], check: () => Promise.resolve([{ kind: "skipped", message }]) };
}

/** The targets are set for ten universities. */
export function figuresOf(scops: Measurement | undefined, oxigraph: Measurement | undefined): Figure[] {
  if (scops?.peakBytes === undefined || oxigraph === undefined) return [];
  return [
    atMost(0.25, "Load, reason, query: time / Oxigraph's load", scops.seconds / oxigraph.seconds),
    atMost(300, "Load, reason, query: peak memory in MB", scops.peakBytes / MEGABYTE),
  ];
}
