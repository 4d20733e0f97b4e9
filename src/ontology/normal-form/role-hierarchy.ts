import { Digraph } from "../../store/digraph.js";
import { RowBuffer } from "../../store/row-buffer.js";
import { getOrCreate, reachable } from "../../support/collections.js";
import { lazy } from "../../support/lazy.js";
import { watchMemory } from "../../support/memory.js";
import { Numbering } from "../../support/numbering.js";
import { indexBy } from "../../support/short-lists.js";
import type { Axiom } from "../model.js";
import { ByRole } from "./by-role.js";
import type { NormalAxiom } from "./normal-axiom.js";
import { inverse, inverseChain, type Role } from "./role.js";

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
  /** The inclusions with two members or more. */
  readonly chains: readonly RoleInclusion[];
  private readonly languages = new Map<ReadonlySet<Role>, RoleLanguage | undefined>();
  private readonly superRoleCache = new Map<Role, Set<Role>>();

  constructor(private readonly axioms: readonly NormalAxiom[]) {
    this.chains = inclusionsIn(axioms.filter((axiom) => axiom.kind === "roleInclusion" && axiom.chain.length > 1));
  }

  /** Each inclusion read forwards, and backwards over the inverses. */
  readonly inclusions = lazy((): readonly RoleInclusion[] => inclusionsIn(this.axioms));

  /** The roles S with R ⊑* S, R included. */
  superRoles(role: Role): ReadonlySet<Role> {
    return getOrCreate(this.superRoleCache, role, () => {
      const roles = this.above([role]);
      watchMemory(roles.size);
      return roles;
    });
  }

  /** The roles S with R ⊑* S for one of these roles R. */
  above(roles: Iterable<Role>): Set<Role> {
    return reachable(roles, (sub) => this.directlyAbove(sub).map(({ sup }) => sup));
  }

  /** The roles R with R ⊑* S for one of these roles S. */
  below(roles: Iterable<Role>): Set<Role> {
    const direct = (sup: Role) => this.into(sup).flatMap(({ chain }) => (chain.length === 1 ? chain : []));
    return reachable(roles, direct);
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

  /** The inclusions S ⊑ T between single roles. */
  directlyAbove(role: Role): RoleInclusion[] {
    return this.including(role).filter(({ chain }) => chain.length === 1);
  }

  /** The chains that have one of the roles for a member. */
  chainsWith(roles: Iterable<Role>): RoleInclusion[] {
    return this.chainsByMember().mentioning(roles);
  }

  /** The roles S with R ⊑* S ⊑* R, R included. Equivalent roles share one set. */
  equivalents(role: Role): ReadonlySet<Role> {
    return getOrCreate(this.equivalenceClasses(), role, () => new Set([role]));
  }

  /** Undefined if the chains below the role are not regular, which OWL 2 DL forbids. */
  languageOf(role: Role): RoleLanguage | undefined {
    const { languages } = this;
    const start = this.equivalents(role);
    // A depth-first search. Roles count as irregular until it returns to them, so a cycle through a chain stays so.
    const stack: { readonly roles: ReadonlySet<Role>; language?: RoleLanguage }[] = [{ roles: start }];
    for (let visit = stack.pop(); visit !== undefined; visit = stack.pop()) {
      const { roles, language } = visit;
      if (language !== undefined) {
        const isRegular = membersOf(language).every((member) => languages.get(this.equivalents(member)) !== undefined);
        if (isRegular) languages.set(roles, language);
      } else if (!languages.has(roles)) {
        const own = this.ownLanguageOf(roles);
        languages.set(roles, undefined);
        stack.push({ roles, language: own });
        for (const member of membersOf(own)) stack.push({ roles: this.equivalents(member) });
      }
    }
    return languages.get(start);
  }

  private ownLanguageOf(equivalents: ReadonlySet<Role>): RoleLanguage {
    const isSelf = (member: Role) => equivalents.has(member);
    const [alternatives, prefixes, suffixes]: RoleInclusion[][] = [[], [], []];
    let transitivity: RoleInclusion | undefined;

    for (const inclusion of [...equivalents].flatMap((sup) => this.into(sup))) {
      const { chain } = inclusion;
      if (chain.length === 1 && (isSelf(chain[0]) || !this.nonSimpleRoles().has(chain[0]))) continue;
      if (chain.length === 2 && chain.every(isSelf)) transitivity = inclusion;
      else if (isSelf(chain[0])) suffixes.push({ ...inclusion, chain: chain.slice(1) });
      else if (isSelf(chain[chain.length - 1])) prefixes.push({ ...inclusion, chain: chain.slice(0, -1) });
      else alternatives.push(inclusion);
    }
    return { alternatives, prefixes, suffixes, transitivity };
  }

  private readonly chainsByMember = lazy(() => new ByRole(this.chains, ({ chain }) => chain));

  private readonly equivalenceClasses = lazy(() => {
    const roles = new Numbering<Role>();
    const edges = new RowBuffer(2);
    for (const { chain, sup } of this.inclusions()) {
      if (chain.length === 1) edges.add(roles.of(chain[0]), roles.of(sup));
    }
    const classes = new Map<Role, ReadonlySet<Role>>();
    for (const component of new Digraph(roles.items.length, edges.take()).components()) {
      const members = new Set(component.map((node) => roles.items[node]));
      for (const member of members) classes.set(member, members);
    }
    return classes;
  });

  private readonly byMember = lazy(() => indexBy(this.inclusions(), ({ chain }) => chain));
  private readonly bySup = lazy(() => indexBy(this.inclusions(), ({ sup }) => [sup]));

  private including(member: Role): readonly RoleInclusion[] {
    return this.byMember().get(member) ?? [];
  }

  private into(sup: Role): readonly RoleInclusion[] {
    return this.bySup().get(sup) ?? [];
  }
}

function inclusionsIn(axioms: readonly NormalAxiom[]): RoleInclusion[] {
  return axioms.flatMap((axiom): RoleInclusion[] => {
    watchMemory();
    if (axiom.kind === "dataInclusion") return [{ chain: [axiom.sub], sup: axiom.sup, origin: axiom.origin }];
    if (axiom.kind !== "roleInclusion") return [];
    return [axiom, { chain: inverseChain(axiom.chain), sup: inverse(axiom.sup), origin: axiom.origin }];
  });
}

function membersOf({ alternatives, prefixes, suffixes }: RoleLanguage): Role[] {
  return [...alternatives, ...prefixes, ...suffixes].flatMap(({ chain }) => chain);
}

export function isTransitivity({ chain, sup }: RoleInclusion): boolean {
  return chain.length === 2 && chain[0] === sup && chain[1] === sup;
}

/** Whether a chain has a member in `downwards`, and after it one in `upwards`. */
export function turnsBack({ chain }: RoleInclusion, downwards: ReadonlySet<Role>, upwards: ReadonlySet<Role>): boolean {
  const firstDown = chain.findIndex((member) => downwards.has(member));
  return firstDown >= 0 && chain.slice(firstDown + 1).some((member) => upwards.has(member));
}
