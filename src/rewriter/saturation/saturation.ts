import { append, getOrCreate, unique } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import {
  type Conclusion,
  type EdgeRule,
  type Inference,
  inverseId,
  isRoleId,
  type Limit,
  type Literal,
  type RoleId,
  type Successor,
} from "./calculus.js";
import type { Derivation } from "./derivation.js";
import { PremiseIndex } from "./premise-index.js";
import { forEachChoice, Supports } from "./supports.js";
import {
  BOTTOM,
  type ClassId,
  type Condition,
  type Support,
  TOP,
  type UnaryClause,
  UnaryTheory,
} from "./unary-theory.js";

/** A clause about a successor that waits for its turn. */
interface Pending extends Support {
  readonly successor: Successor;
  readonly conclusion: Conclusion;
}

interface LoopClause extends Support {
  readonly role: RoleId;
}

/** The budgets are counts, not times, so the result is the same on every machine. */
const MAX_LOOKUPS = 100_000_000;
const MAX_SUPERCLASSES = 10_000_000;
const MAX_WAITING = 1_000_000;
const STEPS_BETWEEN_PAUSES = 1 << 12;

/**
 * Saturates Horn-ALCHIQ clauses by hyperresolution on each successor (see calculus.ts). What it derives about parents
 * and about any neighbour is the datalog rewriting; what it derives about successors serves to rewrite queries.
 * Clauses with shorter conditions go first, so most redundant ones meet what subsumes them and are never kept.
 */
export class Saturation {
  readonly theory = new UnaryTheory();
  readonly derivedClauses: UnaryClause[] = [];
  readonly derivedEdgeRules: EdgeRule[] = [];
  readonly derivedLoops: LoopClause[] = [];
  /** Whether `run` came to its end within the budget. */
  isSaturated = false;

  private readonly inferences = new PremiseIndex<Inference>();
  private readonly successorsWith = new Map<Literal, Successor[]>();
  /** The conditions already known for each conclusion that is not about a successor. */
  private readonly known = new Map<ClassId | string, Supports>();
  /** By the length of the condition. */
  private readonly agenda: Pending[][] = [];
  private waiting = 0;

  constructor(private readonly isSubRole: (sub: RoleId, sup: RoleId) => boolean) {
    this.addInference({ parent: [], premises: [BOTTOM], conclusion: { kind: "parent", name: BOTTOM }, derivation: {} });
  }

  private get isOverBudget(): boolean {
    const { lookups, entries } = this.theory;
    return lookups > MAX_LOOKUPS || entries > MAX_SUPERCLASSES || this.waiting > MAX_WAITING;
  }

  addUnaryClause(clause: UnaryClause): void {
    const { condition, conclusion, derivation } = clause;
    this.theory.add(clause);
    this.knownFor(conclusion).add(clause);
    const premises = condition.length === 0 ? [TOP] : condition;
    this.addInference({ parent: [], premises, conclusion: { kind: "successor", literal: conclusion }, derivation });
  }

  /** The rule is applied from parent to successor, and from successor to parent. */
  addEdgeRule({ from, roles, to, conclusion, derivation }: EdgeRule): void {
    this.addInference({
      parent: from,
      premises: [...roles, ...to],
      conclusion: { kind: "successor", literal: conclusion },
      derivation,
    });
    this.addInference({
      parent: to,
      premises: [...roles.map(inverseId), ...from],
      conclusion: isRoleId(conclusion)
        ? { kind: "successor", literal: inverseId(conclusion) }
        : { kind: "parent", name: conclusion },
      derivation,
    });
  }

  addInference(given: Inference): void {
    const inference = { ...given, premises: unique(given.premises) };
    this.inferences.add(inference.premises, inference);
    for (const successor of this.candidatesFor(inference.premises)) this.fire(inference, successor);
  }

  /** Starts a successor off with a literal. */
  seed(successor: Successor, literal: Literal, support: Support): void {
    this.conclude(successor, { kind: "successor", literal }, support.condition, () => [support.derivation]);
  }

  *run(): Task<void> {
    for (let taken = 1; !this.isOverBudget; taken++) {
      const pending = this.agenda.find((bucket) => bucket.length > 0)?.pop();
      if (pending === undefined) {
        this.isSaturated = true;
        return;
      }
      this.waiting--;
      this.process(pending);
      if (taken % STEPS_BETWEEN_PAUSES === 0) yield;
    }
  }

  /** Successors that have the rarest of the literals. */
  candidatesFor(literals: readonly Literal[]): readonly Successor[] {
    const lists = literals.map((literal) => this.successorsWith.get(literal) ?? []);
    return lists.reduce((shortest, list) => (list.length < shortest.length ? list : shortest));
  }

  /** The ways to add to a condition that the parent has this successor at all. */
  withExistence({ existentials }: Successor, condition: Condition): Support[] {
    const implied = existentials.find(({ sub }) => this.theory.implies(condition, sub));
    return (implied === undefined ? existentials : [implied]).map(({ sub, origin }) => ({
      condition: [...condition, sub],
      derivation: { axioms: origin },
    }));
  }

  private process(pending: Pending): void {
    const { conclusion } = pending;
    switch (conclusion.kind) {
      case "successor":
        return this.addLiteral(pending, conclusion.literal);
      case "counted":
        return this.merge(pending, conclusion.limit);
      case "parent":
        for (const support of this.supportsOfParent(pending)) this.deriveClause(support, conclusion.name);
        return;
      case "loop":
        for (const support of this.supportsOfParent(pending)) this.deriveLoop(support, conclusion.role);
        return;
    }
  }

