/** The grammar of OWL 2 RL (OWL 2 Profiles, section 4.2), and the part of any axiom that lies within it. */
import type { Iri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";
import type { Axiom, ClassExpression, DataRange, ObjectPropertyExpression } from "../model.js";
import { RL_DATATYPES } from "./datatypes.js";
import { firstReason, partsOf } from "./parts.js";

/** Splitting both sides of an inclusion multiplies them, so two sides longer than this are each split in two only. */
const MAX_SPLIT_OF_BOTH_SIDES = 16;

const EXCLUDED_DATA_RANGES = ["DataUnionOf", "DataComplementOf", "DataOneOf", "DatatypeRestriction"];
const ABOVE_ONE = "a maximum cardinality must be 0 or 1";

export interface RlPart {
  readonly kept: Axiom[];
  /** Whether the kept axioms are equivalent to the given one. */
  readonly whole: boolean;
}

export function isRlAxiom(axiom: Axiom): boolean {
  return STRICT_GRAMMAR.admits(axiom);
}

/** Names the innermost expression that the grammar does not admit. Datatypes are not looked at. */
export function whyNotRl(axiom: Axiom): string | undefined {
  if (LENIENT_GRAMMAR.admits(axiom)) return undefined;
  const parts = partsOf(axiom);
  const range = parts.find(({ kind }) => EXCLUDED_DATA_RANGES.includes(kind));
  if (range !== undefined) return `${range.kind} is not allowed`;
  if (
    parts.some((part) => "property" in part && isTopOrBottom(part.property)) ||
    propertiesOf(axiom).some(isTopOrBottom)
  ) {
    return "the top and bottom properties are not allowed";
  }
  switch (axiom.kind) {
    case "SubClassOf":
      return whyNotSubClass(axiom.sub) ?? whyNotSuperClass(axiom.sup);
    case "EquivalentClasses":
      return firstReason(axiom.classes, (member) => whyNotSubClass(member) ?? whyNotSuperClass(member));
    case "DisjointClasses":
      return firstReason(axiom.classes, whyNotSubClass);
    case "HasKey":
      return whyNotSubClass(axiom.class);
    case "ObjectPropertyDomain":
    case "ObjectPropertyRange":
    case "DataPropertyDomain":
    case "ClassAssertion":
      return whyNotSuperClass(axiom.class);
    default:
      return `${axiom.kind} is not allowed`;
  }
}

function whyNotSubClass(expression: ClassExpression): string | undefined {
  if (LENIENT_GRAMMAR.isSubClass(expression)) return undefined;
  if (typeof expression === "string") return "owl:Thing is not allowed as a subclass";
  if ("operands" in expression) return firstReason(expression.operands, whyNotSubClass);
  if (expression.kind === "ObjectSomeValuesFrom") return whyNotSubClass(expression.filler);
  return `${expression.kind} is not allowed as a subclass`;
}

function whyNotSuperClass(expression: ClassExpression): string | undefined {
  if (LENIENT_GRAMMAR.isSuperClass(expression)) return undefined;
  if (typeof expression === "string") return "owl:Thing is not allowed as a superclass";
  switch (expression.kind) {
    case "ObjectIntersectionOf":
      return firstReason(expression.operands, whyNotSuperClass);
    case "ObjectComplementOf":
      return whyNotSubClass(expression.operand);
    case "ObjectAllValuesFrom":
      return whyNotSuperClass(expression.filler);
    case "ObjectMaxCardinality":
      return expression.cardinality > 1 ? ABOVE_ONE : whyNotSubClass(expression.filler);
    case "DataMaxCardinality":
      return ABOVE_ONE;
    default:
      return `${expression.kind} is not allowed as a superclass`;
  }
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

class Grammar {
  constructor(private readonly isDatatype: (datatype: Iri) => boolean) {}

  admits(axiom: Axiom): boolean {
    if (propertiesOf(axiom).some(isTopOrBottom)) return false;
    switch (axiom.kind) {
      case "SubClassOf":
        return this.isSubClass(axiom.sub) && this.isSuperClass(axiom.sup);
      case "EquivalentClasses":
        return axiom.classes.every((member) => this.isEquivalentClass(member));
      case "DisjointClasses":
        return axiom.classes.every((member) => this.isSubClass(member));
      case "ObjectPropertyDomain":
      case "ObjectPropertyRange":
      case "DataPropertyDomain":
      case "ClassAssertion":
        return this.isSuperClass(axiom.class);
      case "DataPropertyRange":
      case "DatatypeDefinition":
        return this.isDataRange(axiom.range);
      case "HasKey":
        return this.isSubClass(axiom.class);
      case "DisjointUnion":
      case "ReflexiveObjectProperty":
      case "DLSafeRule":
        return false;
      default:
        return true;
    }
  }

  isSubClass(expression: ClassExpression): boolean {
    if (typeof expression === "string") return expression !== OWL.Thing;
    if ("property" in expression && isTopOrBottom(expression.property)) return false;
    switch (expression.kind) {
      case "ObjectIntersectionOf":
      case "ObjectUnionOf":
        return expression.operands.every((operand) => this.isSubClass(operand));
      case "ObjectSomeValuesFrom":
        return expression.filler === OWL.Thing || this.isSubClass(expression.filler);
      case "DataSomeValuesFrom":
        return this.isDataRange(expression.filler);
      case "ObjectOneOf":
      case "ObjectHasValue":
      case "DataHasValue":
        return true;
      default:
        return false;
    }
  }

  isSuperClass(expression: ClassExpression): boolean {
    if (typeof expression === "string") return expression !== OWL.Thing;
    if ("property" in expression && isTopOrBottom(expression.property)) return false;
    switch (expression.kind) {
      case "ObjectIntersectionOf":
        return expression.operands.every((operand) => this.isSuperClass(operand));
      case "ObjectComplementOf":
        return this.isSubClass(expression.operand);
      case "ObjectAllValuesFrom":
        return this.isSuperClass(expression.filler);
      case "ObjectMaxCardinality":
        return expression.cardinality <= 1 && (expression.filler === OWL.Thing || this.isSubClass(expression.filler));
      case "DataAllValuesFrom":
        return this.isDataRange(expression.filler);
      case "DataMaxCardinality":
        return expression.cardinality <= 1 && this.isDataRange(expression.filler);
      case "ObjectHasValue":
      case "DataHasValue":
        return true;
      default:
        return false;
    }
  }

  private isEquivalentClass(expression: ClassExpression): boolean {
    if (typeof expression === "string") return expression !== OWL.Thing;
    if (expression.kind === "ObjectIntersectionOf") {
      return expression.operands.every((operand) => this.isEquivalentClass(operand));
    }
    const isHasValue = expression.kind === "ObjectHasValue" || expression.kind === "DataHasValue";
    return isHasValue && !isTopOrBottom(expression.property);
  }

  private isDataRange(range: DataRange): boolean {
    if (typeof range === "string") return this.isDatatype(range);
    return range.kind === "DataIntersectionOf" && range.operands.every((operand) => this.isDataRange(operand));
  }
}

/** The object and data properties that an axiom names outside of class expressions. */
function propertiesOf(axiom: Axiom): readonly ObjectPropertyExpression[] {
  switch (axiom.kind) {
    case "SubObjectPropertyOf":
      return [...axiom.chain, axiom.sup];
    case "SubDataPropertyOf":
      return [axiom.sub, axiom.sup];
    case "InverseObjectProperties":
      return [axiom.first, axiom.second];
    case "HasKey":
      return [...axiom.objectProperties, ...axiom.dataProperties];
    default:
      if ("properties" in axiom) return axiom.properties;
      return "property" in axiom ? [axiom.property] : [];
  }
}

function isTopOrBottom(property: ObjectPropertyExpression): boolean {
  return TOP_AND_BOTTOM.includes(typeof property === "string" ? property : property.property);
}

const TOP_AND_BOTTOM = [OWL.topObjectProperty, OWL.bottomObjectProperty, OWL.topDataProperty, OWL.bottomDataProperty];

const STRICT_GRAMMAR = new Grammar((datatype) => RL_DATATYPES.has(datatype));
const LENIENT_GRAMMAR = new Grammar(() => true);
