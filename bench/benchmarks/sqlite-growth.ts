import { statSync } from "node:fs";
import type { Benchmark, Context } from "../harness/benchmark.js";
import { atMost } from "../harness/figure.js";
import { inGeneratedWorkload, measureSizes, type Size, SIZE_HEADINGS, sizeRow } from "../harness/sizes.js";
import { formatMemory, formatTable, MEGABYTE } from "../harness/table.js";
import { scopsQueryingIn, sqliteFileOf } from "../systems/scops-in-store.js";

/** The sizes, as shares of `--universities`. */
const SHARES = [0.1, 0.3, 1];

export const sqliteGrowth: Benchmark = {
  name: "sqlite-growth",
  description: "loading, reasoning and querying in SQLite, on a growing number of generated universities",

  async run(context) {
    const counts = SHARES.map((share) => Math.max(1, Math.round(share * context.campus.universities)));
    const commands = [];
    for (const count of new Set(counts)) commands.push(await inGeneratedWorkload(context, count, queryingInSqlite));
    const sizes = await measureSizes(commands, context);

    const rows = commands.map(({ file }, at) => [...sizeRow(sizes[at]), formatMemory(statSync(file).size)]);
    const pace = ({ seconds, triples }: Size) => seconds / triples;
    const slowing = pace(sizes[sizes.length - 1]) / pace(sizes[0]);
    const peak = Math.max(...sizes.map(({ peakBytes }) => peakBytes)) / MEGABYTE;
    const figures = [
      atMost(1.3, "SQLite: time per triple, largest / smallest", slowing),
      atMost(400, "SQLite: peak memory in MB", peak),
    ];
    return {
      table: formatTable([[...SIZE_HEADINGS, "file"], ...rows]),
      checks: commands.map((command) => command.checkComplete()),
      figures,
    };
  },
};

function queryingInSqlite(context: Context) {
  return { ...scopsQueryingIn("sqlite", context), file: sqliteFileOf(context) };
}
