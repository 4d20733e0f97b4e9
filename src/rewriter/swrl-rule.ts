import type { DataArgument, IndividualArgument, OfKind } from "../ontology/model.js";
import type { NormalAxiom, NormalSwrlAtom } from "../ontology/normal-form/normal-axiom.js";
import { roleOf } from "../ontology/normal-form/role.js";
import {
  type Argument,
  atom,
  type BodyAtom,
  builtin,
  equality,
  type HeadAtom,
  MAX_RULE_ARITY,
  variablesOf,
} from "../ontology/rule.js";
import { swrlBuiltin } from "../ontology/swrl-builtins/swrl-builtins.js";
import { isVariable, type Variable } from "../rdf/term.js";
import { OWL } from "../rdf/vocabulary.js";
import { roleAtom, type RuleSet } from "./rule-set.js";

type BuiltInAtom = OfKind<NormalSwrlAtom, "BuiltInAtom">;

/** Holds between each individual and itself. As equal individuals are one term, it is equality. */
const IDENTITY = "!identity";

/** Adds a DL-safe rule: its variables range over the terms of the input, and literals are joined by value. */
export function addSwrlRule(rule: OfKind<NormalAxiom, "rule">, out: RuleSet): void {
  const builtIns = rule.body.filter((condition) => condition.kind === "BuiltInAtom");
  if (!builtIns.every(isSupported)) {
    return out.leaveUncovered(rule, "a rule has an unknown built-in, or gives one the wrong number of arguments");
  }

  const body = new Body();
  for (const condition of rule.body) body.add(condition);
  body.addBuiltIns(builtIns);
  const head = rule.head.flatMap(headAtoms);
  if (!variablesOf([...body.atoms, ...head]).every((variable) => body.bound.has(variable))) {
    return out.leaveUncovered(rule, "a rule has a variable that no atom of its body binds");
  }

  const kinds = new Set(rule.body.map(({ kind }) => kind));
  if (kinds.has("SameIndividualAtom")) out.add(rule, [atom(OWL.Thing, "?x")], [atom(IDENTITY, "?x", "?x")]);
  if (kinds.has("DifferentIndividualsAtom")) {
    out.leaveUncovered(rule, "differentFrom in a rule's body matches only the differences that are stated");
  }
  if (head.length < rule.head.length) out.leaveUncovered(rule, "a rule's head has a built-in or a data range");
  if (head.length > 0 || rule.head.length === 0) out.add(rule, body.atoms, head);
}

class Body {
  readonly atoms: BodyAtom[] = [];
  readonly bound = new Set<Variable>();

  add(condition: NormalSwrlAtom): void {
    switch (condition.kind) {
      case "ClassAtom":
        this.atoms.push(atom(condition.class, this.individual(condition.argument)));
        return;
      case "ObjectPropertyAtom": {
        const [subject, object] = [this.individual(condition.subject), this.individual(condition.object)];
        this.atoms.push(roleAtom(roleOf(condition.property), subject, object));
        return;
      }
      case "DataPropertyAtom":
        this.atoms.push(atom(condition.property, this.individual(condition.subject), this.value(condition.value)));
        return;
      case "SameIndividualAtom":
      case "DifferentIndividualsAtom": {
        const predicate = condition.kind === "SameIndividualAtom" ? IDENTITY : OWL.differentFrom;
        this.atoms.push(atom(predicate, this.individual(condition.first), this.individual(condition.second)));
        return;
      }
      case "DataRangeAtom":
        this.atoms.push(builtin({ name: "inRange", range: condition.range }, argumentOf(condition.argument)));
        return;
      case "BuiltInAtom":
        return;
    }
  }

  /** Settles which built-ins compute a variable and which only test, so that the answers do not depend on a plan. */
  addBuiltIns(builtIns: readonly BuiltInAtom[]): void {
    const isKnown = (argument: Argument) => !isVariable(argument) || this.bound.has(argument);
    const canCompute = (builtIn: BuiltInAtom) => {
      const [result, ...inputs] = builtIn.arguments.map(argumentOf);
      return swrlBuiltin(builtIn.builtin)?.compute !== undefined && !isKnown(result) && inputs.every(isKnown);
    };

    let remaining = builtIns;
    while (remaining.length > 0) {
      const computing = remaining.find(canCompute);
      const next = computing ?? remaining[0];
      const args = next.arguments.map(argumentOf);
      this.atoms.push(builtin({ name: "swrl", iri: next.builtin, computes: computing !== undefined }, ...args));
      if (computing !== undefined && isVariable(args[0])) this.bound.add(args[0]);
      remaining = remaining.filter((builtIn) => builtIn !== next);
    }
  }

  private individual(source: IndividualArgument): Argument {
    const argument = argumentOf(source);
    if (isVariable(argument) && !this.bound.has(argument)) {
      this.bound.add(argument);
      this.atoms.push(builtin("visible", argument));
    }
    return argument;
  }

  /** A data variable's first occurrence binds it. Any other, and a constant, stands for all spellings of its value. */
  private value(source: DataArgument): Variable {
    const argument = argumentOf(source);
    const isFirst = isVariable(argument) && !this.bound.has(argument);
    const spelling: Variable = isFirst ? argument : `?spelling${this.bound.size}`;
    if (!isFirst) this.atoms.push(builtin("sameValue", spelling, argument));
    this.bound.add(spelling);
    return spelling;
  }
}

function headAtoms(conclusion: NormalSwrlAtom): HeadAtom[] {
  switch (conclusion.kind) {
    case "ClassAtom":
      return [atom(conclusion.class, argumentOf(conclusion.argument))];
    case "ObjectPropertyAtom":
      return [roleAtom(roleOf(conclusion.property), argumentOf(conclusion.subject), argumentOf(conclusion.object))];
    case "DataPropertyAtom":
      return [atom(conclusion.property, argumentOf(conclusion.subject), argumentOf(conclusion.value))];
    case "SameIndividualAtom":
      return [equality(argumentOf(conclusion.first), argumentOf(conclusion.second))];
    case "DifferentIndividualsAtom":
      return [atom(OWL.differentFrom, argumentOf(conclusion.first), argumentOf(conclusion.second))];
    case "DataRangeAtom":
    case "BuiltInAtom":
      return [];
  }
}

function isSupported({ builtin: name, arguments: { length } }: BuiltInAtom): boolean {
  const definition = swrlBuiltin(name);
  if (definition === undefined) return false;
  return length >= definition.minArguments && length <= Math.min(definition.maxArguments, MAX_RULE_ARITY);
}

function argumentOf(argument: IndividualArgument | DataArgument): Argument {
  return typeof argument === "string" ? argument : `?${argument.name}`;
}
