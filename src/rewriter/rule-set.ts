import type { Axiom } from "../ontology/model.js";
import type { ClassName } from "../ontology/normal-form/normal-axiom.js";
import { isInverse, propertyOf, type Role } from "../ontology/normal-form/role.js";
import { type Argument, atom, type BodyAtom, type HeadAtom, type RelationAtom, type Rule } from "../ontology/rule.js";
import { type Hidden, isVariable } from "../rdf/term.js";
import { OWL } from "../rdf/vocabulary.js";
import { lazy } from "../support/lazy.js";
import { watchMemory } from "../support/memory.js";
import { fitted, SharedLists } from "../support/short-lists.js";

/** Axioms whose consequences the rules may miss. */
export interface Uncovered {
  readonly reason: string;
  readonly origin: readonly Axiom[];
}

interface HasOrigin {
  readonly origin: readonly Axiom[];
}

/** Collects the rules for an ontology, and what they leave out. */
export class RuleSet {
  readonly rules: Rule[] = [];
  readonly uncovered: Uncovered[] = [];
  private readonly variableLists = new SharedLists<Argument>();
  private helpers = 0;

  /**
   * Adds body → head, simplified: owl:Nothing in the head makes it a constraint, and owl:Thing stays in the body
   * only for a variable that nothing else binds.
   */
  add({ origin }: HasOrigin, body: readonly BodyAtom[], head: readonly HeadAtom[]): void {
    const rule = simplified(body, head);
    if (rule !== undefined) this.rules.push({ body: this.kept(rule.body), head: this.kept(rule.head), origin });
  }

  /** The same for a rule whose origin takes work to find, and is seldom asked for. */
  addLazily(findOrigin: () => readonly Axiom[], body: readonly BodyAtom[], head: readonly HeadAtom[]): void {
    const rule = simplified(body, head);
    const origin = lazy(findOrigin);
    if (rule === undefined) return;
    this.rules.push({
      body: this.kept(rule.body),
      head: this.kept(rule.head),
      get origin() {
        return origin();
      },
    });
  }

  /** Adds body → ⊥. */
  forbid(source: HasOrigin, body: readonly BodyAtom[]): void {
    this.add(source, body, []);
  }

  leaveUncovered({ origin }: HasOrigin, reason: string): void {
    this.uncovered.push({ reason, origin });
  }

  newHelper(purpose: string): Hidden {
    return `!${purpose}${this.helpers++}`;
  }

  /** The same atoms in less room. Most have the same few lists of variables. */
  private kept<Atom extends BodyAtom | HeadAtom>(atoms: readonly Atom[]): readonly Atom[] {
    const shared = (one: Atom) =>
      one.args.every(isVariable) ? { ...one, args: this.variableLists.of(one.args) } : one;
    return fitted(atoms.map(shared));
  }
}

function simplified(body: readonly BodyAtom[], head: readonly HeadAtom[]): Omit<Rule, "origin"> | undefined {
  watchMemory();
  if (body.some((condition) => isClassAtom(condition, OWL.Nothing))) return undefined;
  const isConstraint = body.length > 0 && head.some((conclusion) => isClassAtom(conclusion, OWL.Nothing));
  const isBound = (argument: Argument) =>
    body.some((other) => other.kind === "relation" && !isClassAtom(other, OWL.Thing) && other.args.includes(argument));
  const isNeeded = (condition: BodyAtom) =>
    !isClassAtom(condition, OWL.Thing) || condition.args.some((argument) => isVariable(argument) && !isBound(argument));
  return { body: body.filter(isNeeded), head: isConstraint ? [] : head };
}

export function roleAtom(role: Role, from: Argument, to: Argument): RelationAtom {
  return isInverse(role) ? atom(propertyOf(role), to, from) : atom(role, from, to);
}

export function isClassAtom(candidate: BodyAtom | HeadAtom, name: ClassName): boolean {
  return candidate.kind === "relation" && candidate.predicate === name && candidate.args.length === 1;
}
