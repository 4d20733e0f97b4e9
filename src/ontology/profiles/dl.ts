/** The conditions on OWL 2 DL ontologies (Structural Specification, sections 3 and 11), apart from declarations. */
import { type Iri, isIri, literalParts } from "../../rdf/term.js";
import { NAMESPACES, OWL } from "../../rdf/vocabulary.js";
import { valueOf } from "../../rdf/xsd/value.js";
import { append, reachable } from "../../support/collections.js";
import { isReserved } from "../from-rdf/reserved-names.js";
import type { Axiom, ObjectPropertyExpression } from "../model.js";
import { isBuiltInAnnotationProperty } from "../schema-vocabulary.js";
import { type Signature, signatureOf } from "../signature.js";
import { anonymousIndividualViolations } from "./anonymous-individuals.js";
import { OWL_DATATYPES } from "./datatypes.js";
import { firstReason, literalsOf, type Part, partsOf, type Violation, violationsOf } from "./parts.js";
import type { PropertyHierarchy } from "./property-hierarchy.js";

export function dlViolations(axioms: readonly Axiom[], hierarchy: PropertyHierarchy): Violation[] {
  const signature = signatureOf(axioms);
  const definitions = new Map<Iri, Iri[][]>();
  for (const axiom of axioms) {
    if (axiom.kind !== "DatatypeDefinition") continue;
    const { datatypes } = signatureOf([
      { kind: "DataPropertyRange", property: OWL.topDataProperty, range: axiom.range },
    ]);
    append(definitions, axiom.datatype, [...datatypes]);
  }
  const whyNotDl = (axiom: Axiom) => {
    if (axiom.kind === "DLSafeRule") return "a SWRL rule is not part of OWL 2";
    const own = signatureOf([axiom]);
    return (
      reservedName(own) ??
      punning(own, signature) ??
      misusedProperty(axiom, own, hierarchy) ??
      misusedDatatype(axiom, own, definitions)
    );
  };
  return [...violationsOf(axioms, whyNotDl), ...anonymousIndividualViolations(axioms)];
}

export function isBuiltIn(name: Iri): boolean {
  return isReserved(name) || name.startsWith(`<${NAMESPACES.xsd}`);
}

function reservedName(own: Signature): string | undefined {
  const misused = (names: Iterable<Iri>, ...allowed: Iri[]) =>
    [...names].some((name) => isBuiltIn(name) && !allowed.includes(name));
  const isMisused =
    misused(own.classes, OWL.Thing, OWL.Nothing) ||
    misused(own.objectProperties, OWL.topObjectProperty, OWL.bottomObjectProperty) ||
    misused(own.dataProperties, OWL.topDataProperty, OWL.bottomDataProperty) ||
    misused([...own.annotationProperties].filter((name) => !isBuiltInAnnotationProperty(name))) ||
    misused([...own.individuals].filter(isIri));
  return isMisused ? "a name of the reserved vocabulary is used as an entity" : undefined;
}

function punning(own: Signature, all: Signature): string | undefined {
  const kindsOf = (name: Iri) =>
    [all.objectProperties, all.dataProperties, all.annotationProperties].filter((names) => names.has(name));
  const properties = [...own.objectProperties, ...own.dataProperties, ...own.annotationProperties];
  if (properties.some((name) => kindsOf(name).length > 1)) return "one name is used for properties of two types";
  const isBoth = (name: Iri) => all.classes.has(name) && all.datatypes.has(name);
  return [...own.classes, ...own.datatypes].some(isBoth) ? "one name is used for a class and a datatype" : undefined;
}

function misusedProperty(axiom: Axiom, own: Signature, hierarchy: PropertyHierarchy): string | undefined {
  if (axiom.kind === "SubObjectPropertyOf" && !hierarchy.isRegular(axiom)) return "the property chains are not regular";
  const mayHaveTop =
    axiom.kind === "Declaration" || (axiom.kind === "SubDataPropertyOf" && axiom.sub !== OWL.topDataProperty);
  if (own.dataProperties.has(OWL.topDataProperty) && !mayHaveTop) {
    return "owl:topDataProperty is allowed only as a super-property";
  }
  return firstReason(partsOf(axiom), (part) =>
    simplePlacesOf(part).every((property) => hierarchy.isSimple(property))
      ? undefined
      : `${part.kind} needs a simple property`,
  );
}

function simplePlacesOf(part: Part): readonly ObjectPropertyExpression[] {
  switch (part.kind) {
    case "ObjectMinCardinality":
    case "ObjectMaxCardinality":
    case "ObjectExactCardinality":
    case "ObjectHasSelf":
    case "FunctionalObjectProperty":
    case "InverseFunctionalObjectProperty":
    case "IrreflexiveObjectProperty":
    case "AsymmetricObjectProperty":
      return [part.property];
    case "DisjointObjectProperties":
      return part.properties;
    default:
      return [];
  }
}

/** `definitions` has, for each definition of a datatype, the datatypes that it uses. */
function misusedDatatype(axiom: Axiom, own: Signature, definitions: ReadonlyMap<Iri, Iri[][]>): string | undefined {
  if (axiom.kind === "Declaration") return undefined;
  if (axiom.kind === "DatatypeDefinition") {
    const usedBy = (datatype: Iri) => definitions.get(datatype)?.flat() ?? [];
    if (isBuiltIn(axiom.datatype)) return "a built-in datatype is redefined";
    if (definitions.get(axiom.datatype)?.length !== 1) return "a datatype has several definitions";
    if (reachable(usedBy(axiom.datatype), usedBy).has(axiom.datatype)) return "a datatype is defined by itself";
  }
  if ([...own.datatypes].some((datatype) => !OWL_DATATYPES.has(datatype) && !definitions.has(datatype))) {
    return "a datatype is neither in the OWL 2 datatype map nor defined";
  }
  if (partsOf(axiom).some((part) => part.kind === "DatatypeRestriction" && definitions.has(part.datatype))) {
    return "a defined datatype has no facets";
  }
  return firstReason(literalsOf(axiom), (literal) => {
    if (definitions.has(literalParts(literal).datatype)) return "a defined datatype has no literals";
    return valueOf(literal) === undefined ? "a literal is not in its datatype's lexical space" : undefined;
  });
}
