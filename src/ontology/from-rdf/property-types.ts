import { isBlankNode, isIri, isLiteral, type Iri, type RdfTerm, type Resource } from "../../rdf/term.js";
import { OWL, RDF, RDFS, SWRL } from "../../rdf/vocabulary.js";
import { append, getOrCreate, reachable } from "../../support/collections.js";
import type { Warnings } from "../../support/warnings.js";
import { isBuiltInAnnotationProperty } from "../schema-vocabulary.js";
import type { ClassTypes } from "./class-types.js";
import { CHARACTERISTICS, isLogicalPredicate, isReserved } from "./reserved-names.js";
import { objectsOf, type SchemaGraph } from "./schema-graph.js";

export type PropertyType = "ObjectProperty" | "DataProperty";

const OBJECT: readonly PropertyType[] = ["ObjectProperty"];
const DATA: readonly PropertyType[] = ["DataProperty"];
const BOTH: readonly PropertyType[] = [...OBJECT, ...DATA];

/**
 * Types properties. The first of these that says anything decides: declarations, use in axioms, values in the data,
 * the type of a sub-, super-, equivalent or disjoint property. Any other property is an object property.
 */
export class PropertyTypes {
  private readonly types = new Map<RdfTerm, readonly PropertyType[]>();
  /** The properties of axioms that an annotation property cannot have, and those with a domain or a range. */
  private readonly used = new Set<RdfTerm>();
  private readonly neighbours = new Map<RdfTerm, RdfTerm[]>();
  private readonly declared: ReadonlySet<RdfTerm>;
  private readonly annotationProperties: Set<RdfTerm>;

  constructor(
    private readonly graph: SchemaGraph,
    private readonly classes: ClassTypes,
    private readonly warnings: Warnings,
  ) {
    this.readDeclarations();
    this.declared = new Set(this.types.keys());
    this.readAxioms();
    this.readRestrictions();
    this.readLinks();
    this.annotationProperties = this.findAnnotationProperties();
    this.readValues();
    this.spreadAlongLinks();
  }

  /** What the property is in a logical axiom; for an annotation property, what it is punned as. Never empty. */
  of(property: RdfTerm): readonly PropertyType[] {
    return isBlankNode(property) ? OBJECT : (this.types.get(property) ?? OBJECT);
  }

  /** Whether it is an annotation property and nothing else. */
  isAnnotation(property: RdfTerm): boolean {
    return this.annotationProperties.has(property) || this.isBuiltInAnnotation(property);
  }

  isDeclared(property: RdfTerm): boolean {
    return this.declared.has(property);
  }

  /**
   * Types the properties that only plain triples mention, which reasoning has no need of. One is an annotation property
   * if OWL 2 DL allows no other type for it, or if it only describes the ontology, its axioms, classes and properties.
   */
  typeUnmentioned(): void {
    const { triples } = this.graph;
    const carriers = [OWL.Ontology, OWL.Axiom, OWL.Annotation].map((type) => this.graph.instances(type));
    const isSchema = (node: Resource) =>
      this.classes.isClass(node) || this.isMentioned(node) || carriers.some((nodes) => nodes.has(node));
    const isAnnotation = (property: Iri) => {
      const { literals, resources } = triples.objectKinds(property);
      if (isReserved(property) || (literals && resources)) return true;
      for (const [subject] of triples.pairs(property)) if (!isSchema(subject)) return false;
      return true;
    };
    const unmentioned = triples.predicates().filter((name) => !isLogicalPredicate(name) && !this.isMentioned(name));
    for (const property of unmentioned.filter(isAnnotation)) this.annotationProperties.add(property);
  }

  private isMentioned(property: RdfTerm): boolean {
    return [this.types, this.used, this.neighbours, this.annotationProperties].some((known) => known.has(property));
  }

  private isBuiltInAnnotation(property: RdfTerm): boolean {
    return isBuiltInAnnotationProperty(property) && !this.declared.has(property);
  }

  private note(property: RdfTerm, type: PropertyType): void {
    const types = getOrCreate(this.types, property, () => (type === "ObjectProperty" ? OBJECT : DATA));
    if (types.includes(type)) return;
    this.types.set(property, BOTH);
    this.warnings.add("a property is both an object property and a data property", property);
  }

  private use(property: RdfTerm, type?: PropertyType): void {
    this.used.add(property);
    if (type !== undefined && !this.declared.has(property)) this.note(property, type);
  }

  private readDeclarations(): void {
    for (const property of [OWL.topObjectProperty, OWL.bottomObjectProperty]) this.note(property, "ObjectProperty");
    for (const property of [OWL.topDataProperty, OWL.bottomDataProperty]) this.note(property, "DataProperty");
    for (const property of this.graph.instances(OWL.ObjectProperty)) this.note(property, "ObjectProperty");
    for (const property of this.graph.instances(OWL.DatatypeProperty)) this.note(property, "DataProperty");
    for (const property of this.graph.instances(OWL.DataProperty)) {
      this.warnings.add("owl:DataProperty is read as owl:DatatypeProperty", property);
      this.note(property, "DataProperty");
    }
  }

