import type { DataArgument, IndividualArgument, OfKind, SwrlVariable } from "../../ontology/model.js";
import type { NormalAxiom, NormalSwrlAtom } from "../../ontology/normal-form/normal-axiom.js";
import { isInverse, propertyOf } from "../../ontology/normal-form/role.js";
import { swrlBuiltin } from "../../ontology/swrl-builtins/swrl-builtins.js";
import { iri } from "../../rdf/term.js";
import { OWL } from "../../rdf/vocabulary.js";

type Argument = IndividualArgument | DataArgument;

/** A DL-safe rule as a clause: if the conditions hold, then each conclusion does, or one of the pairs is equal. */
export interface Rule {
  /** In the order of matching. Each has what it needs bound. */
  readonly conditions: readonly NormalSwrlAtom[];
  /** The body's differentFrom atoms. */
  readonly unlessEqual: readonly (readonly [IndividualArgument, IndividualArgument])[];
  /** None means a clash. */
  readonly conclusions: readonly NormalSwrlAtom[];
  /** A chain holds of all individuals, so its variables range over all roots. */
  readonly isChain: boolean;
}

const MAX_CONDITIONS = 500;

/** The rule with its body in order, or the reason why it cannot be applied. */
export function planRule({ body, head }: Pick<OfKind<NormalAxiom, "rule">, "body" | "head">): Rule | string {
  if (body.length > MAX_CONDITIONS) return `a rule has more than ${MAX_CONDITIONS} atoms in its body`;
  const all = [...body, ...head];
  if (!all.every(isSupported)) return "a rule has an unknown built-in, or gives one the wrong number of arguments";

  const individuals = new Set(all.flatMap(individualsOf).flatMap(variableOf));
  const values = all.flatMap((atom) => argumentsOf(atom).slice(individualsOf(atom).length)).flatMap(variableOf);
  if (values.some((name) => individuals.has(name))) return "a rule has one variable for an individual and a value";

  const bound = new Set<string>();
  const isBound = (argument: Argument) => typeof argument === "string" || bound.has(argument.name);
  const conditions: NormalSwrlAtom[] = [];
  // An individual variable that nothing else binds ranges over all individuals.
  const anyIndividual = all
    .flatMap(individualsOf)
    .map((argument): NormalSwrlAtom => ({ kind: "ClassAtom", class: OWL.Thing, argument }));
  let waiting = body.filter(({ kind }) => kind !== "DifferentIndividualsAtom");
  for (;;) {
    const ready = waiting.filter((atom) => inputsOf(atom).every(isBound));
    const next =
      ready.find((atom) => argumentsOf(atom).every(isBound)) ??
      ready.find((atom) => argumentsOf(atom).some(isBound)) ??
      ready.at(0) ??
      anyIndividual.find((atom) => !argumentsOf(atom).every(isBound));
    if (next === undefined) break;
    conditions.push(next);
    waiting = waiting.filter((atom) => atom !== next);
    for (const name of argumentsOf(next).flatMap(variableOf)) bound.add(name);
  }
  if (!all.flatMap(argumentsOf).every(isBound) || waiting.length > 0) {
    return "a rule has a variable that no atom of its body binds";
  }
  const unlessEqual = body.flatMap((atom) =>
    atom.kind === "DifferentIndividualsAtom" ? [[atom.first, atom.second] as const] : [],
  );
  return { conditions, unlessEqual, conclusions: head, isChain: false };
}

/** R₁(x₀, x₁) ∧ … ∧ Rₙ(xₙ₋₁, xₙ) → S(x₀, xₙ). */
export function chainRule({ chain, sup }: OfKind<NormalAxiom, "roleInclusion">): Rule {
  const variable = (position: number): SwrlVariable => ({ kind: "Variable", name: iri(`urn:scops:x${position}`) });
  const edge = (role: typeof sup, from: number, to: number): NormalSwrlAtom => {
    const [subject, object] = (isInverse(role) ? [to, from] : [from, to]).map(variable);
    return { kind: "ObjectPropertyAtom", property: propertyOf(role), subject, object };
  };
  const conditions = chain.map((role, position) => edge(role, position, position + 1));
  return { conditions, unlessEqual: [], conclusions: [edge(sup, 0, chain.length)], isChain: true };
}

function variableOf(argument: Argument): string[] {
  return typeof argument === "string" ? [] : [argument.name];
}

/** Individuals come before values. */
export function argumentsOf(atom: NormalSwrlAtom): readonly Argument[] {
  switch (atom.kind) {
    case "DataRangeAtom":
      return [atom.argument];
    case "DataPropertyAtom":
      return [atom.subject, atom.value];
    case "BuiltInAtom":
      return atom.arguments;
    default:
      return individualsOf(atom);
  }
}

function individualsOf(atom: NormalSwrlAtom): IndividualArgument[] {
  switch (atom.kind) {
    case "ClassAtom":
      return [atom.argument];
    case "ObjectPropertyAtom":
      return [atom.subject, atom.object];
    case "DataPropertyAtom":
      return [atom.subject];
    case "SameIndividualAtom":
    case "DifferentIndividualsAtom":
      return [atom.first, atom.second];
    case "DataRangeAtom":
    case "BuiltInAtom":
      return [];
  }
}

/** The arguments that the atom cannot bind itself. */
function inputsOf(atom: NormalSwrlAtom): readonly Argument[] {
  if (atom.kind === "DataRangeAtom") return [atom.argument];
  if (atom.kind !== "BuiltInAtom") return [];
  return swrlBuiltin(atom.builtin)?.compute === undefined ? atom.arguments : atom.arguments.slice(1);
}

function isSupported(atom: NormalSwrlAtom): boolean {
  if (atom.kind !== "BuiltInAtom") return true;
  const [builtin, { length }] = [swrlBuiltin(atom.builtin), atom.arguments];
  return builtin !== undefined && length >= builtin.minArguments && length <= builtin.maxArguments;
}
