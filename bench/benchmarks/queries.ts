import { createWriteStream, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Benchmark } from "../harness/benchmark.js";
import { checkThat } from "../harness/check.js";
import { atLeast, type Figure } from "../harness/figure.js";
import { median, timeOf } from "../harness/measure.js";
import { formatCount, formatMilliseconds, formatTable } from "../harness/table.js";
import { importLibrary } from "../systems/scops.js";

/** A query is repeated for this long in each run, so that a quick one gets many samples. */
const MILLISECONDS_PER_RUN = 100;

/** Parses and answers a query, and gives the whole result as one string of SPARQL JSON. */
type Answering = () => string | Promise<string>;

interface Timing {
  readonly rows: number;
  readonly milliseconds: number;
}

export const queries: Benchmark = {
  name: "queries",
  description: "each query, warm, from its text to SPARQL JSON, beside Oxigraph on the same materialised triples",

  async run(context) {
    const { workload, progress } = context;
    if (context.without.includes("oxigraph")) {
      const checks = [{ kind: "skipped", message: "Oxigraph is left out, as asked" } as const];
      return { table: "", checks, figures: [] };
    }

    progress("Materialising");
    const { KnowledgeBase } = await importLibrary(context);
    const kb = await KnowledgeBase.open();
    await kb.load([workload.ontology, workload.data]);
    const materialisation = join(context.scratch, "materialisation.nt");
    await pipeline((await kb.export()).serialise("ntriples"), createWriteStream(materialisation));
    progress("Loading Oxigraph");
    const { loadOxigraph } = await import("../systems/oxigraph-store.js");
    const store = loadOxigraph(materialisation);

    const lines = [];
    for (const file of workload.queries) {
      const name = basename(file, ".rq");
      progress(`Query ${name}`);
      const text = readFileSync(file, "utf8");
      const { complete } = (await kb.select(text)).completeness;
      const [scops, oxigraph] = await timeInTurn(context.runs, [
        async () => (await kb.select(text)).toText("json"),
        () => store.query(text, { results_format: "application/sparql-results+json" }) as string,
      ]);
      lines.push({ name, complete, scops, oxigraph, speedUp: oxigraph.milliseconds / scops.milliseconds });
    }
    await kb.close();

    const rows = lines.map(({ name, scops, oxigraph, speedUp }) => [
      name,
      formatCount(scops.rows),
      formatMilliseconds(scops.milliseconds),
      formatMilliseconds(oxigraph.milliseconds),
      speedUp.toFixed(2),
    ]);
    const differences = lines
      .filter(({ scops, oxigraph }) => scops.rows !== oxigraph.rows)
      .map(({ name, scops, oxigraph }) => `${name}: Scops ${scops.rows}, Oxigraph ${oxigraph.rows}`);
    const incomplete = lines.filter(({ complete }) => !complete).map(({ name }) => name);
    const figures = figuresOf(lines.map(({ speedUp }) => speedUp));
    return {
      table: formatTable([["", "rows", "Scops", "Oxigraph", "times faster"], ...rows]),
      checks: [checkThat("the row counts agree", differences), checkThat("every result is complete", incomplete)],
      figures,
    };
  },
};

function figuresOf(speedUps: readonly number[]): Figure[] {
  const label = "Warm queries: speed / Oxigraph's";
  return [
    atLeast(5, `${label}, geometric mean`, geometricMean(speedUps)),
    atLeast(1, `${label}, the worst`, Math.min(...speedUps)),
  ];
}

/** The answer that is counted and the first run warm each system up, and are not timed. */
async function timeInTurn(runs: number, systems: readonly Answering[]): Promise<Timing[]> {
  const rows: number[] = [];
  for (const answer of systems) rows.push(countRows(await answer()));
  const samples = systems.map((): number[] => []);
  for (let run = 0; run <= runs; run++) {
    for (const [at, answer] of systems.entries()) {
      const end = performance.now() + MILLISECONDS_PER_RUN;
      do {
        const milliseconds = await timeOf(answer);
        if (run > 0) samples[at].push(milliseconds);
      } while (performance.now() < end);
    }
  }
  return samples.map((times, at) => ({ rows: rows[at], milliseconds: median(times) }));
}

function countRows(json: string): number {
  return (JSON.parse(json) as { results: { bindings: unknown[] } }).results.bindings.length;
}

function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
