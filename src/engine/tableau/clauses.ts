/** The normal form as the tableau holds it: numbered, and indexed by what sets each axiom off. */
import type { DataRange, Individual } from "../../ontology/model.js";
import type { RoleId } from "../../ontology/normal-form/role-id.js";
import type { Literal } from "../../rdf/term.js";

/** A class, a helper class or, on a data value, a data range. */
export type ClassId = number;
export const BOTTOM: ClassId = 0;
export const TOP: ClassId = 1;
/** rdfs:Literal: every data value has it, as every individual has TOP. */
export const LITERAL: ClassId = 2;

/** N1. All conditions stand in the body, so it applies only where they hold: that is absorption. */
export interface Clause {
  readonly kind: "clause";
  readonly conjuncts: readonly ClassId[];
  readonly disjuncts: readonly ClassId[];
  readonly nominals: readonly Individual[];
}

/** ≥count role.filler. */
export interface Existential {
  readonly kind: "existential";
  readonly sub: ClassId;
  readonly count: number;
  readonly role: RoleId;
  readonly filler: ClassId;
  readonly isData: boolean;
  /** If one individual can serve every parent, the key under which it is kept. */
  readonly sharedAs?: string;
}

/** sub ⊑ ≤count role.filler. */
export interface Limit {
  readonly id: number;
  readonly sub: ClassId;
  readonly count: number;
  readonly role: RoleId;
  readonly filler: ClassId;
}

/** What follows when a node gets a class. */
export class ClassTriggers {
  /** By the other conjunct if there are two, and otherwise by this class. */
  readonly clauses = new Map<ClassId, Clause[]>();
  /** ∀role.filler. N3 is kept as its converse: ∃R.A ⊑ B is A ⊑ ∀R⁻.B. */
  readonly universals: { readonly role: RoleId; readonly filler: ClassId }[] = [];
  readonly existentials: Existential[] = [];
  readonly limits: Limit[] = [];
  /** The limits that count members of the class. */
  readonly countedBy: Limit[] = [];
  readonly loops: RoleId[] = [];
  readonly values: { readonly role: RoleId; readonly value: Individual | Literal }[] = [];
  /** If the class stands for a data range. */
  range: DataRange | undefined;
}

/** What follows when an edge gets a role. */
export class RoleTriggers {
  /** The direct ones, once an edge has had the role. */
  superRoles: readonly RoleId[] | undefined;
  /** The fillers of universals, by the class that has them. */
  readonly universals = new Map<ClassId, ClassId[]>();
  readonly limits: Limit[] = [];
  readonly disjointRoles: RoleId[] = [];
  readonly disjointDataProperties: RoleId[] = [];
  /** The classes B with ∃role.Self ⊑ B. */
  readonly ifLoop: ClassId[] = [];
}
