/**
 * The disjunctive rules of Simančík, Kazakov and Horrocks, "Consequence-Based Reasoning beyond Horn Ontologies", which
 * resolve on the greatest atom of a clause. Of their inferences only those are drawn that the proof of completeness
 * needs: the ones whose side clauses M and N are false in the context's candidate model. When none is left, the
 * candidate models unravel into a tree that satisfies the theory, inverses included, but perhaps not its bounds.
 */
import { getOrCreate } from "../../../support/collections.js";
import { type CandidateModel, type Clause, clauseOf, ClauseSet } from "./clause-set.js";
import type { Context } from "./context.js";
import type { HornRules } from "./horn-rules.js";
import type { Label } from "./labels.js";
import { type Atom, BOTTOM } from "./theory.js";
import { Worklist } from "./worklist.js";

/** H ⊑ side ⊔ ∃label.⊓core. */
interface ConditionalLink {
  readonly side: Clause;
  readonly label: Label;
  readonly core: readonly Atom[];
}

const NO_ATOMS: CandidateModel = new Map();

export class OrderedResolution {
  /** The number of atoms in clauses, and of conditional links. */
  size = 0;
  private readonly clauses = new Map<Context, ClauseSet>();
  private readonly models = new Map<Context, CandidateModel>();
  /** For a context, the parents of the conditional links that lead to it. */
  private readonly dependents = new Map<Context, Set<Context>>();
  private readonly unresolved = new Worklist<Context>();
  private readonly unlinked = new Worklist<Context>();

  constructor(private readonly horn: HornRules) {}

  modelOf(context: Context): CandidateModel {
    return this.models.get(context) ?? NO_ATOMS;
  }

  /** Works on one context, given that the Horn rules are exhausted. False if none needs it. */
  step(): boolean {
    if (!this.horn.hasMetDisjunction) return false;
    for (const context of this.horn.changed) {
      this.unresolved.add(context);
      this.wakeDependents(context);
    }
    this.horn.changed.clear();

    const unresolved = this.unresolved.take();
    const context = unresolved ?? this.unlinked.take();
    if (context === undefined) return false;
    if (context.isUnsatisfiable) return true;
    if (context === unresolved) this.resolve(context);
    else this.checkLinks(context);
    return true;
  }

  /** Draws the conclusions that the candidate model falsifies or, if there are none, adopts it. */
  private resolve(context: Context): void {
    for (const disjunction of context.disjunctions.splice(0)) {
      if (!disjunction.some((atom) => context.atoms.has(atom))) this.conclude(context, disjunction);
    }
    const model = this.changeClauses(context, (clauses) => clauses.candidateModel(context.atoms));
    const resolvents = [...this.resolvents(context, model)];
    for (const resolvent of resolvents) this.conclude(context, resolvent);
    if (resolvents.length > 0) return;

    const previous = this.modelOf(context);
    this.models.set(context, model);
    this.unlinked.add(context);
    if (model.size === previous.size && [...model.keys()].every((atom) => previous.has(atom))) return;
    for (const atom of model.keys()) this.horn.theory.rules[atom].isReached = true;
    this.wakeDependents(context);
    for (const { parents } of context.incoming.values()) for (const parent of parents) this.unlinked.add(parent);
  }

  /** H ⊑ N₁ ⊔ A₁, …, H ⊑ Nₙ ⊔ Aₙ, A₁ ⊓ … ⊓ Aₙ ⊑ M ⟹ H ⊑ N₁ ⊔ … ⊔ Nₙ ⊔ M. */
  private *resolvents(context: Context, model: CandidateModel): Generator<readonly Atom[]> {
    const holds = (atom: Atom) => context.atoms.has(atom) || model.has(atom);
    for (const [atom, side] of model) {
      const { implied, conjunctions, disjunctions } = this.horn.theory.rules[atom];
      for (const sup of implied) if (!holds(sup)) yield [...side, sup];
      for (const disjunction of disjunctions ?? []) if (!disjunction.some(holds)) yield [...side, ...disjunction];
      for (const [other, sups] of conjunctions ?? []) {
        if (!holds(other)) continue;
        for (const sup of sups) if (!holds(sup)) yield [...side, ...(model.get(other) ?? []), sup];
      }
    }
  }

  private checkLinks(context: Context): void {
    for (const link of this.linksOf(context)) {
      const conclusion = this.follow(context, this.withUniversals(context, link));
      if (conclusion !== undefined) this.conclude(context, conclusion);
    }
  }

