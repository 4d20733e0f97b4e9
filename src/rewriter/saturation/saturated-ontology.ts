import type { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import type { Role } from "../../ontology/normal-form/role.js";
import type { Rule } from "../../ontology/rule.js";
import { getOrCreate, unique } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import { isRoleId, type Literal, type RoleId, type Successor } from "./calculus.js";
import { Clausifier } from "./clausifier.js";
import { Saturation } from "./saturation.js";
import { forEachChoice, Supports } from "./supports.js";
import { Symbols } from "./symbols.js";
import { BOTTOM, type Condition, TOP } from "./unary-theory.js";

/** The saturation of an ontology's Horn-ALCHIQ axioms, in terms of its names. */
export class SaturatedOntology {
  private readonly domains = new Map<Role, ClassName[]>();

  private constructor(
    readonly index: AxiomIndex,
    readonly symbols: Symbols,
    readonly saturation: Saturation,
    readonly successors: readonly Successor[],
  ) {}

  /** Of `rules`, those that speak of the classes of one individual are used. The axioms supply all else. */
  static *of(index: AxiomIndex, rules: readonly Rule[]): Task<SaturatedOntology> {
    const symbols = new Symbols();
    const isSubRole = (sub: RoleId, sup: RoleId) =>
      index.hierarchy.superRoles(symbols.role(sub)).has(symbols.role(sup));
    const saturation = new Saturation(isSubRole);
    const clausifier = new Clausifier(index, symbols, saturation);
    clausifier.addUnaryRules(rules);
    clausifier.addEdgeRules();
    clausifier.addRoundTrips();
    clausifier.addLimits();
    yield;
    const successors = clausifier.addSuccessors();
    yield* saturation.run();
    return new SaturatedOntology(index, symbols, saturation, successors);
  }

  /** The roles that an edge to the successor can have. */
  rolesOf({ supports }: Successor): Role[] {
    return [...supports.keys()].filter(isRoleId).map((id) => this.symbols.role(id));
  }

  /** Whether one of the classes, by itself, implies `sup`. With none, whether everything is in `sup`. */
  implies(subs: readonly ClassName[], sup: ClassName): boolean {
    const { symbols, saturation } = this;
    return subs.includes(sup) || saturation.theory.implies(symbols.condition(subs), symbols.classId(sup));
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
    const { saturation, symbols } = this;
    const literals = this.literals(roles, classes);
    const found: Condition[] = [];
    for (const successor of saturation.candidatesFor(literals)) {
      const choices = literals.map((literal) => successor.supports.get(literal)?.all ?? []);
      forEachChoice(choices, (chosen) => {
        const classesOfParent = chosen.flatMap(({ condition }) => condition);
        for (const { condition } of saturation.withExistence(successor, classesOfParent)) {
          found.push(saturation.theory.simplify(condition, []));
        }
        return found.length <= limit;
      });
      if (found.length > limit) return undefined;
    }
    return this.weakestOf(found).map((condition) => condition.map((id) => symbols.className(id)));
  }

  private weakestOf(conditions: readonly Condition[]): Condition[] {
    const { theory } = this.saturation;
    // A condition that implies fewer classes is met first, so it is there to cover the stronger ones.
    const strength = (condition: Condition) => condition.reduce((sum, name) => sum + theory.implied(name).size, 0);
    const weakest = new Supports();
    for (const condition of conditions.toSorted((a, b) => strength(a) - strength(b))) {
      const isUseful = !theory.implies(condition, BOTTOM) && !weakest.covers(condition, theory);
      if (isUseful) weakest.add({ condition, derivation: {} });
    }
    return weakest.all.map(({ condition }) => condition);
  }

  private literals(roles: readonly Role[], classes: readonly ClassName[]): Literal[] {
    return unique([TOP, ...roles.map((role) => this.symbols.roleId(role)), ...this.symbols.condition(classes)]);
  }
}
