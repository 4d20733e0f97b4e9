import { readFileSync } from "node:fs";
import { basename, join, parse } from "node:path";
import type { Benchmark, Check, Context } from "../harness/benchmark.js";
import { atMost } from "../harness/figure.js";
import { type Contender, measureInTurn, measureNode } from "../harness/measure.js";
import { ontologiesAt } from "../harness/ontology-files.js";
import { formatCount, formatTable } from "../harness/table.js";

const MEASURES = ["complexOccurrences", "complexConcepts", "size"] as const;
type Measures = Readonly<Record<(typeof MEASURES)[number], number>>;

interface Report {
  readonly complete: boolean;
  readonly before: Measures;
  readonly after: Measures;
}

interface Published {
  readonly before: Measures;
  readonly ratios: Measures;
}

/** Table 2 of "Simplifying Description Logic Ontologies" (Nikitina and Schewe), by the name of the file. */
const PUBLISHED: ReadonlyMap<string, Published> = new Map([
  ["galen", published([5368, 2475, 13285], [0.83, 0.97, 0.91])],
  ["dolce-lite", published([49, 46, 497], [0.92, 0.98, 0.66])],
  ["wine", published([262, 141, 677], [0.89, 0.98, 0.93])],
  ["generations", published([46, 22, 71], [0.65, 1, 0.9])],
]);

const TARGET_SECONDS = 60;

export const minimise: Benchmark = {
  name: "minimise",
  description: "the reductions of minimisation, beside the published ones",

  async run(context) {
    const results = [];
    for (const file of (context.ontologies ?? [context.workload.ontology]).flatMap(ontologiesAt)) {
      results.push(await measureOn(file, context));
    }
    const headings = ["", "occurrences", "ratio", "complex concepts", "ratio", "size", "ratio", "time", "input"];
    const slowest = Math.max(...results.map(({ seconds }) => seconds));
    return {
      table: formatTable([headings, ...results.flatMap(({ rows }) => rows)]),
      checks: results.map(({ check }) => check),
      figures: [
        ...results.flatMap(({ figure }) => figure ?? []),
        atMost(TARGET_SECONDS, "Minimising: most seconds", slowest),
      ],
    };
  },
};

async function measureOn(file: string, { scops, scratch, runs, progress }: Context) {
  const [output, report] = ["minimised.ofn", "minimised.json"].map((name) => join(scratch, name));
  const contender: Contender = {
    label: `${basename(file)}: Scops`,
    run: () => measureNode(scops, ["minimise", file, "--report", report], output),
  };
  const seconds = (await measureInTurn([contender], runs, progress)).get(contender)?.seconds ?? NaN;
  const { complete, before, after } = JSON.parse(readFileSync(report, "utf8")) as Report;
  const ratios = measures(MEASURES.map((measure) => (before[measure] === 0 ? 1 : after[measure] / before[measure])));

  const paper = PUBLISHED.get(parse(file).name.toLowerCase());
  const rows = [[`${basename(file)}: Scops`, ...cellsOf({ before, ratios }), `${seconds.toFixed(2)} s`, ""]];
  if (paper !== undefined)
    rows.push([`${basename(file)}: paper`, ...cellsOf(paper), "", likeness(before, paper.before)]);
  const message = `${basename(file)}: the result is equivalent, and ${complete ? "no" : "some"} change is undecided`;
  const check: Check = { kind: complete ? "passed" : "failed", message };
  const figure = paper && atMost(paper.ratios.size, `Minimising ${basename(file)}: size after / before`, ratios.size);
  return { rows, seconds, check, figure };
}

/** The paper does not say how it extends the size beyond EL, so only the complex concepts can tell its files. */
function likeness(ours: Measures, theirs: Measures): string {
  const differences = [
    ours.complexOccurrences - theirs.complexOccurrences,
    ours.complexConcepts - theirs.complexConcepts,
  ];
  // A nested conjunction is one concept here, and two there.
  return differences.every((difference) => Math.abs(difference) <= 1) ? "counts agree" : "not the paper's file";
}

function cellsOf({ before, ratios }: Published): string[] {
  return MEASURES.flatMap((measure) => [formatCount(before[measure]), ratios[measure].toFixed(2)]);
}

function published(before: readonly number[], ratios: readonly number[]): Published {
  return { before: measures(before), ratios: measures(ratios) };
}

function measures([complexOccurrences, complexConcepts, size]: readonly number[]): Measures {
  return { complexOccurrences, complexConcepts, size };
}
