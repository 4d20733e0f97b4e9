import { join } from "node:path";
import type { Benchmark, Check, Context } from "../harness/benchmark.js";
import { compareFactCounts, countFacts } from "../harness/fact-counts.js";
import { type Contender, measureInTurn, type Measurement } from "../harness/measure.js";
import { againstTarget, formatCount, formatMeasurements, formatMemory, MEGABYTE } from "../harness/table.js";
import { countDistinctTriples } from "../harness/triples.js";
import { gringoGrounding, isGringoInstalled } from "../systems/gringo.js";
import { type Loading, oxigraphLoading } from "../systems/oxigraph.js";
import { scopsMaterialising, scopsQuerying } from "../systems/scops.js";

/** The target is set for ten universities. */
const TARGET_RATIO = 0.5;
const TARGET_BYTES = 300 * MEGABYTE;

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
    return {
      table: formatMeasurements(measurements, loading, "ratio to Oxigraph's load"),
      checks,
      verdict: judge(measurements.get(querying), measurements.get(loading)),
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

export function judge(scops: Measurement | undefined, oxigraph: Measurement | undefined): string {
  if (scops?.peakBytes === undefined || oxigraph === undefined) return "The target is not measured without Oxigraph.";
  const ratio = scops.seconds / oxigraph.seconds;
  const time = `${ratio.toFixed(2)} of Oxigraph's load time (${against(ratio <= TARGET_RATIO, String(TARGET_RATIO))})`;
  const memoryTarget = against(scops.peakBytes <= TARGET_BYTES, `${formatMemory(TARGET_BYTES)} for ten universities`);
  return `Scops takes ${time} and ${formatMemory(scops.peakBytes)} (${memoryTarget}).`;
}

function against(isMet: boolean, limit: string): string {
  return againstTarget(isMet, `at most ${limit}`);
}
