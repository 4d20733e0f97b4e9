import type { Completeness } from "../../engine/answering/completeness.js";
import type { Reasoning } from "../options.js";

/** What kind of ontology a knowledge base has. Axioms are in functional syntax, with the input's prefixes. */
export interface Profile {
  /** The description logic, such as `SHIQ(D)`. */
  readonly logic: string;
  readonly profiles: Readonly<Record<"EL" | "QL" | "RL" | "Horn" | "DL", Membership>>;
  /** The entities without a declaration. They keep the ontology out of no profile. */
  readonly undeclared: readonly string[];
  /** The roles that have existentials. An inverse is spelt `^property`. */
  readonly roles: readonly RoleSafety[];
  readonly auto: Plan;
}

interface Membership {
  readonly member: boolean;
  readonly violations: readonly { readonly axiom: string; readonly reason: string }[];
}

type RoleSafety =
  | { readonly role: string; readonly reuseSafe: true }
  | { readonly role: string; readonly reuseSafe: false; readonly reason: string; readonly axioms: readonly string[] };

/** What `auto` will do, and whether the ontology leaves it complete for the facts about named individuals. */
interface Plan extends Completeness {
  readonly method: Exclude<Reasoning, "auto" | "none"> | "bounds";
  /** Why no cheaper method would do. */
  readonly because: readonly string[];
  /** Whether there can be unnamed individuals that a query's existential variables could match. */
  readonly impliesUnnamed: boolean;
}
