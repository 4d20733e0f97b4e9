import { spawnSync } from "node:child_process";
import { closeSync, createReadStream, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { factOf, type FactCounts } from "../harness/fact-counts.js";
import { type Contender, measureProgram } from "../harness/measure.js";
import { forEachTriple, TermNumbers } from "../harness/triples.js";

const BUFFERED_CHARACTERS = 2 ** 16;

export function isGringoInstalled(): boolean {
  return spawnSync("gringo", ["--version"]).status === 0;
}

export interface Grounding extends Contender {
  /** Counts the atoms of the last run. */
  countFacts(): Promise<FactCounts>;
}

/** Converts the RDF files beforehand, so gringo is not timed for parsing RDF or for numbering terms. */
export async function gringoGrounding(rules: string, rdfFiles: readonly string[], scratch: string): Promise<Grounding> {
  const facts = join(scratch, "gringo-facts.lp");
  const model = join(scratch, "gringo-model.lp");
  await writeFacts(rdfFiles, facts);
  return {
    label: "gringo: reason over numbered facts, write",
    run: () => measureProgram("gringo", ["--text", "--warn=none", rules, facts], model),
    countFacts: () => countAtoms(model),
  };
}

async function writeFacts(rdfFiles: readonly string[], target: string): Promise<void> {
  const numbers = new TermNumbers();
  const output = openSync(target, "w");
  let buffered = "";
  try {
    for (const file of rdfFiles) {
      await forEachTriple(file, (triple) => {
        const fact = factOf(triple);
        if (fact === undefined) return;
        buffered += `${fact.predicate}(${fact.terms.map((term) => numbers.of(term)).join(",")}).\n`;
        if (buffered.length < BUFFERED_CHARACTERS) return;
        writeFileSync(output, buffered);
        buffered = "";
      });
    }
    writeFileSync(output, buffered);
  } finally {
    closeSync(output);
  }
}

/** Leaves out gringo's own atoms, which start with `#`, and helper predicates, which start with neither c nor p. */
async function countAtoms(model: string): Promise<FactCounts> {
  const counts = new Map<string, number>();
  for await (const line of createInterface({ input: createReadStream(model) })) {
    const predicate = /^[cp]\w*(?=\()/.exec(line)?.[0];
    if (predicate !== undefined) counts.set(predicate, (counts.get(predicate) ?? 0) + 1);
  }
  return counts;
}
