/**
 * The OWL 2 structural specification, and SWRL rules, as plain data. Kinds carry the specification's names.
 * Entities, individuals and literals are bare terms; all else is a readonly object tagged by `kind`.
 */
import type { BlankNode, Iri, Literal, RdfTerm, Resource } from "../rdf/term.js";

/** How deep expressions and annotations may nest, in every syntax. They are walked by recursion. */
export const MAX_NESTING = 1000;

export type Individual = Iri | BlankNode;

export type ObjectPropertyExpression = Iri | { readonly kind: "ObjectInverseOf"; readonly property: Iri };

export interface FacetRestriction {
  readonly facet: Iri;
  readonly value: Literal;
}

export type DataRange =
  | Iri
  | { readonly kind: "DataIntersectionOf" | "DataUnionOf"; readonly operands: readonly DataRange[] }
  | { readonly kind: "DataComplementOf"; readonly operand: DataRange }
  | { readonly kind: "DataOneOf"; readonly literals: readonly Literal[] }
  | { readonly kind: "DatatypeRestriction"; readonly datatype: Iri; readonly facets: readonly FacetRestriction[] };

export type ClassExpression =
  | Iri
  | { readonly kind: "ObjectIntersectionOf" | "ObjectUnionOf"; readonly operands: readonly ClassExpression[] }
  | { readonly kind: "ObjectComplementOf"; readonly operand: ClassExpression }
  | { readonly kind: "ObjectOneOf"; readonly individuals: readonly Individual[] }
  | {
      readonly kind: "ObjectSomeValuesFrom" | "ObjectAllValuesFrom";
      readonly property: ObjectPropertyExpression;
      readonly filler: ClassExpression;
    }
  | { readonly kind: "ObjectHasValue"; readonly property: ObjectPropertyExpression; readonly value: Individual }
  | { readonly kind: "ObjectHasSelf"; readonly property: ObjectPropertyExpression }
  | {
      readonly kind: "ObjectMinCardinality" | "ObjectMaxCardinality" | "ObjectExactCardinality";
      readonly cardinality: number;
      readonly property: ObjectPropertyExpression;
      /** `owl:Thing` in an unqualified restriction. */
      readonly filler: ClassExpression;
    }
  | { readonly kind: "DataSomeValuesFrom" | "DataAllValuesFrom"; readonly property: Iri; readonly filler: DataRange }
  | { readonly kind: "DataHasValue"; readonly property: Iri; readonly value: Literal }
  | {
      readonly kind: "DataMinCardinality" | "DataMaxCardinality" | "DataExactCardinality";
      readonly cardinality: number;
      readonly property: Iri;
      /** `rdfs:Literal` in an unqualified restriction. */
      readonly filler: DataRange;
    };

export interface Annotation {
  readonly property: Iri;
  readonly value: RdfTerm;
  readonly annotations?: readonly Annotation[];
}

export type EntityType =
  "Class" | "Datatype" | "ObjectProperty" | "DataProperty" | "AnnotationProperty" | "NamedIndividual";

export type ClassAxiom =
  | { readonly kind: "SubClassOf"; readonly sub: ClassExpression; readonly sup: ClassExpression }
  | { readonly kind: "EquivalentClasses" | "DisjointClasses"; readonly classes: readonly ClassExpression[] }
  | { readonly kind: "DisjointUnion"; readonly class: Iri; readonly classes: readonly ClassExpression[] };

export type ObjectPropertyCharacteristic =
  | "FunctionalObjectProperty"
  | "InverseFunctionalObjectProperty"
  | "ReflexiveObjectProperty"
  | "IrreflexiveObjectProperty"
  | "SymmetricObjectProperty"
  | "AsymmetricObjectProperty"
  | "TransitiveObjectProperty";

export type ObjectPropertyAxiom =
  | {
      readonly kind: "SubObjectPropertyOf";
      /** One property, or the members of an ObjectPropertyChain. */
      readonly chain: readonly ObjectPropertyExpression[];
      readonly sup: ObjectPropertyExpression;
    }
  | {
      readonly kind: "EquivalentObjectProperties" | "DisjointObjectProperties";
      readonly properties: readonly ObjectPropertyExpression[];
    }
  | {
      readonly kind: "InverseObjectProperties";
      readonly first: ObjectPropertyExpression;
      readonly second: ObjectPropertyExpression;
    }
  | {
      readonly kind: "ObjectPropertyDomain" | "ObjectPropertyRange";
      readonly property: ObjectPropertyExpression;
      readonly class: ClassExpression;
    }
  | { readonly kind: ObjectPropertyCharacteristic; readonly property: ObjectPropertyExpression };

