import type { Inference, Knowledge } from "../../engine/answering/knowledge.js";
import { assertedProof, explainClash, explainTriple, terminologicalProof } from "../../engine/explanation/explain.js";
import type { Explanation } from "../../engine/explanation/proof.js";
import { findsClash } from "../../engine/explanation/quick-clash.js";
import { deadlineAfter, Pacer, type Task } from "../../support/task.js";
import { materialised } from "../check/check-database.js";
import type { Database } from "../database.js";
import type { CheckOptions } from "../library/types.js";
import { readFact } from "./read-fact.js";

type Explain = (knowledge: Knowledge, inference: Inference, deadline: number) => Task<Explanation>;

/** Why a triple follows. `fact` spells it as SPARQL does, and may use the inputs' prefixes. */
export async function explainFact(database: Database, fact: string, options: CheckOptions = {}): Promise<Explanation> {
  options.signal?.throwIfAborted();
  const triple = readFact(fact, database.terms.prefixes);
  const proof = assertedProof(triple, database.knowledge);
  if (proof !== undefined) return { kind: "entailed", proof };
  return run(database, options, (...reasoned) => explainTriple(triple, ...reasoned));
}

/** The same for an axiom that the ontology alone entails, without materialising. Undefined for any other triple. */
export async function explainByOntology(database: Database, fact: string): Promise<Explanation | undefined> {
  const { knowledge, terms, timings } = database;
  const triple = readFact(fact, terms.prefixes);
  const search = () => new Pacer().run(terminologicalProof(triple, knowledge, deadlineAfter(database.budget)));
  const proof = await timings.time("explain", search);
  return proof && { kind: "entailed", proof };
}

/** Whether the knowledge base is known or quickly found to be inconsistent, so that it would entail any `fact`. */
export function isFoundInconsistent({ knowledge, terms, timings, budget }: Database, fact: string): Promise<boolean> {
  const task = findsClash(knowledge, readFact(fact, terms.prefixes), budget);
  return timings.time("explain", () => new Pacer().run(task));
}

/** Why the knowledge base has no model. `not-entailed` means that it has one. */
export function explainInconsistency(database: Database, options: CheckOptions = {}): Promise<Explanation> {
  return run(database, options, explainClash);
}

async function run(database: Database, options: CheckOptions, explain: Explain): Promise<Explanation> {
  const pacer = new Pacer(options.signal);
  const { knowledge, secondsLeft } = await pacer.run(materialised(database, options, "entailment"));
  const { inference } = knowledge;
  if (inference === undefined) throw new Error("materialised knowledge has no inference");
  return database.timings.time("explain", () => pacer.run(explain(knowledge, inference, deadlineAfter(secondsLeft))));
}
