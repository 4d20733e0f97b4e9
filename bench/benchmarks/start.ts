import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Benchmark } from "../harness/benchmark.js";
import { checkThat } from "../harness/check.js";
import { atMost } from "../harness/figure.js";
import { type Contender, measureInTurn, measureProgram } from "../harness/measure.js";
import { formatTable } from "../harness/table.js";

const TARGET_RATIO = 4;
const TARGET_EXTRA_SECONDS = 0.1;

const DATA = `PREFIX : <http://example.org/>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
:Cat rdfs:subClassOf :Animal .
:tom a :Cat .
`;
const QUERY = "SELECT ?x { ?x a :Animal }";
const ANSWER = "?x\n<http://example.org/tom>\n";

export const start: Benchmark = {
  name: "start",
  description: "a tiny query from a cold start, beside a Node that does nothing",

  async run({ scops, scratch, runs, progress }) {
    const [data, output] = ["tiny.ttl", "tiny.tsv"].map((name) => join(scratch, name));
    writeFileSync(data, DATA);
    // Node reads these certificates as it starts, which would loosen the target.
    const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
    const node = (label: string, args: readonly string[], file?: string): Contender => ({
      label,
      run: () => measureProgram(process.execPath, args, file, env),
    });
    const bare = node("node -e 0", ["-e", "0"]);
    const query = node("scops query", [scops, "query", data, "-e", QUERY], output);
    const measurements = await measureInTurn([bare, query], runs, progress);

    const secondsOf = (contender: Contender) => measurements.get(contender)?.seconds ?? NaN;
    const timeOf = (contender: Contender) => `${secondsOf(contender).toFixed(3)} s`;
    const limit = TARGET_RATIO * secondsOf(bare) + TARGET_EXTRA_SECONDS;
    const answer = readFileSync(output, "utf8");
    return {
      table: formatTable([["", "time"], ...[bare, query].map((contender) => [contender.label, timeOf(contender)])]),
      checks: [checkThat("the query finds the one inferred answer", answer === ANSWER ? [] : [`it gives ${answer}`])],
      figures: [atMost(limit, "A tiny query from a cold start: seconds", secondsOf(query))],
    };
  },
};
