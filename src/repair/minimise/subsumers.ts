/** Subsumer-containing conjunctions (section 5.1): C′ ⊓ C″ where C′ ⊑ C″. */
import { subClassOf } from "../../ontology/expressions.js";
import type { Axiom, ClassExpression } from "../../ontology/model.js";
import type { Lineage } from "./changes.js";
import { splitsOf, type Subconcepts, upwards } from "./subconcepts.js";
import {
  conjunction,
  flatConjuncts,
  isAnnotated,
  isConjunction,
  mapExpressions,
  partsOf,
  withParts,
} from "./terminology.js";

/** C′, for a conjunction C′ ⊓ C″. Undefined if no conjunct subsumes the rest. */
export function withoutSubsumers(expression: ClassExpression, subconcepts: Subconcepts): ClassExpression | undefined {
  if (!isConjunction(expression)) return undefined;
  const conjuncts = flatConjuncts(expression);
  const groups = conjuncts.map((conjunct) => subconcepts.classOf(conjunct));
  const covered = upwards(groups.flatMap((group) => group?.parents ?? []));
  const kept: ClassExpression[] = [];
  for (const [position, group] of groups.entries()) {
    if (group === undefined || !covered.has(group)) kept.push(conjuncts[position]);
    if (group !== undefined) covered.add(group);
  }
  if (kept.length < conjuncts.length) return subconcepts.add(conjunction(kept), expression);

  const whole = subconcepts.classOf(expression);
  return whole && splitsOf(expression).find(({ rest }) => subconcepts.classOf(rest) === whole)?.rest;
}

/**
 * Replaces each C′ ⊓ C″ by C′, and adds C′ ⊑ C″. That keeps equivalence even where only the conjunction's own axiom
 * gave the inclusion, but it may add to the size.
 */
export function eliminateSubsumers(axioms: readonly Axiom[], subconcepts: Subconcepts, lineage: Lineage): Axiom[] {
  const { spellings } = subconcepts;
  return axioms.flatMap((axiom) => {
    const inclusions: Axiom[] = [];
    const eliminate = (expression: ClassExpression): ClassExpression => {
      const rest = withoutSubsumers(expression, subconcepts);
      if (rest === undefined)
        return subconcepts.add(withParts(expression, partsOf(expression).map(eliminate)), expression);
      const kept = new Set(flatConjuncts(rest).map((conjunct) => spellings.of(conjunct)));
      const subsumers = flatConjuncts(expression).filter((conjunct) => !kept.has(spellings.of(conjunct)));
      const sub = eliminate(rest);
      inclusions.push(subClassOf(sub, conjunction(subsumers.map(eliminate))));
      return sub;
    };
    const rewritten = isAnnotated(axiom) ? axiom : mapExpressions(axiom, eliminate);
    return inclusions.length === 0 ? [axiom] : lineage.replace([axiom], [rewritten, ...inclusions]);
  });
}
