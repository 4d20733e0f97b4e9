import { conjunctsOf } from "../ontology/expressions.js";
import type { Axiom, ClassExpression } from "../ontology/model.js";
import { conditionsOf, subexpressionsOf } from "./conditions.js";

/** A repair's axioms by form, as in Table 1 of the paper. The first five add up to their number. */
export interface Forms {
  /** A ⊑ B. */
  readonly subsumptions: number;
  /** A₁ ⊓ … ⊓ Aₙ ⊑ B. */
  readonly intersections: number;
  /** C ⊑ B, with an existential restriction in C. */
  readonly existentials: number;
  /** Other RL axioms: restrictions on the right, keys, assertions. */
  readonly others: number;
  readonly swrlRules: number;
  /** Occurrences of inverse properties on the left. */
  readonly inverses: number;
  /** The deepest nesting of existential restrictions. */
  readonly depth: number;
}

export function countForms(axioms: readonly Axiom[]): Forms {
  const counts = { subsumptions: 0, intersections: 0, existentials: 0, others: 0, swrlRules: 0 };
  for (const axiom of axioms) counts[formOf(axiom)]++;
  const conditions = axioms.flatMap(conditionsOf);
  return {
    ...counts,
    inverses: conditions.flatMap(subexpressionsOf).filter(hasInverse).length,
    depth: deepest(conditions),
  };
}

function formOf(axiom: Axiom): Exclude<keyof Forms, "inverses" | "depth"> {
  if (axiom.kind === "DLSafeRule") return "swrlRules";
  if (axiom.kind !== "SubClassOf" || typeof axiom.sup !== "string") return "others";
  if (typeof axiom.sub === "string") return "subsumptions";
  if (depthOf(axiom.sub) > 0) return "existentials";
  return conjunctsOf(axiom.sub).every((conjunct) => typeof conjunct === "string") ? "intersections" : "others";
}

function hasInverse(expression: ClassExpression): boolean {
  return typeof expression !== "string" && "property" in expression && typeof expression.property !== "string";
}

function deepest(conditions: readonly ClassExpression[]): number {
  return conditions.reduce((most, condition) => Math.max(most, depthOf(condition)), 0);
}

function depthOf(condition: ClassExpression): number {
  if (typeof condition === "string") return 0;
  if (condition.kind === "ObjectIntersectionOf") return deepest(condition.operands);
  if (condition.kind === "ObjectSomeValuesFrom") return 1 + depthOf(condition.filler);
  return "property" in condition ? 1 : 0;
}