export type DataPropertyAxiom =
  | { readonly kind: "SubDataPropertyOf"; readonly sub: Iri; readonly sup: Iri }
  | { readonly kind: "EquivalentDataProperties" | "DisjointDataProperties"; readonly properties: readonly Iri[] }
  | { readonly kind: "DataPropertyDomain"; readonly property: Iri; readonly class: ClassExpression }
  | { readonly kind: "DataPropertyRange"; readonly property: Iri; readonly range: DataRange }
  | { readonly kind: "FunctionalDataProperty"; readonly property: Iri };

export type Assertion =
  | { readonly kind: "SameIndividual" | "DifferentIndividuals"; readonly individuals: readonly Individual[] }
  | { readonly kind: "ClassAssertion"; readonly class: ClassExpression; readonly individual: Individual }
  | {
      readonly kind: "ObjectPropertyAssertion" | "NegativeObjectPropertyAssertion";
      readonly property: ObjectPropertyExpression;
      readonly subject: Individual;
      readonly object: Individual;
    }
  | {
      readonly kind: "DataPropertyAssertion" | "NegativeDataPropertyAssertion";
      readonly property: Iri;
      readonly subject: Individual;
      readonly value: Literal;
    };

export type AnnotationAxiom =
  | {
      readonly kind: "AnnotationAssertion";
      readonly property: Iri;
      readonly subject: Resource;
      readonly value: RdfTerm;
    }
  | { readonly kind: "SubAnnotationPropertyOf"; readonly sub: Iri; readonly sup: Iri }
  | {
      readonly kind: "AnnotationPropertyDomain" | "AnnotationPropertyRange";
      readonly property: Iri;
      readonly class: Iri;
    };

export interface SwrlVariable {
  readonly kind: "Variable";
  readonly name: Resource;
}
export type IndividualArgument = Individual | SwrlVariable;
export type DataArgument = Literal | SwrlVariable;

export type SwrlAtom =
  | { readonly kind: "ClassAtom"; readonly class: ClassExpression; readonly argument: IndividualArgument }
  | { readonly kind: "DataRangeAtom"; readonly range: DataRange; readonly argument: DataArgument }
  | {
      readonly kind: "ObjectPropertyAtom";
      readonly property: ObjectPropertyExpression;
      readonly subject: IndividualArgument;
      readonly object: IndividualArgument;
    }
  | {
      readonly kind: "DataPropertyAtom";
      readonly property: Iri;
      readonly subject: IndividualArgument;
      readonly value: DataArgument;
    }
  | {
      readonly kind: "SameIndividualAtom" | "DifferentIndividualsAtom";
      readonly first: IndividualArgument;
      readonly second: IndividualArgument;
    }
  | { readonly kind: "BuiltInAtom"; readonly builtin: Iri; readonly arguments: readonly DataArgument[] };

export interface SwrlRule {
  readonly kind: "DLSafeRule";
  readonly body: readonly SwrlAtom[];
  readonly head: readonly SwrlAtom[];
}

export type Axiom = (
  | { readonly kind: "Declaration"; readonly type: EntityType; readonly entity: Iri }
  | ClassAxiom
  | ObjectPropertyAxiom
  | DataPropertyAxiom
  | { readonly kind: "DatatypeDefinition"; readonly datatype: Iri; readonly range: DataRange }
  | {
      readonly kind: "HasKey";
      readonly class: ClassExpression;
      readonly objectProperties: readonly ObjectPropertyExpression[];
      readonly dataProperties: readonly Iri[];
    }
  | Assertion
  | AnnotationAxiom
  | SwrlRule
) & { readonly annotations?: readonly Annotation[] };

export interface OntologyHeader {
  readonly iri?: Iri;
  readonly versionIri?: Iri;
  readonly imports: readonly Iri[];
  readonly annotations: readonly Annotation[];
}

/** One or more ontology documents, merged: a header for each, and the axioms of all. */
export interface Ontology {
  readonly headers: readonly OntologyHeader[];
  readonly axioms: readonly Axiom[];
}

/** The members of a union that can have one of the given kinds. */
export type OfKind<Union, Kind extends string> = Union extends { readonly kind: infer Kinds }
  ? Kind extends Kinds
    ? Union
    : never
  : never;
