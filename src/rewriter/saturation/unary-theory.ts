import { append } from "../../support/collections.js";
import { watchMemory } from "../../support/memory.js";
import type { Derivation } from "./derivation.js";
import { PremiseIndex } from "./premise-index.js";

export type ClassId = number;
export const BOTTOM: ClassId = 0;
export const TOP: ClassId = 1;

/** A conjunction of classes. The empty one is ⊤. */
export type Condition = readonly ClassId[];

/** A condition under which something holds. */
export interface Support {
  readonly condition: Condition;
  readonly derivation: Derivation;
}

export interface UnaryClause extends Support {
  readonly conclusion: ClassId;
}

/** The classes that one class implies, each with the clause that gave it. */
type Closure = Map<ClassId, UnaryClause | undefined>;

/** A growing set of clauses A₁ ⊓ … ⊓ Aₙ ⊑ B, with the closure of each class that was asked about kept up to date. */
export class UnaryTheory {
  /** How often a closure was consulted. Nearly all work on conditions comes down to that, so it measures that work. */
  lookups = 0;
  /** The classes in all closures. */
  entries = 0;
  private readonly clauses = new PremiseIndex<UnaryClause>();
  private readonly closures = new Map<ClassId, Closure>();
  /** The closures that have a class. */
  private readonly holders = new Map<ClassId, Closure[]>();

  add(clause: UnaryClause): void {
    const premises = clause.condition.length === 0 ? [TOP] : clause.condition;
    this.clauses.add(premises, clause);
    const holders = premises.map((premise) => this.holders.get(premise) ?? []);
    const fewest = holders.reduce((least, closures) => (closures.length < least.length ? closures : least));
    for (const closure of [...fewest]) {
      if (premises.every((premise) => closure.has(premise))) this.extend(closure, clause.conclusion, clause);
    }
  }

  implied(name: ClassId): ReadonlyMap<ClassId, unknown> {
    return this.closureOf(name);
  }

  /** Whether one of the classes, by itself, implies `name`. */
  implies(classes: Condition, name: ClassId): boolean {
    if (classes.length === 0) return this.closureOf(TOP).has(name);
    for (const member of classes) {
      if (this.closureOf(member).has(name)) return true;
    }
    return false;
  }

  /** The classes, sorted, without those that `assumed` or another of them implies. */
  simplify(classes: Condition, assumed: Condition): Condition {
    let kept: ClassId[] = [];
    for (const name of classes) {
      if (this.implies(assumed, name) || this.implies(kept, name)) continue;
      const closure = this.closureOf(name);
      kept = [...kept.filter((other) => !closure.has(other)), name];
    }
    return kept.sort((a, b) => a - b);
  }

  /** Why the classes imply each of `names`, where one of them does. */
  explain(classes: Condition, names: Condition): Derivation[] {
    const closures = [TOP, ...classes].map((member) => this.closureOf(member));
    return names.flatMap((name) => {
      const closure = classes.includes(name) ? undefined : closures.find((candidate) => candidate.has(name));
      const steps = new Set([name]);
      const derivations: Derivation[] = [];
      for (const step of steps) {
        const clause = closure?.get(step);
        if (clause !== undefined) derivations.push(clause.derivation);
        for (const premise of clause?.condition ?? []) steps.add(premise);
      }
      return derivations;
    });
  }

  private closureOf(name: ClassId): Closure {
    this.lookups++;
    return this.closures.get(name) ?? this.newClosure(name);
  }

  private newClosure(name: ClassId): Closure {
    const closure: Closure = new Map();
    this.closures.set(name, closure);
    this.extend(closure, name, undefined);
    this.extend(closure, TOP, undefined);
    watchMemory(closure.size);
    return closure;
  }

  private extend(closure: Closure, start: ClassId, reason: UnaryClause | undefined): void {
    const found: ClassId[] = [];
    const add = (name: ClassId, clause: UnaryClause | undefined) => {
      if (closure.has(name)) return;
      closure.set(name, clause);
      append(this.holders, name, closure);
      found.push(name);
      this.entries++;
    };
    add(start, reason);
    for (const name of found) {
      for (const clause of this.clauses.candidates(name, closure)) {
        if (clause.condition.every((premise) => closure.has(premise))) add(clause.conclusion, clause);
      }
    }
  }
}
