import { unique } from "../../../support/collections.js";
import { type Atom, BOTTOM } from "./theory.js";

/** A disjunction of distinct atoms other than ⊥, the greatest first. */
export type Clause = readonly Atom[];

/**
 * The atoms that are true without being unit clauses. Each A has the rest N of the clause N ⊔ A that produced it: A is
 * greater than all of N, and N is false.
 */
export type CandidateModel = ReadonlyMap<Atom, Clause>;

export function clauseOf(atoms: readonly Atom[]): Clause {
  return unique(atoms.filter((atom) => atom !== BOTTOM)).sort((first, second) => second - first);
}

/** The conclusions H ⊑ A₁ ⊔ … ⊔ Aₙ of one context, with n ≥ 2. */
export class ClauseSet {
  /** The number of atoms in all clauses. */
  size = 0;
  private clauses: Clause[] = [];

  /** Adds a clause in place of those that it subsumes. */
  add(clause: Clause): void {
    this.remove((other) => subsumes(clause, other));
    this.clauses.push(clause);
    this.size += clause.length;
  }

  /** Goes up the order, and makes the greatest atom true in each clause that is still false. */
  candidateModel(units: ReadonlySet<Atom>): CandidateModel {
    this.remove((clause) => clause.some((atom) => units.has(atom)));
    this.clauses.sort((first, second) => first[0] - second[0] || first.length - second.length);
    const model = new Map<Atom, Clause>();
    for (const clause of this.clauses) {
      if (!clause.some((atom) => model.has(atom))) model.set(clause[0], clause.slice(1));
    }
    return model;
  }

  private remove(isRedundant: (clause: Clause) => boolean): void {
    this.clauses = this.clauses.filter((clause) => !isRedundant(clause));
    this.size = this.clauses.reduce((size, clause) => size + clause.length, 0);
  }
}

function subsumes(clause: Clause, other: Clause): boolean {
  if (clause.length > other.length) return false;
  let position = 0;
  for (const atom of clause) {
    while (position < other.length && other[position] > atom) position++;
    if (other[position] !== atom) return false;
  }
  return true;
}