  /**
   *     A ⊑ ∃R.B    Γ(x) → C(x), given f(x)
   *     ───────────────────────────────────
   *     A(x) ∧ Γ(x) → C(x)
   */
  private supportsOfParent({ successor, condition, derivation }: Pending): Support[] {
    return this.withExistence(successor, condition).map((existence) =>
      this.support(existence.condition, [], () => [derivation, existence.derivation]),
    );
  }

  private addLiteral(pending: Pending, literal: Literal): void {
    const { successor, condition } = pending;
    if (this.isRedundant(successor, pending.conclusion, condition)) return;
    const supports = getOrCreate(successor.supports, literal, () => {
      append(this.successorsWith, literal, successor);
      return new Supports();
    });
    supports.add(pending);
    for (const inference of this.inferences.candidates(literal, successor.supports)) {
      this.fire(inference, successor, literal, pending);
    }
  }

  /** With `literal`, only its new `support` is used for that premise. */
  private fire(inference: Inference, successor: Successor, literal?: Literal, support?: Support): void {
    const { parent, premises, conclusion, derivation } = inference;
    if (!premises.every((premise) => successor.supports.has(premise))) return;
    if (this.isRedundant(successor, conclusion, [...parent, ...(support?.condition ?? [])])) return;

    const choices = premises.map((premise) =>
      support !== undefined && premise === literal ? [support] : (successor.supports.get(premise)?.all ?? []),
    );
    forEachChoice(choices, (chosen) => {
      const classes = [...parent, ...chosen.flatMap(({ condition }) => condition)];
      this.conclude(successor, conclusion, classes, () => [derivation, ...chosen.map((premise) => premise.derivation)]);
      return !this.isOverBudget;
    });
  }

  private conclude(successor: Successor, conclusion: Conclusion, classes: Condition, premises: () => Derivation[]) {
    if (this.isOverBudget || this.isRedundant(successor, conclusion, classes)) return;
    const support = this.support(classes, successor.assumed, premises);
    while (this.agenda.length <= support.condition.length) this.agenda.push([]);
    this.agenda[support.condition.length].push({ ...support, successor, conclusion });
    this.waiting++;
  }

  private isRedundant(successor: Successor, conclusion: Conclusion, classes: Condition): boolean {
    const { theory } = this;
    const given = [...successor.assumed, ...classes];
    if (theory.implies(given, BOTTOM)) return true;
    if (conclusion.kind === "parent") return theory.implies(given, conclusion.name);
    return (
      conclusion.kind === "successor" && successor.supports.get(conclusion.literal)?.covers(given, theory) === true
    );
  }

  /**
   *     A ⊑ ∃R.B    Γ → S(x, f(x)) ∧ C(f(x))    Γ ⊑ ≤1 S.C
   *     ─────────────────────────────────────────────────
   *     A(u) ∧ Γ(u) ∧ S(u, v) ∧ C(v) → R(u, v) ∧ B(v)
   *
   * The neighbour v may be named, another successor, or the parent of u. With ≥2 R.B, the conclusion is A ⊓ Γ ⊑ ⊥.
   */
  private merge({ successor, condition, derivation }: Pending, limit: Limit): void {
    if (this.isSubsumedByFunctionality(limit, successor)) return;
    for (const { sub, count, role, filler, origin } of successor.existentials) {
      const support = this.support([...condition, sub], [], () => [derivation, { axioms: origin }]);
      if (count > 1) {
        this.deriveClause(support, BOTTOM);
        continue;
      }
      if (!this.isSubRole(limit.role, role)) this.deriveEdgeRule(support, limit, role);
      if (!this.theory.implies([limit.filler], filler)) this.deriveEdgeRule(support, limit, filler);
    }
  }

  /** Whether the limit counts only some of the neighbours that the successor's functional role makes one. */
  private isSubsumedByFunctionality({ sub, role, filler }: Limit, { functionalRole }: Successor): boolean {
    const isFunctionalityItself = role === functionalRole && sub === TOP && filler === TOP;
    return functionalRole !== undefined && !isFunctionalityItself && this.isSubRole(role, functionalRole);
  }

  private deriveEdgeRule(support: Support, { role, filler }: Limit, conclusion: Literal): void {
    if (!this.isNew(`${role} ${filler} ${conclusion}`, support)) return;
    const to = filler === TOP ? [] : [filler];
    const rule = { from: support.condition, roles: [role], to, conclusion, derivation: support.derivation };
    this.derivedEdgeRules.push(rule);
    this.addEdgeRule(rule);
  }

  private deriveLoop(support: Support, role: RoleId): void {
    if (this.isNew(`loop ${role}`, support)) this.derivedLoops.push({ ...support, role });
  }

  private deriveClause(support: Support, conclusion: ClassId): void {
    const { condition } = support;
    if (this.theory.implies(condition, conclusion) || this.theory.implies(condition, BOTTOM)) return;
    if ([conclusion, BOTTOM].some((name) => this.knownFor(name).covers(condition, this.theory))) return;
    const clause = { ...support, conclusion };
    this.derivedClauses.push(clause);
    this.addUnaryClause(clause);
  }

  /** Records the support for a conclusion, unless one that is known covers it. */
  private isNew(conclusion: string, support: Support): boolean {
    const known = this.knownFor(conclusion);
    if (known.covers(support.condition, this.theory)) return false;
    known.add(support);
    return true;
  }

  private knownFor(conclusion: ClassId | string): Supports {
    return getOrCreate(this.known, conclusion, () => new Supports());
  }

  /** The classes as a simplified condition, whose derivation also says why the others could go. */
  private support(classes: Condition, assumed: Condition, premises: () => Derivation[]): Support {
    const condition = this.theory.simplify(classes, assumed);
    const all = () => [...premises(), ...this.theory.explain([...condition, ...assumed], classes)];
    return { condition, derivation: { premises: all } };
  }
}
