/** A store that respells literals may round a number, or join two values as if they were one: 1 and 1.0e0, or true. */
import { createHash } from "node:crypto";
import { isLiteral, type Variable } from "../../rdf/term.js";
import type { StoreReader } from "../../store/outside/outside-store.js";
import type { Operand } from "../../store/outside/selection.js";
import { unique } from "../../support/collections.js";
import type { Census } from "./census.js";
import { type Computation, SPELLING, valueNode } from "./computations.js";
import { type Body, variablesIn } from "./store-rule.js";
import { inFull } from "./variants.js";

/** Thrown to roll a run back, since what it derived from the values of these properties may be false. */
export class ValuesNotKept extends Error {
  constructor(readonly properties: readonly Operand[]) {
    super("the store does not keep the values of some literals");
  }
}

/** Throws unless the store joins each triple whose literal rules compared with that literal's value, and no other. */
export async function checkValues(
  reader: StoreReader,
  computations: readonly Computation[],
  census: Census,
): Promise<void> {
  /** Of the values in the first column, in any order. */
  const checksum = async (body: Body, first: Variable) => {
    const columns = unique([first, ...variablesIn(body.atoms)]);
    const union = inFull(body, census).map((join) => ({ ...join, columns }));
    let sum = 0n;
    if (union.length === 0) return sum;
    for await (const rows of reader.select({ union, distinct: true })) {
      for (const [term] of rows) {
        const value = isLiteral(term) ? valueNode(term) : term;
        sum += createHash("sha256").update(value).digest().readBigUInt64BE();
      }
    }
    return sum;
  };

  const failed: Operand[] = [];
  for (const { property, atoms, tests, columns } of computations.filter((one) => one.kind === "values")) {
    const joined: Body = { atoms: [...atoms, ["?value", SPELLING, columns[0]]], tests };
    if ((await checksum(joined, "?value")) !== (await checksum({ atoms, tests }, columns[0]))) failed.push(property);
  }
  if (failed.length > 0) throw new ValuesNotKept(failed);
}
