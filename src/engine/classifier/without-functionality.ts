import { type ClassName, isFunctionality, type NormalAxiom, rolesOf } from "../../ontology/normal-form/normal-axiom.js";
import { hasOwnMeaning, isInverse, type Role } from "../../ontology/normal-form/role.js";
import { RoleHierarchy } from "../../ontology/normal-form/role-hierarchy.js";
import type { Hidden } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { append, getOrCreate, reachable, unique } from "../../support/collections.js";

const FORWARD_KINDS: ReadonlySet<NormalAxiom["kind"]> = new Set([
  ...(["subsumption", "atLeast", "someValues", "allValues", "roleInclusion"] as const),
  // These say nothing as long as no axiom implies a data value.
  ...(["dataSomeValues", "dataAllValues", "dataAtMost", "dataInclusion"] as const),
]);

/**
 * Replaces ⊤ ⊑ ≤1 F by ∃F.B ⊑ ∀F.B, for each class B that an axiom says or asks of F's successors. These follow from
 * it. Without inverses, chains, nominals and other counting they also suffice: in a tree model, siblings that agree on all
 * such classes can be replaced by one of them. Other axioms are returned as they are.
 */
export function withoutFunctionality(axioms: readonly NormalAxiom[]): readonly NormalAxiom[] {
  const functional = new Set(axioms.flatMap((axiom) => (isFunctionality(axiom) ? rolesOf(axiom) : [])));
  const others = axioms.filter((axiom) => !isFunctionality(axiom));
  if (functional.size === 0 || !others.every(looksForward) || [...functional].some(isInverse)) return axioms;
  const hierarchy = new RoleHierarchy(others);
  if (hierarchy.chains.length > 0) return axioms;

  const generating = unique(others.flatMap((axiom) => (axiom.kind === "atLeast" ? axiom.role : [])));
  const merging = mergingRoles(generating, functional, hierarchy);

  const added: NormalAxiom[] = [];
  const agreed = new Set<string>();
  const agreeOn = (role: Role, filler: ClassName) => {
    const helper: Hidden = `!some ${role} ${filler}`;
    if (agreed.has(helper)) return;
    agreed.add(helper);
    added.push({ kind: "someValues", role, filler, sup: helper, origin: [] });
    added.push({ kind: "allValues", sub: helper, role, filler, origin: [] });
  };

  for (const axiom of others) {
    if (!("filler" in axiom) || axiom.filler === OWL.Thing) continue;
    const above = hierarchy.superRoles(axiom.role);
    for (const role of (axiom.kind === "atLeast" ? merging.own : merging.below).get(axiom.role) ?? []) {
      if (axiom.kind === "atLeast" && above.has(role)) {
        added.push({ kind: "allValues", sub: axiom.sub, role, filler: axiom.filler, origin: axiom.origin });
      } else if (axiom.kind !== "allValues" || !hierarchy.superRoles(role).has(axiom.role)) {
        agreeOn(role, axiom.filler);
      }
    }
  }
  return [...others, ...added];
}

function looksForward(axiom: NormalAxiom): boolean {
  if (axiom.kind === "subsumption") return axiom.nominals.length === 0;
  if (axiom.kind === "atLeast" && axiom.count > 1) return false;
  return FORWARD_KINDS.has(axiom.kind) && !rolesOf(axiom).some((role) => isInverse(role) || hasOwnMeaning(role));
}

/** The functional roles that can merge a successor, directly or through others, by its `own` role and by any above. */
function mergingRoles(generating: readonly Role[], functional: ReadonlySet<Role>, hierarchy: RoleHierarchy) {
  const isBelow = (sub: Role, sup: Role) => hierarchy.superRoles(sub).has(sup);
  const highestAbove = (role: Role) => {
    const above = [...hierarchy.superRoles(role)].filter((sup) => functional.has(sup));
    return above.filter((sub) => above.every((sup) => !isBelow(sub, sup) || isBelow(sup, sub)));
  };
  const sharing = new Map<Role, Role[]>();
  for (const above of generating.map(highestAbove)) {
    for (const role of above) for (const other of above) append(sharing, role, other);
  }

  const own = new Map<Role, Set<Role>>();
  const below = new Map<Role, Set<Role>>();
  for (const role of generating) {
    const connected = reachable(highestAbove(role), (other) => sharing.get(other) ?? []);
    own.set(role, connected);
    for (const sup of hierarchy.superRoles(role)) {
      for (const other of connected) getOrCreate(below, sup, () => new Set()).add(other);
    }
  }
  return { own, below };
}
