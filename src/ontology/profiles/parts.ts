import { type Iri, isLiteral, type Literal } from "../../rdf/term.js";
import { reachable } from "../../support/collections.js";
import type { Axiom, ClassExpression, DataRange, ObjectPropertyExpression, SwrlAtom } from "../model.js";

/** An axiom or a compound expression. */
export type Part = Exclude<Axiom | ClassExpression | DataRange | ObjectPropertyExpression | SwrlAtom, string>;

/** Why an axiom keeps an ontology out of a profile. */
export interface Violation {
  readonly axiom: Axiom;
  readonly reason: string;
}

/** The axiom and all expressions in it, outermost first. */
export function partsOf(axiom: Axiom): Part[] {
  return contentsOf(axiom).filter((content): content is Part => isCompound(content) && "kind" in content);
}

export function literalsOf(axiom: Axiom): Literal[] {
  return contentsOf(axiom).filter((content): content is Literal => typeof content === "string" && isLiteral(content));
}

export function nameOf(property: ObjectPropertyExpression): Iri {
  return typeof property === "string" ? property : property.property;
}

/** The first reason that `check` gives for one of the items. */
export function firstReason<Item>(
  items: Iterable<Item>,
  check: (item: Item) => string | undefined,
): string | undefined {
  for (const item of items) {
    const reason = check(item);
    if (reason !== undefined) return reason;
  }
  return undefined;
}

export function violationsOf(axioms: readonly Axiom[], check: (axiom: Axiom) => string | undefined): Violation[] {
  return axioms.flatMap((axiom) => {
    const reason = check(axiom);
    return reason === undefined ? [] : [{ axiom, reason }];
  });
}

/** The model is plain data, so its members can be walked without knowing their kinds. */
function contentsOf(axiom: Axiom): unknown[] {
  return [...reachable<unknown>([axiom], (content) => (isCompound(content) ? Object.values(content) : []))];
}

function isCompound(content: unknown): content is Readonly<Record<string, unknown>> {
  return typeof content === "object" && content !== null;
}
