/** Decomposition and composition (section 5.1). Annotated axioms stay whole. */
import { subClassOf } from "../../ontology/expressions.js";
import type { Axiom, OfKind } from "../../ontology/model.js";
import { append } from "../../support/collections.js";
import type { Lineage } from "./changes.js";
import type { Spellings } from "./spellings.js";
import { conjunction, flatConjuncts, isAnnotated, isConjunction } from "./terminology.js";

export type Inclusion = OfKind<Axiom, "SubClassOf">;

export function isPlainInclusion(axiom: Axiom): axiom is Inclusion {
  return axiom.kind === "SubClassOf" && !isAnnotated(axiom);
}

/** C ⊑ D₁ ⊓ D₂ becomes C ⊑ D₁ and C ⊑ D₂. */
export function decompose(axioms: readonly Axiom[], lineage: Lineage): Axiom[] {
  return axioms.flatMap((axiom) => {
    if (!isPlainInclusion(axiom) || !isConjunction(axiom.sup)) return [axiom];
    const inclusions = flatConjuncts(axiom.sup).map((conjunct) => subClassOf(axiom.sub, conjunct));
    return lineage.replace([axiom], inclusions);
  });
}

/** C ⊑ D₁ and C ⊑ D₂ become C ⊑ D₁ ⊓ D₂. */
export function compose(axioms: readonly Axiom[], spellings: Spellings, lineage: Lineage): Axiom[] {
  const composed = byLeftSide(axioms, spellings).flatMap((inclusions) => {
    if (inclusions.length === 1) return inclusions;
    const sups = spellings.distinct(inclusions.map(({ sup }) => sup));
    return lineage.replace(inclusions, [subClassOf(inclusions[0].sub, conjunction(sups))]);
  });
  return [...axioms.filter((axiom) => !isPlainInclusion(axiom)), ...composed];
}

/** The inclusions that composition would join. */
export function byLeftSide(axioms: readonly Axiom[], spellings: Spellings): Inclusion[][] {
  const groups = new Map<number, Inclusion[]>();
  for (const axiom of axioms.filter(isPlainInclusion)) append(groups, spellings.of(axiom.sub), axiom);
  return [...groups.values()];
}
