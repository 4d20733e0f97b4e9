import type { Benchmark } from "../harness/benchmark.js";
import { atMost } from "../harness/figure.js";
import { inGeneratedWorkload, measureSizes, sizeRow, SIZE_HEADINGS } from "../harness/sizes.js";
import { formatTable, MEGABYTE } from "../harness/table.js";
import { scopsQuerying } from "../systems/scops.js";

/** The sizes, as multiples of `--universities`. The targets are set for 10, 50 and 200. */
const FACTORS = [1, 5, 20];

export const growth: Benchmark = {
  name: "growth",
  description: "loading, reasoning and querying in memory, on 5 and 20 times the generated universities",

  async run(context) {
    const counts = FACTORS.map((factor) => factor * context.campus.universities);
    const commands = [];
    for (const count of counts) commands.push(await inGeneratedWorkload(context, count, scopsQuerying));
    const sizes = await measureSizes(commands, context);

    const [small, medium, large] = sizes;
    const [few, more, most] = counts;
    const perTriple = (measure: "seconds" | "peakBytes") =>
      large[measure] / large.triples / (medium[measure] / medium.triples);
    const figures = [
      atMost(5.5, `${more} universities: time / that of ${few}`, medium.seconds / small.seconds),
      atMost(500, `${more} universities: peak memory in MB`, medium.peakBytes / MEGABYTE),
      atMost(1.3, `${most} universities: time per triple / that of ${more}`, perTriple("seconds")),
      atMost(1.3, `${most} universities: memory per triple / that of ${more}`, perTriple("peakBytes")),
    ];
    return {
      table: formatTable([SIZE_HEADINGS, ...sizes.map(sizeRow)]),
      checks: commands.map((command) => command.checkComplete()),
      figures,
    };
  },
};
