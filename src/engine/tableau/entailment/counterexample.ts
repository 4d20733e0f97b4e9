import type {
  Axiom,
  ClassExpression,
  DataRange,
  Individual,
  ObjectPropertyExpression,
} from "../../../ontology/model.js";
import { roleOf } from "../../../ontology/normal-form/role.js";
import type { Hidden, Iri } from "../../../rdf/term.js";
import { OWL } from "../../../rdf/vocabulary.js";
import type { Assumption } from "../tableau.js";

/** Axioms that are entailed if and only if the premise has no model in which one of the counterexamples holds. */
export interface Goal {
  readonly axioms: readonly Axiom[];
  readonly counterexamples: readonly Counterexample[];
}

/**
 * Where OWL cannot say how an axiom fails, a counterexample says less or more than that. A model of a `weakened` one
 * refutes nothing, and that a `strengthened` one has no model proves nothing.
 */
export type Fit = "exact" | "weakened" | "strengthened";

/** Keys and rules pass a hidden individual by. */
type Element = Individual | Hidden;

let freshNames = 0;

/** No document can spell it, because it has a space. */
export function freshIri(): Iri {
  return `<fresh ${freshNames++}>`;
}

export function not(operand: ClassExpression): ClassExpression {
  return { kind: "ObjectComplementOf", operand };
}

export function and(operands: readonly ClassExpression[]): ClassExpression {
  return operands.length <= 1 ? (operands[0] ?? OWL.Thing) : { kind: "ObjectIntersectionOf", operands };
}

/** One way for an axiom to fail, built up fact by fact. */
export class Counterexample {
  readonly assumptions: Assumption[] = [];
  /** Every model of the premise satisfies them for some meaning of the fresh names, so tests can share a tableau. */
  readonly definitions: Axiom[] = [];
  /** These constrain every model, so the test needs a tableau of its own. */
  readonly constraints: Axiom[] = [];

  constructor(public fit: Fit = "exact") {}

  member(individual: Element, expression: ClassExpression): this {
    if (isOwnClass(expression)) return this.assume({ kind: "member", class: expression, individual });
    if (typeof expression !== "string" && expression.kind === "ObjectComplementOf" && isOwnClass(expression.operand)) {
      return this.assume({ kind: "nonMember", class: expression.operand, individual });
    }
    const name = freshIri();
    return this.define({ kind: "SubClassOf", sub: name, sup: expression }).member(individual, name);
  }

  edge(property: ObjectPropertyExpression, from: Element, to: Element): this {
    return this.assume({ kind: "edge", role: roleOf(property), from, to });
  }

  /** ¬R(a, b) is M(b) and (∀R.¬M)(a), for a fresh M. That needs neither a nominal nor a simple role. */
  noEdge(property: ObjectPropertyExpression, from: Element, to: Element): this {
    const marker = freshIri();
    return this.member(to, marker).member(from, { kind: "ObjectAllValuesFrom", property, filler: not(marker) });
  }

  /** The individual has one value in the range for all the properties `of`, and for none of those `notOf`. */
  value(individual: Element, range: DataRange, of: readonly Iri[], notOf: readonly Iri[] = []): this {
    if (notOf.includes(OWL.topDataProperty)) return this.member(individual, OWL.Nothing);
    const property = freshIri();
    for (const sup of of) this.define({ kind: "SubDataPropertyOf", sub: property, sup });
    for (const other of notOf) this.define({ kind: "DisjointDataProperties", properties: [property, other] });
    return this.member(individual, { kind: "DataSomeValuesFrom", property, filler: range });
  }

  same(...individuals: Element[]): this {
    return this.assume({ kind: "same", individuals });
  }

  different(...individuals: Element[]): this {
    return this.assume({ kind: "different", individuals });
  }

  define(axiom: Axiom): this {
    this.definitions.push(axiom);
    return this;
  }

  /** No individual at all is in the class. */
  empty(expression: ClassExpression): this {
    this.constraints.push({ kind: "SubClassOf", sub: expression, sup: OWL.Nothing });
    return this;
  }

  private assume(assumption: Assumption): this {
    this.assumptions.push(assumption);
    return this;
  }
}

function isOwnClass(expression: ClassExpression): expression is Iri {
  return typeof expression === "string" && expression !== OWL.Thing && expression !== OWL.Nothing;
}
