import type { DataRange, Individual } from "../../../ontology/model.js";
import type { Propagation } from "../../../ontology/normal-form/axiom-index.js";
import type { ClassName, NormalAxiom } from "../../../ontology/normal-form/normal-axiom.js";
import { RoleHierarchy } from "../../../ontology/normal-form/role-hierarchy.js";
import { inverseOf, type RoleId } from "../../../ontology/normal-form/role-id.js";
import { inverse, isInverse, propertyOf, type Role } from "../../../ontology/normal-form/role.js";
import { type Hidden, type Iri, isLiteral } from "../../../rdf/term.js";
import { OWL, RDFS } from "../../../rdf/vocabulary.js";
import { eliminateChains } from "../../../rewriter/eliminate-chains.js";
import { append, getOrCreate, reachable } from "../../../support/collections.js";
import { Numbering } from "../../../support/numbering.js";
import { hasNominal } from "../beyond-trees.js";
import { type Atom, BOTTOM, Theory, TOP } from "./theory.js";

/** Up to this many different individuals are told apart, pair by pair. */
const MAX_DIFFERENT = 64;

/**
 * A theory that the axioms entail. Chains become automata. A nominal, a loop ∃R.Self and a data restriction each
 * become an atom, of which the theory knows a part of the meaning.
 */
export class Encoding {
  readonly theory = new Theory();
  readonly hierarchy: RoleHierarchy;
  /** For a role that can form a loop, and for its inverse, the atom ∃R.Self. */
  readonly loops = new Map<RoleId, Atom>();
  /** The roles of the propagations whose chains could not be spelt out. */
  readonly irregularRoles = new Set<Role>();
  /** By atom, the classes that are not helpers. */
  readonly visibleNames = new Map<Atom, ClassName>([
    [BOTTOM, OWL.Nothing],
    [TOP, OWL.Thing],
  ]);
  private readonly classes = new Map([...this.visibleNames].map(([atom, name]) => [name, atom]));
  private readonly helpers = new Map<string, Atom>();
  private readonly properties = new Numbering<Iri>();
  private readonly nonSimplePropagations: Propagation[] = [];
  /** The names under which atoms go through the elimination of chains, apart from those that it makes up. */
  private readonly aliases = new Map<ClassName, Atom>([[OWL.Thing, TOP]]);

  constructor(axioms: readonly NormalAxiom[]) {
    this.hierarchy = new RoleHierarchy(axioms);
    for (const axiom of axioms) this.add(axiom);
    if (axioms.some(hasNominal)) for (const axiom of axioms) this.addFact(axiom);
    for (const role of [OWL.bottomObjectProperty, inverse(OWL.bottomObjectProperty)]) {
      this.theory.addPropagation(this.roleOf(role), TOP, BOTTOM);
    }
    this.addAutomata();
    this.addLoops(axioms);
  }

  atomOf(name: ClassName): Atom {
    let atom = this.classes.get(name);
    if (atom === undefined) {
      atom = this.theory.newAtom();
      this.classes.set(name, atom);
      if (!name.startsWith("!")) this.visibleNames.set(atom, name);
    }
    return atom;
  }

  roleOf(role: Role): RoleId {
    return 2 * this.properties.of(propertyOf(role)) + (isInverse(role) ? 1 : 0);
  }

  private add(axiom: NormalAxiom): void {
    const { theory } = this;
    switch (axiom.kind) {
      case "subsumption": {
        const conjuncts = axiom.conjuncts.map((name) => this.atomOf(name));
        const disjuncts = axiom.disjuncts.map((name) => this.atomOf(name));
        for (const individual of axiom.nominals) disjuncts.push(this.nominal(individual));
        return theory.addInclusion(conjuncts, disjuncts);
      }
      case "atLeast":
        return this.addExistential(this.atomOf(axiom.sub), axiom.role, this.atomOf(axiom.filler), axiom.count);
      case "hasValue":
        return this.addExistential(this.atomOf(axiom.sub), axiom.role, this.nominal(axiom.value), 1);
      case "someValues":
        return this.addPropagation(axiom.role, this.atomOf(axiom.filler), this.atomOf(axiom.sup));
      case "allValues":
        return this.addPropagation(inverse(axiom.role), this.atomOf(axiom.sub), this.atomOf(axiom.filler));
      case "atMost": {
        const [sub, filler] = [this.atomOf(axiom.sub), this.atomOf(axiom.filler)];
        if (axiom.count === 1) theory.addBound({ sub, role: this.roleOf(axiom.role), filler });
        return;
      }
      case "roleInclusion":
        if (axiom.chain.length === 1) this.relate(theory.superRoles, axiom.chain[0], axiom.sup);
        return;
      case "disjointRoles":
        return this.relate(theory.disjointRoles, axiom.first, axiom.second);
      case "dataAtLeast":
        return this.addDataValue(axiom.sub, axiom.property, axiom.range);
      case "dataHasValue":
        return this.addDataValue(axiom.sub, axiom.property, { kind: "DataOneOf", literals: [axiom.value] });
      case "dataSomeValues":
        return theory.addInclusion([this.someData(axiom.property, axiom.range)], [this.atomOf(axiom.sup)]);
      default:
        return;
    }
  }

