/** OWL 2 Profiles, section 3.2. */
import { OWL } from "../../rdf/vocabulary.js";
import type { Axiom, ClassExpression } from "../model.js";
import { firstReason, type Part, partsOf } from "./parts.js";

const EXCLUDED: ReadonlySet<Part["kind"]> = new Set([
  ...(["DisjointUnion", "HasKey", "TransitiveObjectProperty", "SameIndividual"] as const),
  ...(["FunctionalObjectProperty", "InverseFunctionalObjectProperty", "FunctionalDataProperty"] as const),
  ...(["NegativeObjectPropertyAssertion", "NegativeDataPropertyAssertion"] as const),
  ...(["DataUnionOf", "DataComplementOf", "DataOneOf", "DatatypeRestriction"] as const),
]);

export function whyNotQl(axiom: Axiom): string | undefined {
  const excluded = partsOf(axiom).find(({ kind }) => EXCLUDED.has(kind));
  if (excluded !== undefined) return `${excluded.kind} is not allowed`;
  switch (axiom.kind) {
    case "SubClassOf":
      return whyNotSubClass(axiom.sub) ?? whyNotSuperClass(axiom.sup);
    case "EquivalentClasses":
    case "DisjointClasses":
      return firstReason(axiom.classes, whyNotSubClass);
    case "ObjectPropertyDomain":
    case "ObjectPropertyRange":
    case "DataPropertyDomain":
      return whyNotSuperClass(axiom.class);
    case "SubObjectPropertyOf":
      return axiom.chain.length > 1 ? "ObjectPropertyChain is not allowed" : undefined;
    case "ClassAssertion":
      return typeof axiom.class === "string" ? undefined : "a class assertion must have a named class";
    default:
      return undefined;
  }
}

function whyNotSubClass(expression: ClassExpression): string | undefined {
  if (typeof expression === "string" || expression.kind === "DataSomeValuesFrom") return undefined;
  if (expression.kind !== "ObjectSomeValuesFrom") return `${expression.kind} is not allowed as a subclass`;
  return expression.filler === OWL.Thing ? undefined : "ObjectSomeValuesFrom as a subclass must have owl:Thing";
}

function whyNotSuperClass(expression: ClassExpression): string | undefined {
  if (typeof expression === "string") return undefined;
  switch (expression.kind) {
    case "ObjectIntersectionOf":
      return firstReason(expression.operands, whyNotSuperClass);
    case "ObjectComplementOf":
      return whyNotSubClass(expression.operand);
    case "ObjectSomeValuesFrom":
      return typeof expression.filler === "string" ? undefined : "ObjectSomeValuesFrom must have a named class";
    case "DataSomeValuesFrom":
      return undefined;
    default:
      return `${expression.kind} is not allowed as a superclass`;
  }
}
