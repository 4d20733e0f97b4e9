/** SWRL rules, after "A Syntax for Rules in OWL 2" (Glimm, Horridge, Parsia and Patel-Schneider). */
import type { DataArgument, IndividualArgument, SwrlAtom, SwrlRule, SwrlVariable } from "../model.js";
import {
  alike,
  extended,
  IRI,
  listOf,
  LITERAL,
  RESOURCE,
  type Arguments,
  type Category,
  type Shapes,
} from "./arguments.js";
import { CLASS_EXPRESSION, DATA_PROPERTY, DATA_RANGE, INDIVIDUAL, PROPERTY_EXPRESSION } from "./expression-shapes.js";

const VARIABLE: Shapes<SwrlVariable> = { Variable: (args) => ({ kind: "Variable", name: args.one(RESOURCE) }) };
const INDIVIDUAL_ARGUMENT: Category<IndividualArgument> = extended(INDIVIDUAL, "an individual or a variable", VARIABLE);
const DATA_ARGUMENT: Category<DataArgument> = extended(LITERAL, "a literal or a variable", VARIABLE);

const ATOM: Category<SwrlAtom> = {
  description: "an atom",
  shapes: {
    ClassAtom: (args) => ({
      kind: "ClassAtom",
      class: args.one(CLASS_EXPRESSION),
      argument: args.one(INDIVIDUAL_ARGUMENT),
    }),
    DataRangeAtom: (args) => ({
      kind: "DataRangeAtom",
      range: args.one(DATA_RANGE),
      argument: args.one(DATA_ARGUMENT),
    }),
    ObjectPropertyAtom: (args) => ({
      kind: "ObjectPropertyAtom",
      property: args.one(PROPERTY_EXPRESSION),
      subject: args.one(INDIVIDUAL_ARGUMENT),
      object: args.one(INDIVIDUAL_ARGUMENT),
    }),
    DataPropertyAtom: (args) => ({
      kind: "DataPropertyAtom",
      property: args.one(DATA_PROPERTY),
      subject: args.one(INDIVIDUAL_ARGUMENT),
      value: args.one(DATA_ARGUMENT),
    }),
    ...alike(["SameIndividualAtom", "DifferentIndividualsAtom"], (kind, args) => ({
      kind,
      first: args.one(INDIVIDUAL_ARGUMENT),
      second: args.one(INDIVIDUAL_ARGUMENT),
    })),
    BuiltInAtom: (args) => ({ kind: "BuiltInAtom", builtin: args.one(IRI), arguments: args.rest(DATA_ARGUMENT) }),
  },
};

const BODY = listOf("Body", ATOM);
const HEAD = listOf("Head", ATOM);

export function rule(args: Arguments): SwrlRule {
  return { kind: "DLSafeRule", body: args.one(BODY), head: args.one(HEAD) };
}
