/** The axioms that are spelt by a node of their own, which also carries their annotations. */
import type { Iri, RdfTerm, Resource } from "../../rdf/term.js";
import { OWL, SWRL } from "../../rdf/vocabulary.js";
import type { Axiom } from "../model.js";
import { disjointClasses } from "./class-axioms.js";
import type { Context } from "./context.js";
import { asIndividual, asLiteral } from "./expression-reader.js";
import { only, Unmappable } from "./not-understood.js";
import { disjointProperties } from "./property-axioms.js";
import { readRule } from "./rules.js";

export interface NodeForm {
  /** A node has the form if it has one of these types, or one of these predicates. */
  readonly types: readonly Iri[];
  readonly predicates: readonly Iri[];
  readonly read: (context: Context, node: Resource) => Axiom[];
}

const SET_READERS = new Map<Iri, (context: Context, members: readonly RdfTerm[]) => Axiom[]>([
  [OWL.AllDisjointClasses, disjointClasses],
  [OWL.AllDisjointProperties, disjointProperties],
  [OWL.AllDifferent, (_, members) => [{ kind: "DifferentIndividuals", individuals: members.map(asIndividual) }]],
]);

export const NODE_FORMS: readonly NodeForm[] = [
  { types: [...SET_READERS.keys()], predicates: [OWL.members, OWL.distinctMembers], read: readSet },
  {
    types: [OWL.NegativePropertyAssertion],
    predicates: [OWL.sourceIndividual, OWL.assertionProperty, OWL.targetIndividual, OWL.targetValue],
    read: readNegativeAssertion,
  },
  { types: [SWRL.Imp], predicates: [SWRL.body, SWRL.head], read: (context, node) => [readRule(context, node)] },
];

function readSet(context: Context, node: Resource): Axiom[] {
  const { graph, warnings } = context;
  const distinctMembers = graph.triples.objects(node, OWL.distinctMembers);
  const lists = [...graph.triples.objects(node, OWL.members), ...distinctMembers];
  const readers = [...SET_READERS].filter(
    ([type]) => graph.instances(type).has(node) || (type === OWL.AllDifferent && distinctMembers.length > 0),
  );
  const [, read] = only(readers, "the type of a node with owl:members");
  if (lists.length === 0) throw new Unmappable("the owl:members of an axiom is missing");
  return lists.flatMap((list) => {
    const members = graph.lists.members(list);
    if (members.length > 1) return read(context, members);
    warnings.add("a disjointness or difference of fewer than two members says nothing", members.at(0) ?? node);
    return [];
  });
}

function readNegativeAssertion({ graph: { triples }, properties }: Context, node: Resource): Axiom[] {
  const subject = asIndividual(only(triples.objects(node, OWL.sourceIndividual), "the source of a negative assertion"));
  const term = only(triples.objects(node, OWL.assertionProperty), "the property of a negative assertion");
  const values = triples.objects(node, OWL.targetValue);
  const target = only(
    [...values, ...triples.objects(node, OWL.targetIndividual)],
    "the target of a negative assertion",
  );
  if (values.length > 0) {
    const property = properties.dataProperty(term);
    return [{ kind: "NegativeDataPropertyAssertion", property, subject, value: asLiteral(target) }];
  }
  const property = properties.objectProperty(term);
  return [{ kind: "NegativeObjectPropertyAssertion", property, subject, object: asIndividual(target) }];
}
