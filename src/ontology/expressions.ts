/** Shorthands for building class expressions and axioms. */
import type { Iri } from "../rdf/term.js";
import { OWL } from "../rdf/vocabulary.js";
import { printAxiom, printClassExpression } from "./functional/print.js";
import type { Axiom, ClassExpression, DataRange, ObjectPropertyExpression } from "./model.js";
import { isInverse, propertyOf, type Role } from "./normal-form/role.js";

export function propertyExpression(role: Role): ObjectPropertyExpression {
  return isInverse(role) ? { kind: "ObjectInverseOf", property: propertyOf(role) } : role;
}

export function inverseExpression(property: ObjectPropertyExpression): ObjectPropertyExpression {
  return typeof property === "string" ? { kind: "ObjectInverseOf", property } : property.property;
}

export function subClassOf(sub: ClassExpression, sup: ClassExpression): Axiom {
  return { kind: "SubClassOf", sub, sup };
}

export function some(role: Role, filler: ClassExpression): ClassExpression {
  return { kind: "ObjectSomeValuesFrom", property: propertyExpression(role), filler };
}

export function complementOf(range: DataRange): DataRange {
  const isComplement = typeof range !== "string" && range.kind === "DataComplementOf";
  return isComplement ? range.operand : { kind: "DataComplementOf", operand: range };
}

/** The cases of ∃property.range. RL has no enumeration or union of data ranges, but it can list their members. */
export function someValue(property: Iri, range: DataRange): ClassExpression[] {
  if (typeof range !== "string") {
    if (range.kind === "DataOneOf") return range.literals.map((value) => ({ kind: "DataHasValue", property, value }));
    if (range.kind === "DataUnionOf") return range.operands.flatMap((operand) => someValue(property, operand));
  }
  return [{ kind: "DataSomeValuesFrom", property, filler: range }];
}

/** Flat, sorted, and without repeats or owl:Thing, so that equal intersections are spelt alike. */
export function intersection(members: readonly ClassExpression[]): ClassExpression {
  const spelling = (member: ClassExpression) => (typeof member === "string" ? member : printClassExpression(member));
  const bySpelling = new Map(members.flatMap(conjunctsOf).map((member) => [spelling(member), member]));
  const operands = [...bySpelling].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, member]) => member);
  return operands.length > 1 ? { kind: "ObjectIntersectionOf", operands } : (operands.at(0) ?? OWL.Thing);
}

export function conjunctsOf(condition: ClassExpression): readonly ClassExpression[] {
  if (typeof condition === "string") return condition === OWL.Thing ? [] : [condition];
  return condition.kind === "ObjectIntersectionOf" ? condition.operands : [condition];
}

export function distinctAxioms(axioms: readonly Axiom[]): Axiom[] {
  return [...new Map(axioms.map((axiom) => [printAxiom(axiom), axiom])).values()];
}