  /** C(a) is {a} ⊑ C, and R(a, b) is {a} ⊑ ∃R.{b}. */
  private addFact(axiom: NormalAxiom): void {
    const { theory } = this;
    const members = "individuals" in axiom ? axiom.individuals.map((individual) => this.nominal(individual)) : [];
    if (axiom.kind === "propertyFact" && !isLiteral(axiom.object)) {
      this.addExistential(this.nominal(axiom.subject), axiom.role, this.nominal(axiom.object), 1);
    }
    for (const [position, member] of members.entries()) {
      if (axiom.kind === "classFacts") theory.addInclusion([member], [this.atomOf(axiom.class)]);
      if (axiom.kind === "same") theory.addInclusion([member], [members[(position + 1) % members.length]]);
      if (axiom.kind === "different" && members.length <= MAX_DIFFERENT) {
        for (const other of members.slice(0, position)) theory.addInclusion([member, other], []);
      }
    }
  }

  private addExistential(sub: Atom, role: Role, filler: Atom, count: number): void {
    this.theory.addExistential(sub, { role: this.roleOf(role), filler, isPlural: count > 1 });
  }

  private addPropagation(role: Role, filler: Atom, sup: Atom): void {
    this.theory.addPropagation(this.roleOf(role), filler, sup);
    if (!this.hierarchy.nonSimpleRoles().has(role)) return;
    this.nonSimplePropagations.push({ role, filler: this.aliasOf(filler), sup: this.aliasOf(sup), origin: [] });
  }

  private aliasOf(atom: Atom): ClassName {
    if (atom === TOP) return OWL.Thing;
    const alias: Hidden = `!atom${atom}`;
    this.aliases.set(alias, atom);
    return alias;
  }

  private addAutomata(): void {
    const { theory } = this;
    if (this.hierarchy.nonSimpleRoles().has(OWL.bottomObjectProperty)) {
      this.addPropagation(OWL.bottomObjectProperty, TOP, BOTTOM);
    }
    const atomOf = (name: ClassName) => getOrCreate(this.aliases, name, () => theory.newAtom());
    const { axioms, failed } = eliminateChains(this.nonSimplePropagations, this.hierarchy);
    for (const { role } of failed) this.irregularRoles.add(role);
    for (const axiom of axioms) {
      if (axiom.kind === "subsumption") theory.addInclusion(axiom.conjuncts.map(atomOf), axiom.disjuncts.map(atomOf));
      if (axiom.kind === "someValues") {
        theory.addPropagation(this.roleOf(axiom.role), atomOf(axiom.filler), atomOf(axiom.sup));
      }
    }
  }

  /** ∃R.Self ⊑ ∃S.Self if R ⊑ S; ∃R.Self ⊓ A ⊑ B if ∃R.A ⊑ B; ∃R.Self ⊓ ∃S.Self ⊑ ⊥ if R and S are disjoint. */
  private addLoops(axioms: readonly NormalAxiom[]): void {
    const { theory, loops } = this;
    const asserted = axioms.filter((axiom) => axiom.kind === "hasSelf");
    const loopOf = (role: RoleId) => this.helper(`self ${Math.min(role, inverseOf(role))}`);
    for (const { sub, role } of asserted) theory.addInclusion([this.atomOf(sub)], [loopOf(this.roleOf(role))]);

    const starts = asserted.flatMap(({ role }) => [this.roleOf(role), this.roleOf(inverse(role))]);
    for (const role of reachable(starts, (sub) => theory.superRoles.get(sub) ?? [])) {
      const loop = loopOf(role);
      loops.set(role, loop);
      for (const sup of theory.superRoles.get(role) ?? []) theory.addInclusion([loop], [loopOf(sup)]);
      for (const { filler, sup } of theory.propagations.get(role) ?? []) theory.addInclusion([loop, filler], [sup]);
      for (const other of theory.disjointRoles.get(role) ?? []) theory.addInclusion([loop, loopOf(other)], []);
    }
    for (const axiom of axioms) {
      if (axiom.kind === "someSelf") theory.addInclusion([loopOf(this.roleOf(axiom.role))], [this.atomOf(axiom.sup)]);
    }
    theory.addInclusion([loopOf(this.roleOf(OWL.differentFrom))], []);
  }

  /** A ⊑ ∃P.D gives A ⊑ ∃Q.D and A ⊑ ∃Q.Literal for each Q above P. */
  private addDataValue(sub: ClassName, property: Iri, range: DataRange): void {
    for (const sup of this.hierarchy.superRoles(property)) {
      for (const wider of [range, RDFS.Literal]) {
        this.theory.addInclusion([this.atomOf(sub)], sup === OWL.bottomDataProperty ? [] : [this.someData(sup, wider)]);
      }
    }
  }

  private relate(relation: Map<RoleId, RoleId[]>, first: Role, second: Role): void {
    append(relation, this.roleOf(first), this.roleOf(second));
    append(relation, this.roleOf(inverse(first)), this.roleOf(inverse(second)));
  }

  private nominal(individual: Individual): Atom {
    return this.helper(`nominal ${individual}`);
  }

  private someData(property: Role, range: DataRange): Atom {
    return this.helper(`data ${property} ${JSON.stringify(range)}`);
  }

  private helper(key: string): Atom {
    return getOrCreate(this.helpers, key, () => this.theory.newAtom());
  }
}
