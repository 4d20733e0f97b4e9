import { closeSync, fsyncSync, openSync, readFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import type { Quad, Term } from "@rdfjs/types";
import { DataFactory } from "n3";
import type { KnowledgeBase } from "scops";
import { BenchError } from "../harness/bench-error.js";
import type { Benchmark, Context } from "../harness/benchmark.js";
import { checkThat } from "../harness/check.js";
import { atMost } from "../harness/figure.js";
import { median, timeOf } from "../harness/measure.js";
import { formatCount, formatMilliseconds, formatTable } from "../harness/table.js";
import { forEachTriple } from "../harness/triples.js";
import { importLibrary } from "../systems/scops.js";

const TARGET_RATIO = 0.01;
const STUDENTS_PER_RUN = 20;
const PAGE_BYTES = 4096;

export const update: Benchmark = {
  name: "update",
  description: "inserting one student into a file and deleting it again, durably, beside materialising afresh",

  async run(context) {
    const { workload, scratch, progress } = context;
    const fresh = await materialiseAfresh(context);

    progress("Storing the knowledge base");
    const { KnowledgeBase } = await importLibrary(context);
    const kb = await KnowledgeBase.open({ file: join(scratch, "update.db") });
    await kb.load([workload.ontology, workload.data]);
    const original = await studentTriples(kb, context);
    const rounds = context.runs * STUDENTS_PER_RUN;
    progress(`Inserting and deleting ${rounds} copies of ${original[0].subject.value}`);
    const { insertions, deletions, faults } = await insertAndDelete(kb, original, rounds);
    await kb.close();

    const [insertion, deletion] = [median(insertions), median(deletions)];
    const times: [string, number][] = [
      ["materialise afresh from the files", fresh.whole],
      ["  of which reasoning", fresh.reasoning],
      [`insert ${formatCount(original.length)} triples, median of ${rounds}`, insertion],
      ["  slowest", Math.max(...insertions)],
      [`delete them, median of ${rounds}`, deletion],
      ["  slowest", Math.max(...deletions)],
      ["write one page and fsync", await timeFsync(join(scratch, "fsync"), rounds)],
    ];
    const rows = times.map(([label, time]) => [
      label,
      formatMilliseconds(time),
      (time / fresh.whole).toFixed(4),
      (time / fresh.reasoning).toFixed(4),
    ]);
    const slower = Math.max(insertion, deletion);
    return {
      table: formatTable([["", "time", "ratio to afresh", "ratio to its reasoning"], ...rows]),
      checks: [checkThat("each copy gets the original's classes, and leaves nothing behind", faults)],
      figures: [atMost(TARGET_RATIO, "One update: time / materialising afresh", slower / fresh.whole)],
    };
  },
};

/** In memory and in this process, so that neither starting up nor saving flatters the ratio. */
async function materialiseAfresh(context: Context): Promise<{ whole: number; reasoning: number }> {
  const { KnowledgeBase } = await importLibrary(context);
  const wholes: number[] = [];
  const reasonings: number[] = [];
  for (let run = 1; run <= context.runs; run++) {
    context.progress(`Run ${run} of ${context.runs}: materialise afresh`);
    const kb = await KnowledgeBase.open();
    const start = performance.now();
    let reasoningStart: number | undefined;
    await kb.load([context.workload.ontology, context.workload.data], {
      onProgress({ phase }) {
        if (phase === "reasoning") reasoningStart ??= performance.now();
      },
    });
    const end = performance.now();
    wholes.push(end - start);
    reasonings.push(end - (reasoningStart ?? start));
    await kb.close();
  }
  return { whole: median(wholes), reasoning: median(reasonings) };
}

/** What the data asserts about one answer to the first query, which in LUBM is a graduate student. */
async function studentTriples(kb: KnowledgeBase, { workload }: Context): Promise<Quad[]> {
  const [query] = workload.queries;
  const result = await kb.select(readFileSync(query, "utf8"));
  const answers = (await result.toArray()).map((solution) => solution[result.variables[0]]);
  const students = new Set(answers.filter((term) => term?.termType === "NamedNode").map((term) => term.value));
  const triples: Quad[] = [];
  await forEachTriple(workload.data, (triple) => {
    const { subject } = triple;
    if (triples.length === 0 ? students.has(subject.value) : subject.equals(triples[0].subject)) triples.push(triple);
  });
  if (triples.length === 0)
    throw new BenchError(`${query}: its first variable must find a subject of the data to copy`);
  return triples;
}

async function insertAndDelete(kb: KnowledgeBase, original: readonly Quad[], rounds: number) {
  const { subject } = original[0];
  const expectedClasses = await classesOf(kb, subject);
  const insertions: number[] = [];
  const deletions: number[] = [];
  const faults = new Set<string>();
  for (let round = 0; round < rounds; round++) {
    const name = DataFactory.namedNode(`${subject.value}-copy${round}`);
    const copy = original.map(({ predicate, object }) => DataFactory.quad(name, predicate, object));
    insertions.push(await timeOf(() => kb.add(copy)));
    const classes = await classesOf(kb, name);
    if (classes !== expectedClasses) faults.add(`a copy is in ${classes}, and the original in ${expectedClasses}`);

    deletions.push(await timeOf(() => kb.delete(copy)));
    const left = [...(await (await kb.match(name)).toArray()), ...(await (await kb.match(null, null, name)).toArray())];
    if (left.length > 0) faults.add(`a copy leaves ${formatCount(left.length)} triples`);
  }
  return { insertions, deletions, faults: [...faults] };
}

async function classesOf(kb: KnowledgeBase, individual: Term): Promise<string> {
  const result = await kb.match(individual, DataFactory.namedNode("http://www.w3.org/1999/02/22-rdf-syntax-ns#type"));
  const classes = (await result.toArray()).map(({ object }) => object.value);
  return classes.sort().join(" ");
}

async function timeFsync(file: string, rounds: number): Promise<number> {
  const descriptor = openSync(file, "w");
  const page = Buffer.alloc(PAGE_BYTES, 1);
  const writePage = () => {
    writeSync(descriptor, page);
    fsyncSync(descriptor);
  };
  const times: number[] = [];
  for (let round = 0; round < rounds; round++) times.push(await timeOf(writePage));
  closeSync(descriptor);
  return median(times);
}
