/**
 * The rules whose premises and conclusions are unit clauses H ⊑ A and links H ⊑ ∃R.K. With fixed labels they are
 * those of ELK (Kazakov, Krötzsch and Simančík, "The Incredible ELK"). `successor-rules.ts` has the rest.
 */
import { getOrCreate, unique } from "../../../support/collections.js";
import { Context, type Links } from "./context.js";
import { type Label, Labels } from "./labels.js";
import { type Atom, BOTTOM, type Existential, type Theory, TOP } from "./theory.js";
import { Worklist } from "./worklist.js";

/** The room that an empty context takes, in atoms. */
const CONTEXT_SIZE = 24;

export class HornRules {
  readonly labels: Labels;
  /** The contexts whose successors may have to grow. */
  readonly unexpanded = new Worklist<Context>();
  /** The contexts with news for resolution. It stays empty if the theory is Horn. */
  readonly changed = new Set<Context>();
  hasMetDisjunction = false;
  /** The number of conclusions kept. */
  size = 0;
  private readonly contexts = new Map<Atom | string, Context>();
  private readonly fixedLinks = new Map<Existential, Links>();
  private readonly active: Context[] = [];

  constructor(readonly theory: Theory) {
    this.labels = new Labels(theory);
  }

  /** ⟹ H ⊑ ⊤, and H ⊑ A for each A in H. */
  contextOf(atoms: readonly Atom[]): Context {
    const core = unique(atoms.filter((atom) => atom !== TOP)).sort((first, second) => first - second);
    return getOrCreate(this.contexts, core.length === 1 ? core[0] : core.join(), () => {
      const context = new Context(core);
      this.size += CONTEXT_SIZE;
      for (const atom of [TOP, ...core]) this.derive(context, atom);
      return context;
    });
  }

  derive(context: Context, atom: Atom): void {
    if (context.atoms.has(atom)) return;
    context.atoms.add(atom);
    context.todo.push(atom);
    this.size++;
    if (context.isActive) return;
    context.isActive = true;
    this.active.push(context);
  }

  /** Applies the rules to some new atoms of one context. False if no context has any. */
  step(maxAtoms: number): boolean {
    const context = this.active.pop();
    if (context === undefined) return false;
    for (let left = maxAtoms; left > 0 && !context.isUnsatisfiable; left--) {
      const atom = context.todo.pop();
      if (atom === undefined) break;
      this.apply(context, atom);
    }
    if (context.isUnsatisfiable) this.refute(context);
    context.isActive = context.todo.length > 0;
    if (context.isActive) this.active.push(context);
    this.noteChange(context);
    return true;
  }

  noteChange(context: Context): void {
    if (!this.theory.isHorn) this.changed.add(context);
  }

  /** Records H ⊑ ∃label.K, and gives H what K has to offer. */
  link(parent: Context, links: Links): void {
    links.parents.push(parent);
    this.size++;
    for (const atom of links.offers) this.derive(parent, atom);
  }

  linksTo(target: Context, label: Label): Links {
    return getOrCreate(target.incoming, label, () => {
      const offers = label.isEmpty || target.isUnsatisfiable ? [BOTTOM] : target.consequencesBy(label.upwards);
      this.size += offers.length;
      return { label, target, parents: [], offers };
    });
  }

  /** A ⊑ ∃R.B, R ⊑* S, ⊤ ⊑ ∀S.C ⟹ A ⊑ ∃R.(B ⊓ C). Undefined unless the label of R is fixed. */
  fixedLinksOf(existential: Existential): Links | undefined {
    let links = this.fixedLinks.get(existential);
    if (links !== undefined) return links;
    const label = this.labels.of(existential.role);
    if (!label.isFixed) return undefined;
    links = this.linksTo(this.contextOf([existential.filler, ...(label.downwards.get(TOP) ?? [])]), label);
    this.fixedLinks.set(existential, links);
    return links;
  }

  private apply(context: Context, atom: Atom): void {
    const rules = this.theory.rules[atom];
    rules.isReached = true;
    // H ⊑ A, A ⊑ B ⟹ H ⊑ B.
    for (const sup of rules.implied) this.derive(context, sup);
    if (rules.conjunctions !== undefined) this.applyConjunctions(context, rules.conjunctions);
    if (rules.isFiller) this.applyPropagations(context, atom);
    if (rules.existentials !== undefined) this.applyExistentials(context, rules.existentials);
    if (rules.isInBound) this.wakeBounds(context);
    if (rules.disjunctions !== undefined) {
      this.hasMetDisjunction = true;
      for (const disjunction of rules.disjunctions) context.disjunctions.push(disjunction);
      this.size += rules.disjunctions.length;
    }
  }

  /** H ⊑ A, H ⊑ B, A ⊓ B ⊑ C ⟹ H ⊑ C. It goes through the smaller of the two sets that B must be in. */
  private applyConjunctions(context: Context, conjunctions: ReadonlyMap<Atom, readonly Atom[]>): void {
    const { atoms } = context;
    if (conjunctions.size <= atoms.size) {
      for (const other of conjunctions.keys()) {
        if (atoms.has(other)) this.deriveAll(context, conjunctions.get(other));
      }
    } else {
      for (const other of atoms) this.deriveAll(context, conjunctions.get(other));
    }
  }

  private deriveAll(context: Context, atoms: readonly Atom[] | undefined): void {
    if (atoms === undefined) return;
    for (const atom of atoms) this.derive(context, atom);
  }

  /** H ⊑ ∃R.K, K ⊑ A, R ⊑* S, ∃S.A ⊑ B ⟹ H ⊑ B. */
  private applyPropagations(target: Context, filler: Atom): void {
    target.fillers.push(filler);
    if (target.successors.length > 0) this.unexpanded.add(target);
    if (target.incoming.size === 0) return;
    for (const links of target.incoming.values()) {
      for (const sup of links.label.upwards.get(filler) ?? []) this.offer(links, sup);
    }
  }

  /** H ⊑ A, A ⊑ ∃R.B ⟹ H ⊑ ∃R.B. */
  private applyExistentials(context: Context, existentials: readonly Existential[]): void {
    for (const existential of existentials) {
      const links = this.fixedLinksOf(existential);
      if (links !== undefined) {
        this.link(context, links);
        continue;
      }
      const { role, filler, isPlural } = existential;
      const label = this.labels.of(role);
      context.successors.push({ label, core: [filler], isPlural, target: undefined, isLinked: false });
      this.size += 4;
      this.unexpanded.add(context);
    }
  }

  /** A bound may have come to hold in the context, or to count it. */
  private wakeBounds(context: Context): void {
    if (context.successors.length > 0) this.unexpanded.add(context);
    for (const { label, parents } of context.incoming.values()) {
      if (label.bounds.length > 0) for (const parent of parents) this.unexpanded.add(parent);
    }
  }

  /** H ⊑ ∃R.K, K ⊑ ⊥ ⟹ H ⊑ ⊥. Nothing else about K matters. */
  private refute(target: Context): void {
    target.todo.length = 0;
    for (const links of target.incoming.values()) {
      if (!links.offers.includes(BOTTOM)) this.offer(links, BOTTOM);
    }
  }

  private offer(links: Links, atom: Atom): void {
    links.offers.push(atom);
    this.size++;
    for (const parent of links.parents) this.derive(parent, atom);
  }
}
