import type { Explanation } from "../../engine/explanation/proof.js";
import { factOf, leafOf } from "../../engine/explanation/statement.js";
import { TripleLookup } from "../../store/triple-lookup.js";
import type { Database } from "../database.js";
import { readFact } from "./read-fact.js";

/** Why a triple follows. `fact` spells it as SPARQL does, and may use the inputs' prefixes. */
export async function explainFact(
  database: Database,
  fact: string,
  options: { signal?: AbortSignal } = {},
): Promise<Explanation> {
  options.signal?.throwIfAborted();
  const { terms, dataset } = database.knowledge;
  const triple = readFact(fact, terms.prefixes);
  const statement = factOf(triple);
  if (statement === undefined || !new TripleLookup(terms.dictionary, dataset.union).has(...triple)) {
    return { kind: "unknown", reason: "the triple is not an asserted fact" };
  }
  return { kind: "entailed", proof: leafOf(statement, terms.prefixes) };
}
