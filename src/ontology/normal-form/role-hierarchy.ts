import { append, getOrCreate, reachable } from "../../support/collections.js";
import type { Axiom } from "../model.js";
import type { NormalAxiom } from "./normal-axiom.js";
import { inverse, type Role } from "./role.js";

export interface RoleInclusion {
  readonly chain: readonly Role[];
  readonly sup: Role;
  readonly origin: readonly Axiom[];
}

/** The role inclusions of an ontology, those of data properties too, and what follows from them alone. */
export class RoleHierarchy {
  /** Each inclusion read forwards, and backwards over the inverses. */
  readonly inclusions: readonly RoleInclusion[];
  /** The inclusions with two members or more. */
  readonly chains: readonly RoleInclusion[];
  private readonly byMember = new Map<Role, RoleInclusion[]>();
  private readonly superRoleCache = new Map<Role, Set<Role>>();

  constructor(axioms: readonly NormalAxiom[]) {
    this.inclusions = axioms.flatMap((axiom): RoleInclusion[] => {
      if (axiom.kind === "dataInclusion") return [{ chain: [axiom.sub], sup: axiom.sup, origin: axiom.origin }];
      if (axiom.kind !== "roleInclusion") return [];
      return [axiom, { chain: axiom.chain.map(inverse).reverse(), sup: inverse(axiom.sup), origin: axiom.origin }];
    });
    this.chains = this.inclusions.filter(({ chain }) => chain.length > 1);
    for (const inclusion of this.inclusions) {
      for (const member of new Set(inclusion.chain)) append(this.byMember, member, inclusion);
    }
  }

  /** The roles S with R ⊑* S, R included. */
  superRoles(role: Role): ReadonlySet<Role> {
    const direct = (sub: Role) => this.including(sub).flatMap(({ chain, sup }) => (chain.length === 1 ? sup : []));
    return getOrCreate(this.superRoleCache, role, () => reachable([role], direct));
  }

  /** The roles that can hold because of a path with an edge of one of these roles: their super-roles, and beyond chains. */
  fedBy(roles: Iterable<Role>): ReadonlySet<Role> {
    return reachable(roles, (member) => this.including(member).map(({ sup }) => sup));
  }

  /** The roles that a chain, or transitivity, can make hold. */
  nonSimpleRoles(): ReadonlySet<Role> {
    return this.fedBy(this.chains.map(({ sup }) => sup));
  }

  private including(member: Role): readonly RoleInclusion[] {
    return this.byMember.get(member) ?? [];
  }
}

export function isTransitivity({ chain, sup }: RoleInclusion): boolean {
  return chain.length === 2 && chain[0] === sup && chain[1] === sup;
}
