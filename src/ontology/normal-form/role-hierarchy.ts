import { append, getOrCreate, reachable } from "../../support/collections.js";
import { lazy } from "../../support/lazy.js";
import type { Axiom } from "../model.js";
import type { NormalAxiom } from "./normal-axiom.js";
import { inverse, type Role } from "./role.js";

export interface RoleInclusion {
  readonly chain: readonly Role[];
  readonly sup: Role;
  readonly origin: readonly Axiom[];
}

/**
 * How paths make a role S hold. In a regular hierarchy they spell (P* (S | W) Q*), repeated if S is transitive, where
 * every member of P, W and Q is strictly below S.
 */
export interface RoleLanguage {
  /** The inclusions W ⊑ S: chains, and single roles that are not simple. */
  readonly alternatives: readonly RoleInclusion[];
  /** The inclusions P ∘ S ⊑ S, each with P alone as its chain. */
  readonly prefixes: readonly RoleInclusion[];
  /** The inclusions S ∘ Q ⊑ S, each with Q alone as its chain. */
  readonly suffixes: readonly RoleInclusion[];
  readonly transitivity?: RoleInclusion;
}

/** The role inclusions of an ontology, those of data properties too, and what follows from them alone. */
export class RoleHierarchy {
  /** Each inclusion read forwards, and backwards over the inverses. */
  readonly inclusions: readonly RoleInclusion[];
  /** The inclusions with two members or more. */
  readonly chains: readonly RoleInclusion[];
  private readonly byMember = new Map<Role, RoleInclusion[]>();
  private readonly bySup = new Map<Role, RoleInclusion[]>();
  private readonly languages = new Map<Role, RoleLanguage | "irregular">();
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
      append(this.bySup, inclusion.sup, inclusion);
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
  readonly nonSimpleRoles = lazy(() => this.fedBy(this.chains.map(({ sup }) => sup)));

  /** The roles that a chain other than transitivity can make hold. */
  readonly compositeRoles = lazy(() =>
    this.fedBy(this.chains.flatMap((chain) => (isTransitivity(chain) ? [] : chain.sup))),
  );

  /** Undefined if the chains below the role are not regular, which OWL 2 DL forbids. */
  languageOf(role: Role): RoleLanguage | undefined {
    if (!this.languages.has(role)) {
      // Meeting the role again while its language is worked out is a cycle through a chain.
      this.languages.set(role, "irregular");
      this.languages.set(role, this.regularLanguageOf(role) ?? "irregular");
    }
    const language = this.languages.get(role);
    return language === "irregular" ? undefined : language;
  }

  private regularLanguageOf(role: Role): RoleLanguage | undefined {
    const equivalents = [...this.superRoles(role)].filter((sup) => this.superRoles(sup).has(role));
    const isSelf = (member: Role) => equivalents.includes(member);
    const [alternatives, prefixes, suffixes]: RoleInclusion[][] = [[], [], []];
    let transitivity: RoleInclusion | undefined;

    for (const inclusion of equivalents.flatMap((sup) => this.bySup.get(sup) ?? [])) {
      const { chain } = inclusion;
      if (chain.length === 1 && (isSelf(chain[0]) || !this.nonSimpleRoles().has(chain[0]))) continue;
      if (chain.length === 2 && chain.every(isSelf)) transitivity = inclusion;
      else if (isSelf(chain[0])) suffixes.push({ ...inclusion, chain: chain.slice(1) });
      else if (isSelf(chain[chain.length - 1])) prefixes.push({ ...inclusion, chain: chain.slice(0, -1) });
      else alternatives.push(inclusion);
    }
    const members = [...alternatives, ...prefixes, ...suffixes].flatMap(({ chain }) => chain);
    const isRegular = members.every((member) => !isSelf(member) && this.languageOf(member) !== undefined);
    return isRegular ? { alternatives, prefixes, suffixes, transitivity } : undefined;
  }

  private including(member: Role): readonly RoleInclusion[] {
    return this.byMember.get(member) ?? [];
  }
}

export function isTransitivity({ chain, sup }: RoleInclusion): boolean {
  return chain.length === 2 && chain[0] === sup && chain[1] === sup;
}

/** Whether a chain has a member in `downwards`, and after it one in `upwards`. */
export function turnsBack({ chain }: RoleInclusion, downwards: ReadonlySet<Role>, upwards: ReadonlySet<Role>): boolean {
  const firstDown = chain.findIndex((member) => downwards.has(member));
  return firstDown >= 0 && chain.slice(firstDown + 1).some((member) => upwards.has(member));
}
