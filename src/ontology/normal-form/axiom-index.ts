import { OWL } from "../../rdf/vocabulary.js";
import { append, getOrCreate, unique } from "../../support/collections.js";
import type { Axiom, OfKind } from "../model.js";
import { ByRole } from "./by-role.js";
import { type ClassName, type NormalAxiom, rolesOf } from "./normal-axiom.js";
import { RoleHierarchy } from "./role-hierarchy.js";
import { inverse, type Role } from "./role.js";

/** ∃R.A ⊑ B, which is N3 as it stands, and N5 read backwards: A ⊑ ∀R.B says ∃R⁻.A ⊑ B. */
export interface Propagation {
  readonly role: Role;
  readonly filler: ClassName;
  readonly sup: ClassName;
  readonly origin: readonly Axiom[];
}

/** A normalised ontology, arranged for the questions that reuse asks of it. */
export class AxiomIndex {
  readonly hierarchy: RoleHierarchy;
  /** The roles in N2 and N4 axioms. */
  readonly existentialRoles: readonly Role[];
  /** The roles that can lead from an unnamed individual to a named one that is not its parent. */
  readonly nominalRoles: readonly Role[];
  readonly hasNominalConclusions: boolean;
  private readonly byKind = new Map<string, NormalAxiom[]>();
  private readonly byKindAndRole = new Map<string, ByRole<NormalAxiom>>();
  private readonly propagationsByRole = new Map<Role, Propagation[]>();

  constructor(readonly axioms: readonly NormalAxiom[]) {
    this.hierarchy = new RoleHierarchy(axioms);
    for (const axiom of axioms) append(this.byKind, axiom.kind, axiom);

    for (const axiom of this.all("someValues")) append(this.propagationsByRole, axiom.role, axiom);
    for (const { sub, role, filler, origin } of this.all("allValues")) {
      append(this.propagationsByRole, inverse(role), { role: inverse(role), filler: sub, sup: filler, origin });
    }

    this.existentialRoles = unique(this.all("atLeast").map(({ role }) => role));
    this.hasNominalConclusions = this.all("subsumption").some(({ nominals }) => nominals.length > 0);
    this.nominalRoles = unique([
      ...this.all("hasValue").map(({ role }) => role),
      ...(this.hasNominalConclusions ? this.existentialRoles : []),
    ]);
  }

  all<Kind extends NormalAxiom["kind"]>(kind: Kind): readonly OfKind<NormalAxiom, Kind>[] {
    return (this.byKind.get(kind) ?? []) as OfKind<NormalAxiom, Kind>[];
  }

  /** Those of a kind that mention any of the roles. */
  about<Kind extends NormalAxiom["kind"]>(kind: Kind, roles: Iterable<Role>): OfKind<NormalAxiom, Kind>[] {
    const byRole = getOrCreate(this.byKindAndRole, kind, () => new ByRole(this.byKind.get(kind) ?? [], rolesOf));
    return byRole.mentioning(roles) as OfKind<NormalAxiom, Kind>[];
  }

  propagationsAlong(roles: Iterable<Role>): Propagation[] {
    return [...roles].flatMap((role) => this.propagationsByRole.get(role) ?? []);
  }

  domainsOf(role: Role): ClassName[] {
    const propagations = this.propagationsAlong(this.hierarchy.superRoles(role));
    return propagations.flatMap(({ filler, sup }) => (filler === OWL.Thing ? sup : []));
  }
}
