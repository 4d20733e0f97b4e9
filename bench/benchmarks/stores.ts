import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import type { Benchmark } from "../harness/benchmark.js";
import { checkThat } from "../harness/check.js";
import { measureInTurn } from "../harness/measure.js";
import { formatMeasurements } from "../harness/table.js";
import { scopsQuerying } from "../systems/scops.js";
import { answerDigests, scopsQueryingIn } from "../systems/scops-in-store.js";

const EMBEDDED = ["oxigraph", "sqlite"];

export const stores: Benchmark = {
  name: "stores",
  description: "loading, reasoning and querying inside each outside store, beside the default in memory",

  async run(context) {
    const ownContext = () => ({ ...context, scratch: mkdtempSync(join(context.scratch, "store-")) });
    const names = context.stores ?? EMBEDDED.filter((name) => !context.without.includes(name));
    const inMemory = { ...scopsQuerying(context), label: "in memory" };
    const inStores = names.map((name) => {
      const own = ownContext();
      return { ...scopsQueryingIn(name, own), digests: () => answerDigests(own) };
    });
    const measurements = await measureInTurn([inMemory, ...inStores], context.runs, context.progress);

    const expected = [...answerDigests(context)];
    const differences = inStores.flatMap(({ label, digests }) => {
      const found = digests();
      return expected.filter(([query, digest]) => found.get(query) !== digest).map(([query]) => `${label}: ${query}`);
    });
    const incomplete = [inMemory, ...inStores].filter((command) => command.checkComplete().kind !== "passed");
    const secondsInMemory = measurements.get(inMemory)?.seconds ?? NaN;
    const ratios = inStores.map((store) => (measurements.get(store)?.seconds ?? NaN) / secondsInMemory);
    const span = `${Math.min(...ratios).toFixed(1)} to ${Math.max(...ratios).toFixed(1)}`;
    return {
      table: formatMeasurements(measurements, inMemory, "ratio to memory"),
      checks: [
        checkThat("every store gives the answers of the default", differences),
        checkThat(
          "every result is complete",
          incomplete.map(({ label }) => label),
        ),
      ],
      figures: [],
      remark: `The stores take ${span} times as long as the default. A server's memory is not counted.`,
    };
  },
};
