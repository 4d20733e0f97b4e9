import { intersection } from "../ontology/expressions.js";
import type { Axiom, ClassExpression } from "../ontology/model.js";
import type { ClassName, NormalAxiom } from "../ontology/normal-form/normal-axiom.js";
import { append, getOrCreate, reachable } from "../support/collections.js";

/** Leaves out of an intersection on the left each class that the ontology states to be above another of its classes. */
export function condenser(normalForm: readonly NormalAxiom[]): (axiom: Axiom) => Axiom {
  const parents = new Map<ClassName, ClassName[]>();
  for (const axiom of normalForm) {
    if (axiom.kind !== "subsumption" || axiom.nominals.length > 0) continue;
    const { conjuncts, disjuncts } = axiom;
    if (conjuncts.length === 1 && disjuncts.length === 1) append(parents, conjuncts[0], disjuncts[0]);
  }
  const ancestors = new Map<ClassName, ReadonlySet<ClassName>>();
  const isBelow = (sub: ClassExpression, sup: ClassExpression) =>
    typeof sub === "string" &&
    typeof sup === "string" &&
    getOrCreate(ancestors, sub, () => reachable<ClassName>([sub], (name) => parents.get(name) ?? [])).has(sup);

  const condense = (condition: ClassExpression): ClassExpression => {
    if (typeof condition === "string") return condition;
    if (condition.kind === "ObjectSomeValuesFrom") return { ...condition, filler: condense(condition.filler) };
    if (condition.kind !== "ObjectIntersectionOf") return condition;
    // One at a time, so that one of two equivalent classes stays.
    const kept = new Set(condition.operands);
    for (const sup of condition.operands) {
      if (condition.operands.some((sub) => sub !== sup && kept.has(sub) && isBelow(sub, sup))) kept.delete(sup);
    }
    return intersection([...kept].map(condense));
  };
  return (axiom) => (axiom.kind === "SubClassOf" ? { ...axiom, sub: condense(axiom.sub) } : axiom);
}
