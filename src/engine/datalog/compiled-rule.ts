import { type Argument, type BuiltinAtom, type HeadAtom, type Rule, variablesOf } from "../../ontology/rule.js";
import { isVariable, type Variable } from "../../rdf/term.js";
import type { Dictionary } from "../../store/dictionary.js";
import type { Source } from "../../store/source.js";
import { watchMemory } from "../../support/memory.js";
import { fitted, SharedLists } from "../../support/short-lists.js";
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

/** Compiles rules. Most differ only in their predicates, so they share their lists of variables and of registers. */
export class RuleCompiler {
  private readonly variableLists = new SharedLists<Variable>();
  private readonly operandLists = new SharedLists<Operand>();

  constructor(
    private readonly dictionary: Dictionary,
    private readonly resolve: BuiltinResolver,
  ) {}

  compile(source: Rule): CompiledRule {
    watchMemory();
    const relations = source.body.filter((atom) => atom.kind === "relation");
    const calls = source.body.filter((atom) => atom.kind === "builtin");
    const variables = this.variableLists.of(variablesOf([...relations, ...calls]));
    const compileCall = (call: BuiltinAtom): JoinAtom => ({
      source: this.resolve(call, source),
      operands: this.operands(call.args, variables),
    });
    return {
      source,
      variables,
      head: source.head.map((atom) => this.atom(atom, variables)),
      body: relations.map((atom) => this.atom(atom, variables)),
      builtins: fitted(calls.map(compileCall)),
      statistics: { evaluations: 0, matches: 0, derived: 0, milliseconds: 0 },
    };
  }

  private atom(atom: HeadAtom, variables: readonly Variable[]): CompiledAtom {
    const { args } = atom;
    return {
      predicate: atom.kind === "equality" ? EQUALITY : predicate(this.dictionary.intern(atom.predicate), args.length),
      operands: this.operands(args, variables),
    };
  }

  private operands(args: readonly Argument[], variables: readonly Variable[]): readonly Operand[] {
    const operands = args.map((argument) => {
      if (!isVariable(argument)) return this.dictionary.intern(argument);
      if (!variables.includes(argument)) throw new Error(`${argument} is in a rule's head but not in its body`);
      return variable(variables.indexOf(argument));
    });
    return args.every(isVariable) ? this.operandLists.of(operands) : operands;
  }
}

export function compileRule(source: Rule, dictionary: Dictionary, resolve: BuiltinResolver): CompiledRule {
  return new RuleCompiler(dictionary, resolve).compile(source);
}
