import type { RoleId } from "../../../ontology/normal-form/role-id.js";
import { append, getOrCreate } from "../../../support/collections.js";

/** A class of the normal form, or a helper of the saturation's own. Resolution orders atoms by their numbers. */
export type Atom = number;

export const BOTTOM: Atom = 0;
export const TOP: Atom = 1;

/** ∃R.filler or, if `isPlural`, ≥2 R.filler. */
export interface Existential {
  readonly role: RoleId;
  readonly filler: Atom;
  readonly isPlural: boolean;
}

/** ∃R.filler ⊑ sup. A ⊑ ∀R.B is kept as ∃R⁻.A ⊑ B. */
export interface Propagation {
  readonly filler: Atom;
  readonly sup: Atom;
}

/** sub ⊑ ≤1 role.filler. */
export interface Bound {
  readonly sub: Atom;
  readonly role: RoleId;
  readonly filler: Atom;
}

/** The axioms that have one atom A as a premise. */
class AtomRules {
  /** Each B with A ⊑ B. */
  readonly implied: Atom[] = [];
  /** For an atom B, each C with A ⊓ B ⊑ C. */
  conjunctions: Map<Atom, Atom[]> | undefined;
  disjunctions: (readonly Atom[])[] | undefined;
  existentials: Existential[] | undefined;
  /** Whether A is the filler of a propagation. */
  isFiller = false;
  /** Whether A is the left side or the filler of a bound, and not ⊤, which holds from the start. */
  isInBound = false;
  /** Whether A has held in some context or candidate model. */
  isReached = false;
}

/** ALCHI with at-most-one, indexed by premise. No axiom has more than two atoms on its left. */
export class Theory {
  readonly rules = [new AtomRules(), new AtomRules()];
  readonly superRoles = new Map<RoleId, RoleId[]>();
  readonly disjointRoles = new Map<RoleId, RoleId[]>();
  readonly propagations = new Map<RoleId, Propagation[]>();
  readonly bounds = new Map<RoleId, Bound[]>();
  isHorn = true;
  private readonly pairs = new Map<string, Atom>();
  private readonly complements = new Map<Atom, Atom>();

  newAtom(): Atom {
    return this.rules.push(new AtomRules()) - 1;
  }

  /** ⊓ conjuncts ⊑ ⊔ disjuncts. */
  addInclusion(conjuncts: readonly Atom[], disjuncts: readonly Atom[]): void {
    if (disjuncts.length > 1) {
      this.isHorn = false;
      (this.rules[this.conjunctionOf(conjuncts)].disjunctions ??= []).push(disjuncts);
      return;
    }
    const sup = disjuncts.length === 0 ? BOTTOM : disjuncts[0];
    if (conjuncts.length > 1) this.addConjunction(conjuncts[0], this.conjunctionOf(conjuncts.slice(1)), sup);
    else this.rules[this.conjunctionOf(conjuncts)].implied.push(sup);
  }

  addExistential(sub: Atom, existential: Existential): void {
    (this.rules[sub].existentials ??= []).push(existential);
  }

  addPropagation(role: RoleId, filler: Atom, sup: Atom): void {
    this.rules[filler].isFiller = true;
    append(this.propagations, role, { filler, sup });
  }

  addBound(bound: Bound): void {
    for (const atom of [bound.sub, bound.filler]) this.rules[atom].isInBound = atom !== TOP;
    append(this.bounds, bound.role, bound);
  }

  /** An atom that holds where all of these do. */
  conjunctionOf(conjuncts: readonly Atom[]): Atom {
    if (conjuncts.length === 0) return TOP;
    return conjuncts.reduce((first, second) =>
      getOrCreate(this.pairs, `${first} ${second}`, () => {
        const both = this.newAtom();
        this.addConjunction(first, second, both);
        return both;
      }),
    );
  }

  /** An atom that is disjoint from this one. It may be made at any time, as no context has it yet. */
  complementOf(atom: Atom): Atom {
    return getOrCreate(this.complements, atom, () => {
      const complement = this.newAtom();
      this.addConjunction(atom, complement, BOTTOM);
      return complement;
    });
  }

  private addConjunction(first: Atom, second: Atom, sup: Atom): void {
    append((this.rules[first].conjunctions ??= new Map<Atom, Atom[]>()), second, sup);
    append((this.rules[second].conjunctions ??= new Map<Atom, Atom[]>()), first, sup);
  }
}
