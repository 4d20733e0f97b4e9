/** The one rule type: datalog with equality, constraints and built-ins. */
import { type Hidden, type Iri, isVariable, type Term, type Variable } from "../rdf/term.js";
import { MAX_ARITY } from "../store/source.js";
import { unique } from "../support/collections.js";
import type { Axiom, DataRange } from "./model.js";

/** The most arguments that an atom may have. */
export const MAX_RULE_ARITY = MAX_ARITY;

export type Argument = Term | Variable;

/** A class has one argument and a property two. The same name with another arity is another predicate. */
export interface RelationAtom {
  readonly kind: "relation";
  readonly predicate: Iri | Hidden;
  readonly args: readonly Argument[];
}

export interface EqualityAtom {
  readonly kind: "equality";
  readonly args: readonly [Argument, Argument];
}

export type Builtin =
  /** One argument: a term of the input; an individual that has an IRI; anything but a literal. */
  | { readonly name: "visible" | "named" | "resource" }
  /** Two arguments: spellings of one value, either of which gives the other; literals with different values. */
  | { readonly name: "sameValue" | "differentValue" }
  /** The first argument is the one spelling that stands for the value of the second. */
  | { readonly name: "valueOf" }
  | { readonly name: "inRange"; readonly range: DataRange }
  /** A test, unless it `computes` its first argument from the others. */
  | { readonly name: "swrl"; readonly iri: Iri; readonly computes: boolean };

export interface BuiltinAtom {
  readonly kind: "builtin";
  readonly builtin: Builtin;
  readonly args: readonly Argument[];
}

export type HeadAtom = RelationAtom | EqualityAtom;
export type BodyAtom = RelationAtom | BuiltinAtom;

export interface Rule {
  /** A conjunction. A rule with no head is a constraint: a match of its body is a clash. */
  readonly head: readonly HeadAtom[];
  readonly body: readonly BodyAtom[];
  /** The axioms that the rule came from; none if it states the meaning of OWL's own vocabulary. */
  readonly origin: readonly Axiom[];
}

export function atom(predicate: Iri | Hidden, ...args: Argument[]): RelationAtom {
  return { kind: "relation", predicate, args };
}

export function equality(first: Argument, second: Argument): EqualityAtom {
  return { kind: "equality", args: [first, second] };
}

export function builtin(
  which: Builtin | Exclude<Builtin["name"], "inRange" | "swrl">,
  ...args: Argument[]
): BuiltinAtom {
  return { kind: "builtin", builtin: typeof which === "string" ? { name: which } : which, args };
}

export function variablesOf(atoms: readonly (HeadAtom | BodyAtom)[]): Variable[] {
  return unique(atoms.flatMap(({ args }) => args.filter(isVariable)));
}
