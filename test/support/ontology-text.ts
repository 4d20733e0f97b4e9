/** Shorthands for writing OWL and SWRL in Turtle, and for seeing what follows from it. */
import { InconsistencyError } from "../../src/engine/answering/inconsistency-error.js";
import { databaseOf, inferred } from "./reasoning.js";

const restriction = (property, rest) => `[ a owl:Restriction ; owl:onProperty ${property} ; ${rest} ]`;

export const some = (property, filler) => restriction(property, `owl:someValuesFrom ${filler}`);
export const all = (property, filler) => restriction(property, `owl:allValuesFrom ${filler}`);
export const hasValue = (property, value) => restriction(property, `owl:hasValue ${value}`);
export const self = (property) => restriction(property, "owl:hasSelf true");
export const inverseOf = (property) => `[ owl:inverseOf ${property} ]`;
export const atLeast = (count, property, filler) =>
  restriction(property, `owl:minQualifiedCardinality ${count} ; owl:onClass ${filler}`);
export const atMost = (count, property, filler) =>
  restriction(property, `owl:maxQualifiedCardinality ${count} ; owl:onClass ${filler}`);

const binary = (kind) => (property, first, second) =>
  `[ a swrl:${kind} ; swrl:propertyPredicate ${property} ; swrl:argument1 ${first} ; swrl:argument2 ${second} ]`;

export const atom = {
  member: (name, argument) => `[ a swrl:ClassAtom ; swrl:classPredicate ${name} ; swrl:argument1 ${argument} ]`,
  edge: binary("IndividualPropertyAtom"),
  value: binary("DatavaluedPropertyAtom"),
  builtin: (name, ...args) => `[ a swrl:BuiltinAtom ; swrl:builtin ${name} ; swrl:arguments (${args.join(" ")}) ]`,
};

/** Its variables are :x, :y, :v and :w. */
export function rule(body, head) {
  const variables = [":x", ":y", ":v", ":w"].map((name) => `${name} a swrl:Variable .`).join(" ");
  return `${variables} [] a swrl:Imp ; swrl:body (${body.join(" ")}) ; swrl:head (${head.join(" ")}) .`;
}

/** The inferred triples, and the reasons why there may be more. */
export async function outcome(turtle: string, reasoning = "auto") {
  const database = await databaseOf(turtle, reasoning);
  return { inferred: inferred(database), gaps: database.knowledge.gaps.map(({ reason }) => reason) };
}

export async function clashesOf(turtle: string, reasoning = "auto") {
  try {
    await databaseOf(turtle, reasoning);
    return [];
  } catch (error) {
    if (error instanceof InconsistencyError) return error.clashes;
    throw error;
  }
}
