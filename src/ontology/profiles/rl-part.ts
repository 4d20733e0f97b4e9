/** The part of any axiom that lies within OWL 2 RL. */
import { OWL } from "../../rdf/vocabulary.js";
import type { Axiom, ClassExpression } from "../model.js";
import { LENIENT_GRAMMAR } from "./rl.js";

/** Splitting both sides of an inclusion multiplies them, so two sides longer than this are each split in two only. */
const MAX_SPLIT_OF_BOTH_SIDES = 16;

export interface RlPart {
  readonly kept: Axiom[];
  /** Whether the kept axioms are equivalent to the given one. */
  readonly whole: boolean;
}

/** What an RL store makes of an axiom. Any named datatype counts as RL here. */
export function rlPart(axiom: Axiom): RlPart {
  if (LENIENT_GRAMMAR.admits(axiom)) return { kept: [axiom], whole: true };
  const parts = split(axiom);
  const kept = parts.filter((part) => LENIENT_GRAMMAR.admits(part));
  return { kept, whole: kept.length === parts.length };
}

/** Smaller axioms that together are equivalent to the given one, without tautologies. */
function split(axiom: Axiom): Axiom[] {
  switch (axiom.kind) {
    case "SubClassOf":
      return inclusions(axiom.sub, axiom.sup);
    case "EquivalentClasses":
      return splitEquivalence(axiom.classes);
    case "DisjointClasses":
      return splitDisjointness(axiom.classes);
    case "DisjointUnion":
      return [
        ...splitEquivalence([axiom.class, { kind: "ObjectUnionOf", operands: axiom.classes }]),
        ...splitDisjointness(axiom.classes),
      ];
    case "ObjectPropertyDomain":
    case "ObjectPropertyRange":
    case "DataPropertyDomain":
    case "ClassAssertion":
      return conjuncts(axiom.class).map((conjunct) => ({ ...axiom, class: conjunct }));
    case "SubObjectPropertyOf":
    case "SubDataPropertyOf":
      return axiom.sup === OWL.topObjectProperty || axiom.sup === OWL.topDataProperty ? [] : [axiom];
    default:
      return [axiom];
  }
}

function inclusions(sub: ClassExpression, sup: ClassExpression): Axiom[] {
  let lefts = disjuncts(sub);
  let rights = conjuncts(sup);
  if (Math.min(lefts.length, rights.length) > MAX_SPLIT_OF_BOTH_SIDES) {
    lefts = regroup("ObjectUnionOf", lefts, (left) => LENIENT_GRAMMAR.isSubClass(left));
    rights = regroup("ObjectIntersectionOf", rights, (right) => LENIENT_GRAMMAR.isSuperClass(right));
  }
  return lefts.flatMap((left) =>
    rights.filter((right) => right !== left).map((right): Axiom => ({ kind: "SubClassOf", sub: left, sup: right })),
  );
}

/** The operands that pass the test, joined, and those that fail it, joined. */
function regroup(
  kind: "ObjectUnionOf" | "ObjectIntersectionOf",
  all: readonly ClassExpression[],
  test: (operand: ClassExpression) => boolean,
): ClassExpression[] {
  return [all.filter(test), all.filter((operand) => !test(operand))]
    .filter((operands) => operands.length > 0)
    .map((operands) => (operands.length === 1 ? operands[0] : { kind, operands }));
}

/** If a member can stand on both sides, the inclusions between it and the others imply all the rest. */
function splitEquivalence(classes: readonly ClassExpression[]): Axiom[] {
  const hub = classes.find((member) => LENIENT_GRAMMAR.isSubClass(member) && LENIENT_GRAMMAR.isSuperClass(member));
  const others = (member: ClassExpression) => classes.filter((other) => other !== member);
  if (hub === undefined) return classes.flatMap((sub) => others(sub).flatMap((sup) => inclusions(sub, sup)));
  return others(hub).flatMap((other) => [...inclusions(hub, other), ...inclusions(other, hub)]);
}

/** The disjointness of the members that RL admits, and, unless that says it all, the whole. */
function splitDisjointness(classes: readonly ClassExpression[]): Axiom[] {
  if (classes.length < 2) return [];
  const admitted = classes.filter((member) => LENIENT_GRAMMAR.isSubClass(member));
  const all: Axiom = { kind: "DisjointClasses", classes };
  if (admitted.length < 2 || admitted.length === classes.length) return [all];
  return [{ kind: "DisjointClasses", classes: admitted }, all];
}

function conjuncts(expression: ClassExpression): ClassExpression[] {
  if (typeof expression === "string") return expression === OWL.Thing ? [] : [expression];
  return expression.kind === "ObjectIntersectionOf" ? expression.operands.flatMap(conjuncts) : [expression];
}

function disjuncts(expression: ClassExpression): ClassExpression[] {
  if (typeof expression === "string") return expression === OWL.Nothing ? [] : [expression];
  return expression.kind === "ObjectUnionOf" ? expression.operands.flatMap(disjuncts) : [expression];
}