  /** H ⊑ N ⊔ A, A ⊑ ∃R.B ⟹ H ⊑ N ⊔ ∃R.B, and those links of the Horn rules that a candidate model bears on. */
  private *linksOf(context: Context): Generator<ConditionalLink> {
    const { horn } = this;
    const model = this.modelOf(context);
    for (const atom of context.atoms) {
      for (const existential of horn.theory.rules[atom].existentials ?? []) {
        const links = horn.fixedLinksOf(existential);
        if (links === undefined || this.modelOf(links.target).size === 0) continue;
        yield { side: [], label: links.label, core: links.target.core };
      }
    }
    for (const { label, core, target } of context.successors) {
      if (model.size > 0 || (target !== undefined && this.modelOf(target).size > 0)) yield { side: [], label, core };
    }
    for (const [atom, side] of model) {
      for (const { role, filler } of horn.theory.rules[atom].existentials ?? []) {
        const label = horn.labels.of(role);
        yield { side, label, core: [filler, ...context.consequencesBy(label.downwards)] };
      }
    }
  }

  /** H ⊑ M ⊔ ∃R.K, H ⊑ N ⊔ A, R ⊑* S, A ⊑ ∀S.B ⟹ H ⊑ M ⊔ N ⊔ ∃R.(K ⊓ B). */
  private withUniversals(context: Context, link: ConditionalLink): ConditionalLink {
    let { side, core } = link;
    for (const [atom, rest] of this.modelOf(context)) {
      const missing = link.label.downwards.get(atom)?.filter((sup) => !core.includes(sup)) ?? [];
      if (missing.length === 0) continue;
      core = [...core, ...missing];
      side = clauseOf([...side, ...rest]);
    }
    return { side, label: link.label, core };
  }

  /** Strengthens the link until the candidate models at its ends agree, or it gives a clause that the parent's falsifies. */
  private follow(context: Context, link: ConditionalLink): readonly Atom[] | undefined {
    const model = this.modelOf(context);
    const isFalse = (atom: Atom) => !context.atoms.has(atom) && !model.has(atom);
    const { label } = link;
    const [side, core] = [[...link.side], [...link.core]];
    for (;;) {
      const target = this.horn.contextOf(core);
      this.addDependent(target, context);
      // H ⊑ M ⊔ ∃R.K, K ⊑ ⊥ ⟹ H ⊑ M.
      if (label.isEmpty || target.isUnsatisfiable) return side;
      // H ⊑ M ⊔ ∃R.K, K ⊑ A, R ⊑* S, ∃S.A ⊑ B ⟹ H ⊑ M ⊔ B.
      const offer = target.consequencesBy(label.upwards).find(isFalse);
      if (offer !== undefined) return [...side, offer];

      // H ⊑ M ⊔ ∃R.K, K ⊑ N ⊔ A, R ⊑* S, ∃S.A ⊑ B ⟹ H ⊑ M ⊔ B ⊔ ∃R.(K ⊓ ¬A).
      const before = core.length;
      for (const filler of this.modelOf(target).keys()) {
        const sup = label.upwards.get(filler)?.find(isFalse);
        if (sup === undefined) continue;
        side.push(sup);
        core.push(this.horn.theory.complementOf(filler));
      }
      if (core.length === before) return undefined;
    }
  }

  private conclude(context: Context, atoms: readonly Atom[]): void {
    const clause = clauseOf(atoms);
    if (clause.length > 1) this.changeClauses(context, (clauses) => clauses.add(clause));
    else this.horn.derive(context, clause.length === 0 ? BOTTOM : clause[0]);
    this.unresolved.add(context);
  }

  private changeClauses<Result>(context: Context, change: (clauses: ClauseSet) => Result): Result {
    const clauses = getOrCreate(this.clauses, context, () => new ClauseSet());
    this.size -= clauses.size;
    const result = change(clauses);
    this.size += clauses.size;
    return result;
  }

  private addDependent(target: Context, parent: Context): void {
    const dependents = getOrCreate(this.dependents, target, () => new Set<Context>());
    if (!dependents.has(parent)) this.size++;
    dependents.add(parent);
  }

  private wakeDependents(context: Context): void {
    for (const parent of this.dependents.get(context) ?? []) this.unlinked.add(parent);
  }
}
