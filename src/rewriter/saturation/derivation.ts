import type { Axiom } from "../../ontology/model.js";
import { reachable, unique } from "../../support/collections.js";

/** How a clause came about. Premises are worked out only when an origin is asked for. */
export interface Derivation {
  readonly axioms?: readonly Axiom[];
  readonly premises?: () => readonly Derivation[];
}

export function originOf(derivation: Derivation): Axiom[] {
  const steps = reachable([derivation], ({ premises }) => premises?.() ?? []);
  return unique([...steps].flatMap(({ axioms }) => axioms ?? []));
}
