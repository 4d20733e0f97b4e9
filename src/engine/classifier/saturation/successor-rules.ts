/**
 * The rules for universals, inverses and at-most-one of Kazakov, "Consequence-Driven Reasoning for Horn SHIQ
 * Ontologies". They strengthen a successor in place, and only then is a context made for it.
 */
import { inverseOf, type RoleId } from "../../../ontology/normal-form/role-id.js";
import type { Context, Successor } from "./context.js";
import type { HornRules } from "./horn-rules.js";
import { type Atom, BOTTOM, type Bound, TOP } from "./theory.js";

export class SuccessorRules {
  constructor(private readonly horn: HornRules) {}

  expand(context: Context): void {
    if (context.isUnsatisfiable) return;
    const counted = this.mergeSiblings(context);
    let hasGrown = false;
    for (const successor of context.successors) {
      this.mergeWithGrandchildren(context, successor);
      // H ⊑ ∃R.K, H ⊑ A, R ⊑* S, A ⊑ ∀S.B ⟹ H ⊑ ∃R.(K ⊓ B).
      if (successor.label.downwards.size > 0) addAtoms(successor, context.consequencesBy(successor.label.downwards));
      if (successor.isLinked) continue;
      successor.target = this.horn.contextOf(successor.core);
      successor.isLinked = true;
      this.horn.link(context, this.horn.linksTo(successor.target, successor.label));
      hasGrown = true;
    }

    if ([...counted].some(([bound, successor]) => hasGrown || context.counted?.get(bound) !== successor)) {
      context.counted = counted;
      for (const { label, parents } of context.incoming.values()) {
        if (label.isBoundedBackwards) for (const parent of parents) this.horn.unexpanded.add(parent);
      }
    }
    if (!hasGrown) return;
    this.horn.noteChange(context);
    if (this.horn.theory.bounds.size > 0) this.horn.unexpanded.add(context);
  }

  /**
   * H ⊑ ≤1 S.B, H ⊑ ∃R₁.K₁, H ⊑ ∃R₂.K₂, Rᵢ ⊑* S, Kᵢ ⊑ B ⟹ H ⊑ ∃(R₁ ⊓ R₂).(K₁ ⊓ K₂).
   * H ⊑ ≤1 S.B, H ⊑ ≥2 R.K, R ⊑* S, K ⊑ B ⟹ H ⊑ ⊥.
   */
  private mergeSiblings(context: Context): Map<Bound, Successor> {
    for (;;) {
      const counted = new Map<Bound, Successor>();
      const remaining = context.successors.filter((successor) => !this.countOrMerge(context, successor, counted));
      if (remaining.length === context.successors.length) return counted;
      context.successors = remaining;
    }
  }

  /** True if the successor was merged into one that is counted already. */
  private countOrMerge(context: Context, successor: Successor, counted: Map<Bound, Successor>): boolean {
    const bounds = successor.label.bounds.filter(
      ({ sub, filler }) => context.atoms.has(sub) && (filler === TOP || successor.target?.atoms.has(filler)),
    );
    if (successor.isPlural && bounds.length > 0) this.horn.derive(context, BOTTOM);
    for (const bound of bounds) {
      const sibling = counted.get(bound);
      if (sibling === undefined) continue;
      addAtoms(sibling, successor.core);
      this.addRoles(sibling, [...successor.label.roles]);
      return true;
    }
    for (const bound of bounds) counted.set(bound, successor);
    return false;
  }

  /** H ⊑ ∃R₁.K, K ⊑ ≤1 S.B, K ⊑ ∃R₂.L, R₁⁻ ⊑* S, R₂ ⊑* S, H ⊑ B, L ⊑ B ⟹ H ⊑ L, H ⊑ ∃(R₁ ⊓ R₂⁻).K. */
  private mergeWithGrandchildren(context: Context, successor: Successor): void {
    if (!successor.label.isBoundedBackwards) return;
    for (const [{ role, filler }, grandchild] of successor.target?.counted ?? []) {
      if (!successor.label.roles.has(inverseOf(role)) || !context.atoms.has(filler)) continue;
      for (const atom of grandchild.core) this.horn.derive(context, atom);
      this.addRoles(successor, [...grandchild.label.roles].map(inverseOf));
    }
  }

  private addRoles(successor: Successor, roles: readonly RoleId[]): void {
    const label = this.horn.labels.extend(successor.label, roles);
    if (label === successor.label) return;
    successor.label = label;
    successor.isLinked = false;
  }
}

/** An atom joins the core even if the target has it, since a merge with the parent passes on the core alone. */
function addAtoms(successor: Successor, atoms: readonly Atom[]): void {
  for (const atom of atoms) {
    if (successor.core.includes(atom)) continue;
    successor.core.push(atom);
    successor.isLinked = false;
  }
}
