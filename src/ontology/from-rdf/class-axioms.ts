/** Axioms about classes and datatypes (tables 16 and 18 of the mapping). */
import { isIri, type Iri, type RdfTerm, type Resource } from "../../rdf/term.js";
import { OWL, RDFS } from "../../rdf/vocabulary.js";
import type { Axiom } from "../model.js";
import type { Context } from "./context.js";
import { Unmappable } from "./not-understood.js";
import { isAxiomClass, isBuiltInDatatype, isReserved, REDEFINES_VOCABULARY } from "./reserved-names.js";
import type { Constructor } from "./schema-graph.js";

export function subClassOf({ expressions, classTypes }: Context, sub: Resource, sup: RdfTerm): Axiom[] {
  if (sup === RDFS.Resource || (sup === RDFS.Literal && classTypes.isDataRange(sub))) return [];
  // A class that spells axioms does no harm on the left, where it gains no members.
  const left = isIri(sub) && isAxiomClass(sub) ? sub : expressions.classExpression(sub);
  return [{ kind: "SubClassOf", sub: left, sup: expressions.classExpression(sup) }];
}

export function equivalentClass(context: Context, first: Resource, second: RdfTerm): Axiom[] {
  const { expressions, classTypes } = context;
  if (!classTypes.isDataRange(first) || !classTypes.isDataRange(second)) {
    return [{ kind: "EquivalentClasses", classes: [first, second].map((term) => expressions.classExpression(term)) }];
  }
  const [datatype, range] = isIri(first) && !isBuiltInDatatype(first) ? [first, second] : [second, first];
  return [{ kind: "DatatypeDefinition", datatype: definable(datatype), range: expressions.dataRange(range) }];
}

/** An expression that is spelt on an IRI, as OWL 1 allows. */
export function definition({ expressions, classTypes }: Context, name: Iri, constructor: Constructor): Axiom[] {
  if (classTypes.isDataRange(name)) {
    const range = expressions.datatypeDefinition(name, constructor);
    return [{ kind: "DatatypeDefinition", datatype: definable(name), range }];
  }
  const classes = [expressions.classExpression(name), expressions.classDefinition(name, constructor)];
  return [{ kind: "EquivalentClasses", classes }];
}

function definable(datatype: RdfTerm): Iri {
  if (!isIri(datatype)) throw new Unmappable("a datatype definition names no datatype");
  if (isBuiltInDatatype(datatype) || isReserved(datatype)) throw new Unmappable(REDEFINES_VOCABULARY);
  return datatype;
}

export function disjointClasses({ expressions }: Context, members: readonly RdfTerm[]): Axiom[] {
  return [{ kind: "DisjointClasses", classes: members.map((member) => expressions.classExpression(member)) }];
}

export function disjointUnionOf({ expressions, graph }: Context, subject: Resource, list: RdfTerm): Axiom[] {
  const union = expressions.classExpression(subject);
  const classes = graph.lists.members(list).map((member) => expressions.classExpression(member));
  if (classes.length < 2) return [{ kind: "EquivalentClasses", classes: [union, classes.at(0) ?? OWL.Nothing] }];
  if (typeof union === "string") return [{ kind: "DisjointUnion", class: union, classes }];
  return [
    { kind: "EquivalentClasses", classes: [union, { kind: "ObjectUnionOf", operands: classes }] },
    { kind: "DisjointClasses", classes },
  ];
}

export function hasKey(context: Context, subject: Resource, list: RdfTerm): Axiom[] {
  const { expressions, graph, properties, propertyTypes } = context;
  const key = graph.lists.members(list);
  if (key.length === 0) throw new Unmappable("a key has no properties");
  if (key.some((property) => propertyTypes.of(property).length > 1)) {
    throw new Unmappable("a key property is both an object property and a data property");
  }
  const isData = (property: RdfTerm) => propertyTypes.of(property).includes("DataProperty");
  return [
    {
      kind: "HasKey",
      class: expressions.classExpression(subject),
      objectProperties: key.filter((term) => !isData(term)).map((term) => properties.objectProperty(term)),
      dataProperties: key.filter(isData).map((term) => properties.dataProperty(term)),
    },
  ];
}
