/** The class expressions that stand on the left of a repair's axioms. They have no union: each case has an axiom. */
import { intersection } from "../ontology/expressions.js";
import type { Axiom, ClassExpression } from "../ontology/model.js";
import type { Iri } from "../rdf/term.js";

/** The condition and all the class expressions in it. */
export function subexpressionsOf(condition: ClassExpression): ClassExpression[] {
  const parts = [condition];
  for (const part of parts) {
    if (typeof part === "string") continue;
    if (part.kind === "ObjectSomeValuesFrom") parts.push(part.filler);
    if (part.kind === "ObjectIntersectionOf") for (const operand of part.operands) parts.push(operand);
  }
  return parts;
}

/** The conditions that an axiom can be split on: it holds for a union there if it holds for each operand. */
export function conditionsOf(axiom: Axiom): ClassExpression[] {
  if (axiom.kind === "SubClassOf") return [axiom.sub];
  if (axiom.kind !== "DLSafeRule") return [];
  return axiom.body.flatMap((atom) => (atom.kind === "ClassAtom" ? [atom.class] : []));
}

/** One axiom for each way of putting one of the `cases` for each occurrence of `name` in the conditions. */
export function substitute(axiom: Axiom, name: Iri, cases: readonly ClassExpression[]): Axiom[] {
  const casesOf = (condition: ClassExpression): readonly ClassExpression[] => {
    if (typeof condition === "string") return condition === name ? cases : [condition];
    if (condition.kind === "ObjectIntersectionOf") return product(condition.operands.map(casesOf)).map(intersection);
    if (condition.kind !== "ObjectSomeValuesFrom") return [condition];
    return casesOf(condition.filler).map((filler) => ({ ...condition, filler }));
  };
  if (axiom.kind === "SubClassOf") return casesOf(axiom.sub).map((sub) => ({ ...axiom, sub }));
  if (axiom.kind !== "DLSafeRule") return [axiom];
  const atoms = axiom.body.map((atom) =>
    atom.kind === "ClassAtom" ? casesOf(atom.class).map((condition) => ({ ...atom, class: condition })) : [atom],
  );
  return product<(typeof axiom.body)[number]>(atoms).map((body) => ({ ...axiom, body }));
}

/** Every way of taking one item from each list. */
export function product<Item>(lists: readonly (readonly Item[])[]): Item[][] {
  return lists.reduce<Item[][]>((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);
}