  private readAxioms(): void {
    const { graph } = this;
    for (const type of CHARACTERISTICS.keys()) {
      const fitsData = type === OWL.FunctionalProperty || type === OWL.InverseFunctionalProperty;
      for (const property of graph.instances(type)) this.use(property, fitsData ? undefined : "ObjectProperty");
    }
    for (const [property] of graph.pairs(RDFS.domain)) this.use(property);
    for (const [property, range] of graph.pairs(RDFS.range)) this.use(property, this.typeForFiller(range));
    for (const property of graph.pairs(OWL.inverseOf).flat()) this.use(property, "ObjectProperty");
    for (const [sup, chain] of graph.pairs(OWL.propertyChainAxiom)) {
      for (const property of [sup, ...graph.membersIfWellFormed(chain)]) this.use(property, "ObjectProperty");
    }
    for (const [, key] of graph.pairs(OWL.hasKey)) {
      for (const property of graph.membersIfWellFormed(key)) this.use(property);
    }
    for (const [node, property] of graph.pairs(OWL.assertionProperty)) {
      this.use(property, graph.triples.objects(node, OWL.targetValue).length > 0 ? "DataProperty" : "ObjectProperty");
    }
    for (const [atom, property] of graph.pairs(SWRL.propertyPredicate)) {
      this.use(property, graph.instances(SWRL.DatavaluedPropertyAtom).has(atom) ? "DataProperty" : "ObjectProperty");
    }
  }

  private readRestrictions(): void {
    for (const constructor of [...this.graph.constructors.values()].flat()) {
      const [property] = objectsOf(constructor, OWL.onProperty);
      if (property === undefined) continue;
      if (this.declared.has(property)) this.use(property);
      else for (const [predicate, object] of constructor.parts) this.use(property, this.typeForPart(predicate, object));
    }
    for (const [, list] of this.graph.pairs(OWL.onProperties)) {
      for (const property of this.graph.membersIfWellFormed(list)) this.use(property, "DataProperty");
    }
  }

  private typeForPart(predicate: Iri, object: RdfTerm): PropertyType | undefined {
    switch (predicate) {
      case OWL.someValuesFrom:
      case OWL.allValuesFrom:
        return this.typeForFiller(object);
      case OWL.hasValue:
        return isLiteral(object) ? "DataProperty" : "ObjectProperty";
      case OWL.onClass:
        return this.typeForFiller(object) ?? "ObjectProperty";
      case OWL.hasSelf:
        return "ObjectProperty";
      case OWL.onDataRange:
        return "DataProperty";
      default:
        return undefined;
    }
  }

  private typeForFiller(filler: RdfTerm): PropertyType | undefined {
    if (this.classes.isDataRange(filler)) return "DataProperty";
    return this.classes.isClass(filler) ? "ObjectProperty" : undefined;
  }

  private readLinks(): void {
    const { graph } = this;
    const link = (first: RdfTerm, second: RdfTerm) => {
      append(this.neighbours, first, second);
      append(this.neighbours, second, first);
    };
    for (const predicate of [RDFS.subPropertyOf, OWL.equivalentProperty, OWL.propertyDisjointWith]) {
      for (const [first, second] of graph.pairs(predicate)) link(first, second);
    }
    for (const [node, list] of graph.pairs(OWL.members)) {
      if (!graph.instances(OWL.AllDisjointProperties).has(node)) continue;
      const members = graph.membersIfWellFormed(list);
      for (const member of members) link(members[0], member);
    }
  }

  /** Those declared so, and those of which nothing is known but a link to one. */
  private findAnnotationProperties(): Set<RdfTerm> {
    const { graph } = this;
    const known = [
      ...[...graph.instances(OWL.AnnotationProperty), ...graph.instances(OWL.OntologyProperty)],
      ...[...this.neighbours.keys()].filter(isBuiltInAnnotationProperty),
    ].filter((property) => isIri(property) && !this.declared.has(property));
    const knownSet = new Set(known);
    const isLogical = (property: RdfTerm) =>
      !knownSet.has(property) && (this.declared.has(property) || this.used.has(property));
    const candidates = new Set(
      [...this.neighbours.keys()].filter(
        (property) => isIri(property) && !isLogical(property) && !this.linkedTo(property).some(isLogical),
      ),
    );
    return reachable<RdfTerm>(known, (property) => this.linkedTo(property).filter((other) => candidates.has(other)));
  }

  private readValues(): void {
    const withValues = new Set<RdfTerm>(this.graph.triples.predicates());
    for (const property of new Set([...this.used, ...this.neighbours.keys(), ...this.graph.instances(RDF.Property)])) {
      if (!withValues.has(property) || !isIri(property)) continue;
      if (this.types.has(property) || isLogicalPredicate(property)) continue;
      const { literals, resources } = this.graph.triples.objectKinds(property);
      if (literals) this.note(property, "DataProperty");
      if (resources && literals && this.isAnnotation(property)) this.types.set(property, BOTH);
      else if (resources) this.note(property, "ObjectProperty");
    }
  }

  /** Iterating a map visits the entries that are added on the way, which makes this a breadth-first search. */
  private spreadAlongLinks(): void {
    for (const [property, types] of this.types) {
      if (this.isAnnotation(property)) continue;
      for (const other of this.linkedTo(property)) if (!this.types.has(other)) this.types.set(other, types);
    }
  }

  private linkedTo(property: RdfTerm): readonly RdfTerm[] {
    return this.neighbours.get(property) ?? [];
  }
}
