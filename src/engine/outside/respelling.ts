import type { StoreReader } from "../../store/outside/outside-store.js";
import type { Conjunction } from "../../store/outside/selection.js";
import type { Census } from "./census.js";
import { type Computation, SPELLING } from "./computations.js";
import { rowsIn } from "./rows.js";
import { type Body, different, ofSort } from "./store-rule.js";
import { inFull } from "./variants.js";

/**
 * A store that respells literals may round a number, or take two values for one. This tells whether each literal that
 * rules compared, as the store gave it, leads back to its triples and to those of no other value.
 */
export async function keepsValues(
  reader: StoreReader,
  computations: readonly Computation[],
  census: Census,
): Promise<boolean> {
  const projections = (joins: readonly Conjunction[]) =>
    joins.map((join) => ({ ...join, columns: ["?term"] as const }));
  const count = async (body: Body) => {
    const union = projections(inFull(body, census));
    let rows = 0;
    if (union.length > 0) for await (const batch of reader.select({ union, distinct: true })) rows += batch.length;
    return rows;
  };
  for (const { atoms, tests } of computations.filter(({ kind }) => kind === "values")) {
    const spelt = await count({ atoms: [...atoms, ["?value", SPELLING, "?term"]], tests });
    if (spelt < (await count({ atoms, tests }))) return false;
  }

  const ambiguity: Body = {
    atoms: [
      ["?value", SPELLING, "?term"],
      ["?other", SPELLING, "?term"],
    ],
    tests: [ofSort("?term", "literal"), different("?value", "?other")],
  };
  return (await rowsIn(reader, projections(inFull(ambiguity, census)), 1)).length === 0;
}
