/** Rules over triples, before a round decides which part of the store each atom reads. */
import { createHash } from "node:crypto";
import { type Hidden, isVariable, type Term, type Variable } from "../../rdf/term.js";
import { RDF } from "../../rdf/vocabulary.js";
import type { Operand, Sort, Test, TripleTemplate } from "../../store/outside/selection.js";
import { unique } from "../../support/collections.js";

export interface Body {
  readonly atoms: readonly TripleTemplate[];
  readonly tests: readonly Test[];
  /** For a rule that is only a short cut, and need not find all its matches. */
  readonly readsOnlyDelta?: boolean;
}

export interface StoreRule extends Body {
  readonly head: readonly TripleTemplate[];
}

export function member(individual: Operand, name: Operand): TripleTemplate {
  return [individual, RDF.type, name];
}

export function ofSort(variable: Variable, sort: Sort): Test {
  return { kind: "sort", variable, sort };
}

export function among(variable: Variable, terms: readonly Term[]): Test {
  return { kind: "oneOf", variable, terms };
}

export function outside(variable: Variable, terms: readonly Term[]): Test[] {
  return terms.length === 0 ? [] : [{ kind: "noneOf", variable, terms }];
}

export function different(first: Operand, second: Operand): Test {
  return { kind: "different", operands: [first, second] };
}

export function variablesIn(atoms: readonly (readonly Operand[])[]): Variable[] {
  return unique(atoms.flat().filter(isVariable));
}

/** A name for some text, which is short however long the text is. */
export function hashed(purpose: string, text: string): Hidden {
  return `!${purpose} ${createHash("sha256").update(text).digest("base64url")}`;
}
