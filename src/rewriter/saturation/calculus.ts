/**
 * The terms of the saturation. It reasons about one edge, from a parent x to its unnamed successor f(x), with clauses
 *
 *     Γ(x) → B(f(x))        Γ(x) → R(x, f(x))
 *
 * where Γ is a condition on the parent. Deeper trees need no more: what the successor's own successors imply about it
 * has been derived as a unary clause, and unary clauses apply to every individual.
 */
import type { Axiom } from "../../ontology/model.js";
import type { Derivation } from "./derivation.js";
import type { Supports } from "./supports.js";
import type { ClassId, Condition } from "./unary-theory.js";

/** A role, as a negative number. */
export type RoleId = number;

/** A class of the successor (a ClassId), or a role of the edge (a RoleId). */
export type Literal = number;

/** sub ⊑ ≥count role.filler. */
export interface Existential {
  readonly sub: ClassId;
  readonly count: number;
  readonly role: RoleId;
  readonly filler: ClassId;
  readonly origin: readonly Axiom[];
}

/** A function symbol f, shared by existentials that one individual can satisfy: the same ∃R.B, or one functional role. */
export interface Successor {
  readonly existentials: readonly Existential[];
  /** The role that makes these existentials share their successor, if they differ. */
  readonly functionalRole?: RoleId;
  /** What holds of every parent. Conditions leave it out. */
  readonly assumed: Condition;
  /** Each condition is meant for a parent that has this successor. */
  readonly supports: Map<Literal, Supports>;
}

/** sub ⊑ ≤1 role.filler. */
export interface Limit {
  readonly sub: ClassId;
  readonly role: RoleId;
  readonly filler: ClassId;
}

/** from(u) ∧ R₁(u, v) ∧ … ∧ Rₙ(u, v) ∧ to(v) → B(v) or R(u, v). It holds of any edge, named or not, either way round. */
export interface EdgeRule {
  readonly from: Condition;
  readonly roles: readonly RoleId[];
  readonly to: Condition;
  readonly conclusion: Literal;
  readonly derivation: Derivation;
}

export type Conclusion =
  | { readonly kind: "successor"; readonly literal: Literal }
  | { readonly kind: "parent"; readonly name: ClassId }
  /** R(x, x). */
  | { readonly kind: "loop"; readonly role: RoleId }
  /** The successor is the one individual that the limit allows. */
  | { readonly kind: "counted"; readonly limit: Limit };

/**
 *     Γ₁ → L₁    …    Γₙ → Lₙ
 *     ───────────────────────────────────   where L₁, …, Lₙ are the premises
 *     parent ∧ Γ₁ ∧ … ∧ Γₙ → conclusion
 */
export interface Inference {
  readonly parent: Condition;
  readonly premises: readonly Literal[];
  readonly conclusion: Conclusion;
  readonly derivation: Derivation;
}

/** A role and its inverse differ in the last bit. */
export function inverseId(role: RoleId): RoleId {
  return ~(~role ^ 1);
}

export function isRoleId(literal: Literal): boolean {
  return literal < 0;
}
