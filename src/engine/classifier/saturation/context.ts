import type { Label } from "./labels.js";
import { type Atom, BOTTOM, type Bound } from "./theory.js";

/** The conclusions H ⊑ ∃label.K for one label and one context K. */
export interface Links {
  readonly label: Label;
  readonly target: Context;
  /** Each H. */
  readonly parents: Context[];
  /** What K gives each H. */
  readonly offers: Atom[];
}

/** H ⊑ ∃label.⊓core, where the label and the core grow with what is known of H. */
export interface Successor {
  label: Label;
  readonly core: Atom[];
  readonly isPlural: boolean;
  /** The context of the core as it was when last linked. */
  target: Context | undefined;
  isLinked: boolean;
}

/** What has been derived about a conjunction of atoms H, its core. */
export class Context {
  /** Each A with H ⊑ A. */
  readonly atoms = new Set<Atom>();
  /** The atoms to which the rules have yet to be applied. */
  readonly todo: Atom[] = [];
  /** The other atoms, if they are fillers of propagations. */
  readonly fillers: Atom[] = [];
  readonly incoming = new Map<Label, Links>();
  /** Those whose labels are not fixed. */
  successors: Successor[] = [];
  /** For a bound that holds in H, the one successor that it allows. */
  counted: ReadonlyMap<Bound, Successor> | undefined;
  /** The right sides of the disjunctive axioms that apply, until resolution takes them. */
  readonly disjunctions: (readonly Atom[])[] = [];
  isActive = false;

  constructor(readonly core: readonly Atom[]) {}

  get isUnsatisfiable(): boolean {
    return this.atoms.has(BOTTOM);
  }

  /** What the atoms of this context give a neighbour, by one of a label's tables. */
  consequencesBy(table: ReadonlyMap<Atom, readonly Atom[]>): Atom[] {
    const consequences: Atom[] = [];
    for (const filler of table.size < this.fillers.length ? table.keys() : this.fillers) {
      const sups = table.get(filler);
      if (sups === undefined || !this.atoms.has(filler)) continue;
      for (const sup of sups) consequences.push(sup);
    }
    return consequences;
  }
}
