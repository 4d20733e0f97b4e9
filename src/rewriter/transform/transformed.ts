import type { NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";

export type Target = "normal" | "el" | "rl" | "alch";

export type Outside = NormalAxiom & { readonly reason: string };

/** Axioms with the input's taxonomy, class assertions and consistency, and with no consequence that it lacks. */
export interface Transformed {
  readonly axioms: readonly NormalAxiom[];
  /** Copies of the members of `axioms` that are not in the target. */
  readonly outside: readonly Outside[];
  /** What else the input says and the output does not. */
  readonly caveats: readonly string[];
}

export function outsideOf(axioms: readonly NormalAxiom[], why: (axiom: NormalAxiom) => string | undefined): Outside[] {
  return axioms.flatMap((axiom) => {
    const reason = why(axiom);
    return reason === undefined ? [] : { ...axiom, reason };
  });
}
