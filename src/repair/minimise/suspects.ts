/**
 * The inclusions that are worth a redundancy test. In EL, C ⊑ D holds only if D is ⊤, or C has a conjunct F that gives
 * D, or some E ⊑ F does for an E above C. A name gives only itself, and an existential at most what is above it.
 */
import type { Group } from "../../engine/classifier/taxonomy.js";
import type { Axiom, ClassExpression } from "../../ontology/model.js";
import { OWL } from "../../rdf/vocabulary.js";
import { append } from "../../support/collections.js";
import { type Subconcepts, upwards } from "./subconcepts.js";
import { flatConjuncts, inclusionsOf } from "./terminology.js";

/** A conjunct on the right of an axiom. */
interface Told {
  readonly axiom: Axiom;
  readonly conjunct: ClassExpression;
}

export class Suspects {
  private readonly byLeftSide = new Map<Group, Told[]>();
  private readonly byName = new Map<ClassExpression, Told[]>();
  private readonly aboveComplex: ReadonlySet<Group>;

  constructor(
    axioms: readonly Axiom[],
    private readonly subconcepts: Subconcepts,
  ) {
    for (const axiom of axioms) {
      for (const [sub, sup] of inclusionsOf(axiom)) {
        const group = subconcepts.classOf(sub);
        if (group === undefined) continue;
        for (const conjunct of flatConjuncts(sup)) append(this.byLeftSide, group, { axiom, conjunct });
      }
    }
    const all = [...this.byLeftSide.values()].flat();
    for (const told of all) {
      if (typeof told.conjunct === "string") append(this.byName, told.conjunct, told);
    }
    this.aboveComplex = upwards(this.classesOfComplex(all.map(({ conjunct }) => conjunct)));
  }

  /** It is true of every redundant axiom in EL, and of any that is no inclusion or equivalence. */
  has(axiom: Axiom): boolean {
    return inclusionsOf(axiom).every(([sub, sup]) =>
      flatConjuncts(sup).every((conjunct) => this.mayFollowWithout(axiom, sub, conjunct)),
    );
  }

  private mayFollowWithout(axiom: Axiom, sub: ClassExpression, sup: ClassExpression): boolean {
    const { subconcepts } = this;
    const [from, to] = [subconcepts.classOf(sub), subconcepts.classOf(sup)];
    if (from === undefined || to === undefined || sup === OWL.Thing) return true;

    // Most links of a deep hierarchy are the only way to their name, and need no walk to the top.
    const isOnlyWay = this.byName.get(sup)?.length === 1 && !this.aboveComplex.has(to);
    if (isOnlyWay && typeof sub === "string") return sub === sup;

    const conjuncts = flatConjuncts(sub);
    for (const group of upwards([from])) {
      for (const told of this.byLeftSide.get(group) ?? []) {
        if (told.axiom !== axiom) conjuncts.push(told.conjunct);
      }
    }
    if (conjuncts.includes(sup)) return true;
    return upwards(this.classesOfComplex(conjuncts), to.position).has(to);
  }

  private classesOfComplex(conjuncts: readonly ClassExpression[]): Group[] {
    return conjuncts.flatMap((it) => (typeof it === "string" ? [] : (this.subconcepts.classOf(it) ?? [])));
  }
}
