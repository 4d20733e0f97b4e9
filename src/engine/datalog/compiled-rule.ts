import { type Argument, type BuiltinAtom, type HeadAtom, type Rule, variablesOf } from "../../ontology/rule.js";
import type { TermId } from "../../rdf/quad-sink.js";
import { isVariable, type Variable } from "../../rdf/term.js";
import type { Dictionary } from "../../store/dictionary.js";
import type { Source } from "../../store/source.js";
import { watchMemory } from "../../support/memory.js";
import { type JoinAtom, type Operand, variable } from "./join-plan.js";
import { EQUALITY, type Predicate, predicate } from "./predicate.js";

export interface CompiledAtom {
  readonly predicate: Predicate;
  readonly operands: readonly Operand[];
}

export interface RuleStatistics {
  evaluations: number;
  /** Matches of the body. */
  matches: number;
  /** Facts that the rule was the first to derive. */
  derived: number;
  milliseconds: number;
}

/** A rule over ids and registers. */
export interface CompiledRule {
  readonly source: Rule;
  /** By register. */
  readonly variables: readonly Variable[];
  readonly head: readonly CompiledAtom[];
  readonly body: readonly CompiledAtom[];
  readonly builtins: readonly JoinAtom[];
  readonly statistics: RuleStatistics;
}

/** Gives a built-in its meaning. The engine itself knows none. */
export type BuiltinResolver = (atom: BuiltinAtom, rule: Rule) => Source;

export function compileRule(source: Rule, dictionary: Dictionary, resolve: BuiltinResolver): CompiledRule {
  watchMemory();
  const relations = source.body.filter((atom) => atom.kind === "relation");
  const builtins = source.body.filter((atom) => atom.kind === "builtin");
  const variables = variablesOf([...relations, ...builtins]);

  const operandOf = (argument: Argument): Operand => {
    if (!isVariable(argument)) return dictionary.intern(argument);
    if (!variables.includes(argument)) throw new Error(`${argument} is in a rule's head but not in its body`);
    return variable(variables.indexOf(argument));
  };
  const compileAtom = (atom: HeadAtom): CompiledAtom => ({
    predicate: atom.kind === "equality" ? EQUALITY : predicate(dictionary.intern(atom.predicate), atom.args.length),
    operands: atom.args.map(operandOf),
  });

  return {
    source,
    variables,
    head: source.head.map(compileAtom),
    body: relations.map(compileAtom),
    builtins: builtins.map((atom) => ({ source: resolve(atom, source), operands: atom.args.map(operandOf) })),
    statistics: { evaluations: 0, matches: 0, derived: 0, milliseconds: 0 },
  };
}

export function constantsOf(atoms: readonly CompiledAtom[]): Set<TermId> {
  return new Set(atoms.flatMap(({ operands }) => operands.filter((operand) => operand >= 0)));
}
