import { unique } from "../../support/collections.js";
import type { CompiledOntology } from "./compiled-ontology.js";

const REASONS: Readonly<Record<CompiledOntology["method"], string>> = {
  rl: "every axiom is in OWL 2 RL",
  reuse: "some axioms are outside OWL 2 RL, and every role with an existential is reuse-safe",
  repair: "some roles are not reuse-safe, and the ontology has a repair",
  abstraction: "neither reuse nor a repair is complete, and the ontology is in Horn-SHOIF",
  bounds: "no method for Horn ontologies covers all axioms",
};

/** Why `auto` picked its method. There are no reasons for one that the user picked. */
export function reasonsForMethod({ method, mayUseTableau, rewriting }: CompiledOntology): string[] {
  if (!mayUseTableau) return [];
  return [REASONS[method], ...unique(rewriting.uncovered.map(({ reason }) => reason))];
}
