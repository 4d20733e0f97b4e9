import type { Check } from "./benchmark.js";

/** `claim` says what should hold, and each of the `faults` one way in which it does not. */
export function checkThat(claim: string, faults: readonly string[]): Check {
  if (faults.length === 0) return { kind: "passed", message: claim };
  return { kind: "failed", message: [`it is not so that ${claim}`, ...faults].join("\n") };
}
