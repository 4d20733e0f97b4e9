import { inverseOf, type RoleId } from "../../../ontology/normal-form/role-id.js";
import { append, getOrCreate, reachable } from "../../../support/collections.js";
import { type Atom, type Bound, type Theory, TOP } from "./theory.js";

/** The conjunction of roles on an edge from a parent to its successor, with the axioms that apply along that edge. */
export class Label {
  /** For an atom of the successor, what it gives the parent. */
  readonly upwards: ReadonlyMap<Atom, readonly Atom[]>;
  /** For an atom of the parent, what it gives the successor. */
  readonly downwards: ReadonlyMap<Atom, readonly Atom[]>;
  /** The bounds under which the parent may count the successor. */
  readonly bounds: readonly Bound[];
  /** Whether the successor may count the parent under some bound. */
  readonly isBoundedBackwards: boolean;
  /** Whether two of the roles are disjoint. */
  readonly isEmpty: boolean;
  /** Whether the successor is the same for every parent, as it always is in EL. */
  readonly isFixed: boolean;

  /** The roles are closed under the hierarchy. */
  constructor(
    readonly roles: ReadonlySet<RoleId>,
    theory: Theory,
  ) {
    const forwards = [...roles];
    const backwards = forwards.map(inverseOf);
    this.upwards = propagationsAlong(forwards, theory);
    this.downwards = propagationsAlong(backwards, theory);
    this.bounds = forwards.flatMap((role) => theory.bounds.get(role) ?? []);
    this.isBoundedBackwards = backwards.some((role) => theory.bounds.has(role));
    this.isEmpty = forwards.some((role) => theory.disjointRoles.get(role)?.some((other) => roles.has(other)));
    const hasOnlyRanges = this.downwards.size === (this.downwards.has(TOP) ? 1 : 0);
    this.isFixed = hasOnlyRanges && this.bounds.length === 0 && !this.isBoundedBackwards;
  }
}

function propagationsAlong(roles: readonly RoleId[], theory: Theory): Map<Atom, Atom[]> {
  const byFiller = new Map<Atom, Atom[]>();
  for (const role of roles) {
    for (const { filler, sup } of theory.propagations.get(role) ?? []) append(byFiller, filler, sup);
  }
  return byFiller;
}

/** Makes each label once, on demand. */
export class Labels {
  /** The roles of all labels made. */
  readonly usedRoles = new Set<RoleId>();
  /** The number of entries in all labels made. */
  size = 0;
  private readonly byRole = new Map<RoleId, Label>();
  private readonly byRoles = new Map<string, Label>();

  constructor(private readonly theory: Theory) {}

  of(role: RoleId): Label {
    return getOrCreate(this.byRole, role, () =>
      this.intern(reachable([role], (sub) => this.theory.superRoles.get(sub) ?? [])),
    );
  }

  /** The label with more roles, which are closed under the hierarchy. */
  extend(label: Label, roles: readonly RoleId[]): Label {
    return roles.every((role) => label.roles.has(role)) ? label : this.intern(new Set([...label.roles, ...roles]));
  }

  private intern(roles: ReadonlySet<RoleId>): Label {
    return getOrCreate(this.byRoles, [...roles].sort((first, second) => first - second).join(), () => {
      for (const role of roles) this.usedRoles.add(role);
      const label = new Label(roles, this.theory);
      this.size += roles.size + label.upwards.size + label.downwards.size;
      return label;
    });
  }
}
