import { createHash } from "node:crypto";

const HEX_DIGITS = 32;

/** A digest of the values' JSON, for names that nothing else has. */
export function digestOf(values: Iterable<unknown>): string {
  const hash = createHash("sha256");
  for (const value of values) hash.update(JSON.stringify(value));
  return hash.digest("hex").slice(0, HEX_DIGITS);
}
