import type { Quad } from "@rdfjs/types";
import type { KnowledgeBase, Proof } from "scops";
import type { Benchmark } from "../harness/benchmark.js";
import { checkThat } from "../harness/check.js";
import { atMost } from "../harness/figure.js";
import { median, timeOf } from "../harness/measure.js";
import { formatCount, formatMilliseconds, formatTable } from "../harness/table.js";
import { importLibrary } from "../systems/scops.js";

const TARGET_MILLISECONDS = 50;
const FACTS_PER_KIND = 20;
const TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

export const explain: Benchmark = {
  name: "explain",
  description: "explaining inferred facts of every class and property, each for the first time",

  async run(context) {
    const { workload, progress } = context;
    progress("Materialising");
    const { KnowledgeBase } = await importLibrary(context);
    const kb = await KnowledgeBase.open();
    await kb.load([workload.ontology, workload.data]);
    const samples = await sampleInferences(kb);

    progress(`Explaining facts of ${samples.size} classes and properties`);
    const faults: string[] = [];
    const rows: string[][] = [];
    const all: number[] = [];
    for (const [kind, facts] of samples) {
      const times: number[] = [];
      const sizes: number[] = [];
      const explainOne = async (fact: string) => {
        const explanation = await kb.explain(fact);
        if (explanation.kind === "entailed") sizes.push(sizeOf(explanation.proof));
        else faults.push(`${fact} is ${explanation.kind}`);
      };
      for (const fact of facts) times.push(await timeOf(() => explainOne(fact)));
      const shown = [median(times), Math.max(...times)].map((time) => formatMilliseconds(time));
      rows.push([kind.replace(/.*[#/]/, ""), formatCount(facts.length), formatCount(Math.max(...sizes)), ...shown]);
      all.push(...times);
    }
    await kb.close();

    const [first, ...later] = all;
    return {
      table: formatTable([["class or property", "facts", "largest proof", "median", "slowest"], ...rows]),
      checks: [checkThat("every inferred fact has a proof", faults)],
      remark:
        `The first explanation, which loads the code, takes ${formatMilliseconds(first)}. ` +
        `Of the others, the median takes ${formatMilliseconds(median(later))}.`,
      figures: [atMost(TARGET_MILLISECONDS, "Explaining a fact: most milliseconds", Math.max(...later))],
    };
  },
};

/** By class or property, inferred triples of three IRIs, spread evenly over all that there are. */
async function sampleInferences(kb: KnowledgeBase): Promise<Map<string, string[]>> {
  const forEachInference = async (visit: (kind: string, quad: Quad) => void) => {
    for await (const quad of await kb.export({ inferredOnly: true })) {
      if (quad.subject.termType !== "NamedNode" || quad.object.termType !== "NamedNode") continue;
      visit(quad.predicate.value === TYPE ? quad.object.value : quad.predicate.value, quad);
    }
  };
  const counts = new Map<string, number>();
  await forEachInference((kind) => counts.set(kind, (counts.get(kind) ?? 0) + 1));

  const left = new Map(counts);
  const samples = new Map([...counts.keys()].map((kind): [string, string[]] => [kind, []]));
  await forEachInference((kind, { subject, predicate, object }) => {
    const position = left.get(kind) ?? 0;
    left.set(kind, position - 1);
    if (position % Math.ceil((counts.get(kind) ?? 0) / FACTS_PER_KIND) !== 0) return;
    samples.get(kind)?.push(`<${subject.value}> <${predicate.value}> <${object.value}>`);
  });
  return samples;
}

function sizeOf({ premises }: Proof): number {
  return premises.reduce((size, premise) => size + sizeOf(premise), 1);
}
