import type { Proof } from "../../engine/explanation/proof.js";
import { printable } from "../../support/text.js";

/** One line for each node, with its premises hanging below it. */
export function* proofLines(proof: Proof, branch = "", indent = ""): Iterable<string> {
  const note = noteOn(proof);
  yield `${branch}${printable(proof.conclusion)}${note === undefined ? "" : `  [${note}]`}`;
  for (const [position, premise] of proof.premises.entries()) {
    const isLast = position === proof.premises.length - 1;
    yield* proofLines(premise, indent + (isLast ? "└─ " : "├─ "), indent + (isLast ? "   " : "│  "));
  }
}

function noteOn({ by, premises, repeated, minimal }: Proof): string | undefined {
  if (by === "assertion") return "asserted";
  if (by === "axiom") return "axiom";
  if (repeated) return "see above";
  if (premises.length === 0) return "always true";
  if (by === "rule") return undefined;
  return minimal === false ? "justification, perhaps not minimal" : "minimal justification";
}
