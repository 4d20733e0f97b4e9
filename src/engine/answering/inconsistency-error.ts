import { ScopsError } from "../../support/errors.js";
import { printable } from "../../support/text.js";
import type { Clash } from "./clashes.js";

const CLASHES_SHOWN = 5;

/** The data contradicts the ontology, so every answer would follow and none is given. */
export class InconsistencyError extends ScopsError {
  override name = "InconsistencyError";

  constructor(readonly clashes: readonly Clash[]) {
    const lines = clashes.slice(0, CLASHES_SHOWN).flatMap(describeClash);
    if (clashes.length > CLASHES_SHOWN) lines.push("  and more");
    super(["the knowledge base is inconsistent", ...lines.map(printable)].join("\n"));
  }
}

export function describeClash({ individuals, facts, axioms }: Clash): string[] {
  return [
    individuals.length > 0 ? `  clash about ${individuals.join(", ")}` : "  clash in the ontology itself",
    ...facts.map((fact) => `    fact   ${fact}`),
    ...axioms.map((axiom) => `    axiom  ${axiom}`),
  ];
}
