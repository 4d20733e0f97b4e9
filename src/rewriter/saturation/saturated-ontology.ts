import type { OfKind } from "../../ontology/model.js";
import type { ClassName, NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import { inverse, isInverse, propertyOf, type Role } from "../../ontology/normal-form/role.js";
import type { Rule } from "../../ontology/rule.js";
import type { Iri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import { append, getOrCreate } from "../../support/collections.js";
import { Numbering } from "../../support/numbering.js";
import type { Task } from "../../support/task.js";
import type { AxiomIndex } from "../reuse/axiom-index.js";
import { type Existential, inverseId, isRoleId, type RoleId, type Successor } from "./calculus.js";
import { Saturation } from "./saturation.js";
import { Supports } from "./supports.js";
import { BOTTOM, type ClassId, type Condition, TOP } from "./unary-theory.js";

/** The conclusions that a saturation may try. It is a count, not a time, so the result is the same on every machine. */
const BUDGET = 20_000_000;

/** The saturation of an ontology's Horn-ALCHIQ axioms, in terms of its names. */
export class SaturatedOntology {
  readonly saturation: Saturation;
  readonly successors: Successor[] = [];
  private readonly classes = new Numbering<ClassName>();
  private readonly domains = new Map<Role, ClassName[]>();
  private readonly properties = new Numbering<Iri>();

  private constructor(readonly index: AxiomIndex) {
    this.classes.of(OWL.Nothing);
    this.classes.of(OWL.Thing);
    const isSubRole = (sub: RoleId, sup: RoleId) => index.hierarchy.superRoles(this.role(sub)).has(this.role(sup));
    this.saturation = new Saturation(isSubRole, BUDGET);
  }

  /** Of `rules`, those that speak of the classes of one individual are used. The axioms supply all else. */
  static *of(index: AxiomIndex, rules: readonly Rule[]): Task<SaturatedOntology> {
    const ontology = new SaturatedOntology(index);
    for (const rule of rules) ontology.addIfUnary(rule);
    ontology.addEdgeAxioms();
    yield;
    ontology.addSuccessors();
    yield* ontology.saturation.run();
    return ontology;
  }

  className(id: ClassId): ClassName {
    return this.classes.items[id];
  }

  role(id: RoleId): Role {
    const property = this.properties.items[~id >> 1];
    return (~id & 1) === 0 ? property : inverse(property);
  }

  /** The roles that an edge to the successor can have. */
  rolesOf({ supports }: Successor): Role[] {
    return [...supports.keys()].filter(isRoleId).map((id) => this.role(id));
  }

  /** Whether the classes, one of them at least, imply `sup` for every individual. */
  implies(subs: readonly ClassName[], sup: ClassName): boolean {
    return subs.includes(sup) || this.saturation.theory.implies(this.condition(subs), this.classes.of(sup));
  }

  /** The classes that anything with such an edge is in, by the axioms as they stand. */
  domainsOf(role: Role): readonly ClassName[] {
    return getOrCreate(this.domains, role, () => this.index.domainsOf(role));
  }

  /** False if no individual has an unnamed successor with these roles and classes. */
  mayHaveSuccessor(roles: readonly Role[], classes: readonly ClassName[]): boolean {
    const literals = this.literals(roles, classes);
    return this.saturation.candidatesFor(literals).some(({ supports }) => literals.every((id) => supports.has(id)));
  }

  /**
   * The weakest conjunctions of classes that give an individual an unnamed successor with these roles and classes.
   * Undefined if more than `limit` had to be tried.
   */
  conditionsFor(roles: readonly Role[], classes: readonly ClassName[], limit: number): ClassName[][] | undefined {
    const { saturation } = this;
    const { theory } = saturation;
    const literals = this.literals(roles, classes);
    const found: Condition[] = [];
    for (const successor of saturation.candidatesFor(literals)) {
      const choices = literals.map((literal) => successor.supports.get(literal)?.all ?? []);
      saturation.forEachChoice(choices, (chosen) => {
        const condition = chosen.flatMap((support) => support.condition);
        for (const whole of saturation.withExistence(successor, condition))
          found.push(theory.simplify(whole.condition, []));
        return found.length <= limit;
      });
    }
    if (found.length > limit) return undefined;

    // A condition that implies fewer classes is met first, so it is there to cover the stronger ones.
    const strength = (condition: Condition) => condition.reduce((sum, name) => sum + theory.implied(name).size, 0);
    const weakest = new Supports();
    for (const condition of found.sort((a, b) => strength(a) - strength(b))) {
      const isUseful = !theory.implies(condition, BOTTOM) && !weakest.covers(condition, theory);
      if (isUseful) weakest.add({ condition, derivation: {} });
    }
    return weakest.all.map(({ condition }) => condition.map((id) => this.className(id)));
  }

  private literals(roles: readonly Role[], classes: readonly ClassName[]): number[] {
    return [...new Set([TOP, ...roles.map((role) => this.roleId(role)), ...this.condition(classes)])];
  }

  private roleId(role: Role): RoleId {
    return ~(this.properties.of(propertyOf(role)) * 2 + Number(isInverse(role)));
  }

  private condition(names: readonly ClassName[]): Condition {
    return names.map((name) => this.classes.of(name)).filter((id) => id !== TOP);
  }

  private addIfUnary({ head, body, origin }: Rule): void {
    const names = [...body, ...head].flatMap((atom) =>
      atom.kind === "relation" && atom.args.length === 1 && atom.args[0] === "?x" ? atom.predicate : [],
    );
    if (body.length === 0 || names.length < body.length + head.length) return;
    const condition = this.condition(names.slice(0, body.length));
    for (const name of head.length === 0 ? [OWL.Nothing] : names.slice(body.length)) {
      this.saturation.addUnaryClause({ condition, conclusion: this.classes.of(name), derivation: { axioms: origin } });
    }
  }

  private addEdgeAxioms(): void {
    const { index, saturation } = this;
    const addEdgeRule = (from: ClassName, roles: Role[], conclusion: number, { origin }: Pick<NormalAxiom, "origin">) =>
      saturation.addEdgeRule({
        from: this.condition([from]),
        roles: roles.map((role) => this.roleId(role)),
        to: [],
        conclusion,
        derivation: { axioms: origin },
      });
    for (const axiom of index.all("someValues")) {
      addEdgeRule(axiom.filler, [inverse(axiom.role)], this.classes.of(axiom.sup), axiom);
    }
    for (const axiom of index.all("allValues"))
      addEdgeRule(axiom.sub, [axiom.role], this.classes.of(axiom.filler), axiom);
    for (const axiom of index.all("disjointRoles")) addEdgeRule(OWL.Thing, [axiom.first, axiom.second], BOTTOM, axiom);
    for (const axiom of index.all("roleInclusion")) {
      if (axiom.chain.length === 1) addEdgeRule(OWL.Thing, [axiom.chain[0]], this.roleId(axiom.sup), axiom);
    }

    for (const { chain, sup, origin } of index.hierarchy.chains.filter((inclusion) => inclusion.chain.length === 2)) {
      const premises = [this.roleId(chain[0]), inverseId(this.roleId(chain[1]))];
      const conclusion = { kind: "loop", role: this.roleId(sup) } as const;
      saturation.addInference({ parent: [], premises, conclusion, derivation: { axioms: origin } });
    }
    for (const { sub, role, filler, origin } of index.all("atMost").filter(({ count }) => count === 1)) {
      const limit = { sub: this.classes.of(sub), role: this.roleId(role), filler: this.classes.of(filler) };
      saturation.addInference({
        parent: this.condition([sub]),
        premises: [limit.role, limit.filler],
        conclusion: { kind: "counted", limit },
        derivation: { axioms: origin },
      });
    }
  }

  private addSuccessors(): void {
    const { hierarchy } = this.index;
    const isFunctional = ({ sub, count, filler }: OfKind<NormalAxiom, "atMost">) =>
      count === 1 && sub === OWL.Thing && filler === OWL.Thing;
    const functional = new Map(
      this.index.all("atMost").flatMap((axiom) => (isFunctional(axiom) ? [[axiom.role, axiom]] : [])),
    );

    const groups = new Map<string, Existential[]>();
    for (const { sub, count, role, filler, origin } of this.index.all("atLeast")) {
      const highestFunctional = [...hierarchy.superRoles(role)].findLast((sup) => functional.has(sup));
      const [subId, fillerId] = [this.classes.of(sub), this.classes.of(filler)];
      const existential = { sub: subId, count, role: this.roleId(role), filler: fillerId, origin };
      append(groups, highestFunctional ?? `${role} ${filler}`, existential);
    }

    for (const [key, existentials] of groups) {
      const limit = functional.get(key as Role);
      const assumed = existentials.length === 1 ? [existentials[0].sub] : [];
      const functionalRole = limit && this.roleId(limit.role);
      const successor: Successor = { existentials, functionalRole, assumed, supports: new Map() };
      this.successors.push(successor);
      this.seed(successor, limit?.origin ?? []);
    }
  }

  private seed(successor: Successor, functionality: NormalAxiom["origin"]): void {
    const { saturation } = this;
    const { existentials, functionalRole } = successor;
    const always = { condition: [], derivation: {} };
    saturation.seed(successor, TOP, always);
    if (functionalRole !== undefined) {
      const inclusions = this.index.hierarchy.inclusions.filter(
        ({ chain, sup }) => chain.length === 1 && this.index.hierarchy.superRoles(sup).has(this.role(functionalRole)),
      );
      const axioms = inclusions.flatMap(({ origin }) => origin);
      saturation.seed(successor, functionalRole, { condition: [], derivation: { axioms } });
    }
    for (const { sub, role, filler, origin } of functionalRole === undefined
      ? existentials.slice(0, 1)
      : existentials) {
      const support =
        functionalRole === undefined
          ? always
          : { condition: [sub], derivation: { axioms: [...origin, ...functionality] } };
      saturation.seed(successor, role, support);
      saturation.seed(successor, filler, support);
    }
  }
}
