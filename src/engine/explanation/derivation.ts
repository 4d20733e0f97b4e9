import type { TermId } from "../../rdf/quad-sink.js";
import type { CompiledRule } from "../datalog/compiled-rule.js";
import type { Predicate } from "../datalog/predicate.js";

/** A fact about terms as they are named, not about representatives. Its premises were all derived before it. */
export interface Derivation {
  readonly predicate: Predicate;
  readonly row: Int32Array;
  /** Absent for a given fact, and for an equality at the ends of a chain of others. */
  readonly rule?: CompiledRule;
  readonly premises: readonly Derivation[];
  /** The different names that the rule took for one individual. */
  readonly equated: readonly (readonly [TermId, TermId])[];
}

export function given(predicate: Predicate, row: Int32Array): Derivation {
  return { predicate, row, premises: [], equated: [] };
}

export function isGiven({ rule, premises }: Derivation): boolean {
  return rule === undefined && premises.length === 0;
}
