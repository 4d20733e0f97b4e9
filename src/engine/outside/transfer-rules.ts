/**
 * Definition 4 as rules. An individual with at least the classes and roles of a type is a homomorphic image of its
 * representative (Lemma 1), so it has the type's consequences. The rules thus stay sound as types grow.
 */
import type { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import { inverse, isInverse, propertyOf, type Role } from "../../ontology/normal-form/role.js";
import type { Hidden } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import type { Operand, Test, TripleTemplate } from "../../store/outside/selection.js";
import { append, getOrCreate, reachable } from "../../support/collections.js";
import type { Link, Materialisation } from "../abstraction/materialise-abstraction.js";
import type { Type } from "../abstraction/types.js";
import { intersection } from "./long-bodies.js";
import { different, member, ofSort, type StoreRule } from "./store-rule.js";
import type { Vocabulary } from "./vocabulary.js";

const [x, y] = ["?x", "?y"] as const;

/** The class whose one member is the nominal. */
export function nominalClass(nominal: string): Hidden {
  return `!is ${nominal}`;
}

/** A body: x is of a type, and y is a neighbour of it, or of a type too. */
interface Premise {
  readonly type: Type;
  readonly role?: Role;
  readonly other?: Type;
}

export class TransferRules {
  /** The premises that have a rule, by its conclusion. */
  private readonly premises = new Map<string, Premise[]>();
  private readonly classOfType = new Map<Type, Operand>();
  private readonly withClass = new Set<Role>();
  private readonly toldSuperclasses = new Map<ClassName, ClassName[]>();
  private readonly superclasses = new Map<ClassName, ReadonlySet<ClassName>>();
  private readonly domains = new Map<Role, ReadonlySet<ClassName>>();
  private rules: StoreRule[] = [];

  constructor(
    private readonly index: AxiomIndex,
    private readonly vocabulary: Vocabulary,
  ) {
    for (const { conjuncts, disjuncts, nominals } of index.all("subsumption")) {
      const isTold = conjuncts.length === 1 && disjuncts.length === 1 && nominals.length === 0;
      if (isTold) append(this.toldSuperclasses, conjuncts[0], disjuncts[0]);
    }
  }

  /** Rules (6) to (10), but for what earlier rules, or the ontology's own, say already. */
  withinTypes({ consequences, links }: Materialisation): StoreRule[] {
    const { vocabulary, index } = this;
    for (const [type, { v, w }] of [...consequences].sort(([left], [right]) => sizeOf(left) - sizeOf(right))) {
      // (6) C(v) ⇒ C(a), and (9) S(v, v) ⇒ S(a, a).
      const classes = v.classes.map((name) => member(x, vocabulary.class(name)));
      this.add({ type }, [...classes, ...v.roles.map((role) => this.edge(role, x, x))]);
      // (7) R(a, b), C(w) ⇒ C(b), and (8) R(a, b), S(v, w) ⇒ S(a, b).
      for (const [role, found] of w) {
        const names = found.classes.filter((name) => !this.domainsOf(inverse(role)).has(name));
        const roles = found.roles.filter((other) => !index.hierarchy.superRoles(role).has(other));
        const edges = roles.map((other) => this.edge(other, x, y));
        this.add({ type, role }, [...names.map((name) => member(y, vocabulary.class(name))), ...edges]);
      }
    }
    // (10) u ≈ v ⇒ a ≈ b.
    for (const { conceptType, type } of smallestFirst(links).filter(({ areEqual }) => areEqual)) {
      this.add({ type: conceptType, other: type }, [[x, OWL.sameAs, y]], [different(x, y)]);
    }
    return this.rules.splice(0);
  }

  /** (11) R(u, v) ⇒ R(a, b). */
  products(links: readonly Link[]): StoreRule[] {
    for (const { conceptType, type, roles } of smallestFirst(links)) {
      const edges = roles.map((role) => this.edge(role, x, y));
      this.add({ type: conceptType, other: type }, edges);
    }
    return this.rules.splice(0);
  }

  edge(role: Role, from: Operand, to: Operand): TripleTemplate {
    const property = this.vocabulary.property(propertyOf(role));
    return isInverse(role) ? [to, property, from] : [from, property, to];
  }

  private add(premise: Premise, conclusions: readonly TripleTemplate[], tests: readonly Test[] = []): void {
    const head = conclusions.filter((conclusion) => this.isNew(premise, conclusion));
    if (head.length === 0) return;
    const { type, role, other } = premise;
    const atoms = [member(x, this.classOf(type))];
    if (role !== undefined) atoms.push(this.edge(role, x, y));
    if (other !== undefined) atoms.push(member(y, this.classOf(other)));
    this.rules.push({ atoms, tests: role === undefined ? tests : [ofSort(y, "resource")], head });
  }

  private isNew(premise: Premise, conclusion: TripleTemplate): boolean {
    const key = JSON.stringify([premise.role, premise.other === undefined, conclusion]);
    const known = getOrCreate(this.premises, key, () => []);
    const covers = ({ type, other }: Premise) =>
      isWithin(type, premise.type) && (!other || !premise.other || isWithin(other, premise.other));
    if (known.some(covers)) return false;
    known.push(premise);
    return true;
  }

  /** The class of the individuals that have at least this type. Its definition leaves out what the rest implies. */
  private classOf(type: Type): Operand {
    return getOrCreate(this.classOfType, type, () => {
      const needed = new Set(type.classes.filter((name) => !type.roles.some((role) => this.domainsOf(role).has(name))));
      for (const name of needed) {
        if ([...needed].some((other) => other !== name && this.superclassesOf(other).has(name))) needed.delete(name);
      }
      const names = [
        ...[...needed].map((name) => this.vocabulary.class(name)),
        ...type.nominals.map(nominalClass),
        ...type.roles.map((role) => this.classOfRole(role)),
      ];
      return intersection(names, this.rules);
    });
  }

  /** ∃R. Joining the edges themselves would multiply the successors of all the roles. */
  private classOfRole(role: Role): Hidden {
    const name: Hidden = `!has ${role}`;
    if (this.withClass.has(role)) return name;
    this.withClass.add(role);
    this.rules.push({ atoms: [this.edge(role, x, y)], tests: [ofSort(y, "resource")], head: [member(x, name)] });
    return name;
  }

  private superclassesOf(name: ClassName): ReadonlySet<ClassName> {
    const told = (sub: ClassName) => this.toldSuperclasses.get(sub) ?? [];
    return getOrCreate(this.superclasses, name, () => reachable<ClassName>([name, OWL.Thing], told));
  }

  private domainsOf(role: Role): ReadonlySet<ClassName> {
    return getOrCreate(this.domains, role, () => {
      return new Set([OWL.Thing, ...this.index.domainsOf(role)].flatMap((name) => [...this.superclassesOf(name)]));
    });
  }
}

function sizeOf({ classes, nominals, roles }: Type): number {
  return classes.length + nominals.length + roles.length;
}

function smallestFirst(links: readonly Link[]): Link[] {
  const size = ({ conceptType, type }: Link) => sizeOf(conceptType) + sizeOf(type);
  return links.toSorted((left, right) => size(left) - size(right));
}

function isWithin(smaller: Type, larger: Type): boolean {
  return (
    smaller.classes.every((name) => larger.classes.includes(name)) &&
    smaller.nominals.every((name) => larger.nominals.includes(name)) &&
    smaller.roles.every((role) => larger.roles.includes(role))
  );
}
