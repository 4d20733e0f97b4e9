/** The axioms that minimisation works on, and the class expressions in them. */
import type { Axiom, ClassExpression } from "../../ontology/model.js";
import { OWL } from "../../rdf/vocabulary.js";

/** An axiom about classes or properties. Data, keys and rules neither change nor justify a change. */
export function isTerminological({ kind }: Axiom): boolean {
  if (kind.includes("Annotation") || kind.endsWith("Assertion") || kind.includes("Individual")) return false;
  return kind !== "Declaration" && kind !== "HasKey" && kind !== "DLSafeRule";
}

/** Such an axiom is only ever rewritten in place, so that its annotations stay with what they speak of. */
export function isAnnotated({ annotations = [] }: Axiom): boolean {
  return annotations.length > 0;
}

export function isConjunction(expression: ClassExpression): boolean {
  return typeof expression !== "string" && expression.kind === "ObjectIntersectionOf";
}

/** Those of nested conjunctions too. Anything but a conjunction is its own conjunct. */
export function flatConjuncts(expression: ClassExpression): ClassExpression[] {
  if (typeof expression === "string" || expression.kind !== "ObjectIntersectionOf") return [expression];
  return expression.operands.flatMap(flatConjuncts);
}

/** The conjuncts stay in their author's order. */
export function conjunction(conjuncts: readonly ClassExpression[]): ClassExpression {
  const operands = conjuncts.flatMap(flatConjuncts);
  return operands.length > 1 ? { kind: "ObjectIntersectionOf", operands } : (operands.at(0) ?? OWL.Thing);
}

/** The class expressions directly inside. An unqualified cardinality restriction has none. */
export function partsOf(expression: ClassExpression): readonly ClassExpression[] {
  if (typeof expression === "string") return [];
  switch (expression.kind) {
    case "ObjectIntersectionOf":
      return flatConjuncts(expression);
    case "ObjectUnionOf":
      return expression.operands;
    case "ObjectComplementOf":
      return [expression.operand];
    case "ObjectSomeValuesFrom":
    case "ObjectAllValuesFrom":
      return [expression.filler];
    case "ObjectMinCardinality":
    case "ObjectMaxCardinality":
    case "ObjectExactCardinality":
      return expression.filler === OWL.Thing ? [] : [expression.filler];
    default:
      return [];
  }
}

/** The same constructor over other parts. */
export function withParts(expression: ClassExpression, parts: readonly ClassExpression[]): ClassExpression {
  if (typeof expression === "string" || parts.length === 0) return expression;
  switch (expression.kind) {
    case "ObjectIntersectionOf":
      return conjunction(parts);
    case "ObjectUnionOf":
      return { ...expression, operands: parts };
    case "ObjectComplementOf":
      return { ...expression, operand: parts[0] };
    case "ObjectSomeValuesFrom":
    case "ObjectAllValuesFrom":
    case "ObjectMinCardinality":
    case "ObjectMaxCardinality":
    case "ObjectExactCardinality":
      return { ...expression, filler: parts[0] };
    default:
      return expression;
  }
}

/** The expressions directly in the axiom. A conjunction on the right of an inclusion counts as its conjuncts. */
export function expressionsOf(axiom: Axiom): readonly ClassExpression[] {
  const expressions: ClassExpression[] = [];
  mapExpressions(axiom, (expression) => {
    expressions.push(expression);
    return expression;
  });
  return expressions;
}

/** The axiom with the same annotations, and something else for each of `expressionsOf`. */
export function mapExpressions(axiom: Axiom, replace: (expression: ClassExpression) => ClassExpression): Axiom {
  switch (axiom.kind) {
    case "SubClassOf":
      return { ...axiom, sub: replace(axiom.sub), sup: conjunction(flatConjuncts(axiom.sup).map(replace)) };
    case "EquivalentClasses":
    case "DisjointClasses":
    case "DisjointUnion":
      return { ...axiom, classes: axiom.classes.map(replace) };
    case "ObjectPropertyDomain":
    case "ObjectPropertyRange":
    case "DataPropertyDomain":
      return { ...axiom, class: replace(axiom.class) };
    default:
      return axiom;
  }
}

/** sub(T), with each occurrence. An expression comes before its parts. */
export function subconceptsOf(axioms: readonly Axiom[]): ClassExpression[] {
  const subconcepts = axioms.flatMap(expressionsOf);
  for (const subconcept of subconcepts) {
    for (const part of partsOf(subconcept)) subconcepts.push(part);
  }
  return subconcepts;
}

export function equivalence(classes: readonly ClassExpression[]): Axiom {
  return { kind: "EquivalentClasses", classes };
}

/** The inclusions that say what an inclusion or an equivalence between classes does. Other axioms have none. */
export function inclusionsOf(axiom: Axiom): (readonly [sub: ClassExpression, sup: ClassExpression])[] {
  if (axiom.kind === "SubClassOf") return [[axiom.sub, axiom.sup]];
  if (axiom.kind !== "EquivalentClasses") return [];
  const [first, ...others] = axiom.classes;
  return others.flatMap((other) => [[first, other] as const, [other, first] as const]);
}
