import type { Axiom } from "../ontology/model.js";
import { DatalogRedundancy } from "./datalog-redundancy.js";
import type { RedundancyTest } from "./redundancy.js";

/** The system that a repair is for: `ans` in the paper. It must be complete for OWL 2 RL. */
export interface TargetSystem {
  /** Whether it may derive more from these axioms than their RL part entails. If not, step 3 has nothing to find. */
  exceedsRl(axioms: readonly Axiom[]): boolean;
  /** ⊨ans: an axiom is redundant if the system, given its body as data, derives its head without it. */
  readonly redundancy: RedundancyTest;
}

/** `--reasoning rl`. It applies DL-safe rules to all its individuals, so a rule can do the work of an axiom. */
export const RL_TARGET: TargetSystem = {
  exceedsRl: (axioms) => axioms.some(({ kind }) => kind === "DLSafeRule"),
  redundancy: new DatalogRedundancy("stored individuals"),
};
