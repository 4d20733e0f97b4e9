/** The RDF syntax of SWRL. */
import { isIri, isLiteral, type Iri, type RdfTerm, type Resource } from "../../rdf/term.js";
import { SWRL } from "../../rdf/vocabulary.js";
import type { DataArgument, IndividualArgument, SwrlAtom, SwrlRule } from "../model.js";
import type { Context } from "./context.js";
import { asIndividual, asLiteral } from "./expression-reader.js";
import { only, Unmappable } from "./not-understood.js";

const ATOM_TYPES = [
  "ClassAtom",
  "DataRangeAtom",
  "IndividualPropertyAtom",
  "DatavaluedPropertyAtom",
  "SameIndividualAtom",
  "DifferentIndividualsAtom",
  "BuiltinAtom",
] as const;

export function readRule(context: Context, node: Resource): SwrlRule {
  const { lists, triples } = context.graph;
  const atoms = (part: Iri) =>
    lists
      .members(only(triples.objects(node, part), "the body or head of a rule"))
      .map((atom) => readAtom(context, atom));
  return { kind: "DLSafeRule", body: atoms(SWRL.body), head: atoms(SWRL.head) };
}

function readAtom({ graph, expressions, properties }: Context, node: RdfTerm): SwrlAtom {
  if (isLiteral(node)) throw new Unmappable("a literal stands for an atom of a rule");
  const part = (name: keyof typeof SWRL) => only(graph.triples.objects(node, SWRL[name]), `an atom's swrl:${name}`);
  const individual = (term: RdfTerm): IndividualArgument => graph.variables().get(term) ?? asIndividual(term);
  const data = (term: RdfTerm): DataArgument => graph.variables().get(term) ?? asLiteral(term);

  const types = ATOM_TYPES.filter((name) => graph.instances(SWRL[name]).has(node));
  const type = only(types, "the type of an atom");
  switch (type) {
    case "ClassAtom":
      return {
        kind: type,
        class: expressions.classExpression(part("classPredicate")),
        argument: individual(part("argument1")),
      };
    case "DataRangeAtom":
      return { kind: type, range: expressions.dataRange(part("dataRange")), argument: data(part("argument1")) };
    case "IndividualPropertyAtom":
      return {
        kind: "ObjectPropertyAtom",
        property: properties.objectProperty(part("propertyPredicate")),
        subject: individual(part("argument1")),
        object: individual(part("argument2")),
      };
    case "DatavaluedPropertyAtom":
      return {
        kind: "DataPropertyAtom",
        property: properties.dataProperty(part("propertyPredicate")),
        subject: individual(part("argument1")),
        value: data(part("argument2")),
      };
    case "SameIndividualAtom":
    case "DifferentIndividualsAtom":
      return { kind: type, first: individual(part("argument1")), second: individual(part("argument2")) };
    case "BuiltinAtom": {
      const builtin = part("builtin");
      if (!isIri(builtin)) throw new Unmappable("a built-in has no IRI");
      return { kind: "BuiltInAtom", builtin, arguments: graph.lists.members(part("arguments")).map(data) };
    }
  }
}
