import type { Iri, Literal } from "../../rdf/term.js";
import type { Rational } from "../../rdf/xsd/rational.js";
import type { Value } from "../../rdf/xsd/value.js";
import type { Cell } from "./cells.js";

/** Kleene's three values: undefined is "cannot be known". */
export type Truth = boolean | undefined;

export type ValueTest = (value: Value) => Truth;

/** One side of a position in a cell. */
export interface Threshold {
  readonly position: Rational;
  /** Given -1, 0 or 1 for a position below, at or above this one. */
  readonly accepts: (order: number) => boolean;
}

export type Atom =
  | { readonly kind: "cells"; readonly cells: ReadonlySet<Cell>; readonly test: ValueTest }
  /** A bound says nothing of the cells that it does not list. With `false`, it holds nowhere in the cell. */
  | { readonly kind: "bound"; readonly thresholds: ReadonlyMap<Cell, Threshold | false>; readonly test: ValueTest }
  /** A facet that can only be tested value by value. Facets with the same key accept the same values. */
  | { readonly kind: "facet"; readonly key: string; readonly test: ValueTest; readonly samples: () => Literal[] }
  | {
      readonly kind: "enumeration";
      /** By value key. */
      readonly values: ReadonlyMap<string, Literal>;
      /** The members whose values are unknown. */
      readonly open: ReadonlySet<Literal>;
    }
  | { readonly kind: "unknownDatatype"; readonly key: Iri }
  | { readonly kind: "undecidable" };

/** A data range with its definitions unfolded. */
export type Condition =
  | Atom
  | { readonly kind: "and" | "or"; readonly operands: readonly Condition[] }
  | { readonly kind: "not"; readonly operand: Condition };

export function evaluate(condition: Condition, truthOf: (atom: Atom) => Truth): Truth {
  switch (condition.kind) {
    case "not": {
      const truth = evaluate(condition.operand, truthOf);
      return truth === undefined ? undefined : !truth;
    }
    case "and":
    case "or": {
      const decisive = condition.kind === "or";
      let result: Truth = !decisive;
      for (const operand of condition.operands) {
        const truth = evaluate(operand, truthOf);
        if (truth === decisive) return decisive;
        if (truth === undefined) result = undefined;
      }
      return result;
    }
    default:
      return truthOf(condition);
  }
}

/** Every occurrence of an atom. */
export function atomsOf(condition: Condition): Atom[] {
  if ("operands" in condition) return condition.operands.flatMap(atomsOf);
  return "operand" in condition ? atomsOf(condition.operand) : [condition];
}
