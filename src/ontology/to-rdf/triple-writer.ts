/** OWL 2 Mapping to RDF Graphs, section 2. */
import type { BlankNode, Iri, RdfTerm, Resource } from "../../rdf/term.js";
import { OWL, RDF, RDFS } from "../../rdf/vocabulary.js";
import { isReserved } from "../from-rdf/reserved-names.js";
import type { Part } from "../from-rdf/schema-graph.js";
import type { Axiom, OfKind, OntologyHeader } from "../model.js";
import type { OntologySink } from "../read/ontology-sink.js";
import { CHARACTERISTIC_CLASSES, DECLARING_CLASSES } from "../schema-vocabulary.js";
import { EntityTypes } from "./entity-types.js";
import { ExpressionWriter } from "./expression-writer.js";
import { NodeWriter, type Emit } from "./node-writer.js";
import { RuleWriter } from "./rule-writer.js";

/** Turns headers and axioms into triples as they come. Only rules and missing declarations wait for `end`. */
export class TripleWriter implements OntologySink {
  private readonly types = new EntityTypes();
  private readonly rules: OfKind<Axiom, "DLSafeRule">[] = [];
  private readonly nodes: NodeWriter;
  private readonly expressions: ExpressionWriter;
  private anonymousOntology: BlankNode | undefined;

  constructor(emit: Emit, newBlankNode: () => BlankNode) {
    this.nodes = new NodeWriter(emit, newBlankNode);
    this.expressions = new ExpressionWriter(this.nodes, this.types);
  }

  /** A header that says nothing gives no triple, so that a document of assertions gives just those. */
  header({ iri, versionIri, imports, annotations }: OntologyHeader): void {
    if (iri === undefined && versionIri === undefined && imports.length + annotations.length === 0) return;
    const { nodes } = this;
    const node = iri ?? (this.anonymousOntology ??= nodes.newBlankNode());
    nodes.emit(node, RDF.type, OWL.Ontology);
    if (versionIri !== undefined) nodes.emit(node, OWL.versionIRI, versionIri);
    for (const imported of imports) nodes.emit(node, OWL.imports, imported);
    nodes.annotate(node, annotations);
  }

  axiom(axiom: Axiom): void {
    const { nodes, types } = this;
    const { class: type, dataRange, objectProperty, dataProperty, annotationProperty } = this.expressions;
    const triple = (subject: Resource, predicate: Iri, object: RdfTerm) =>
      nodes.triple([subject, predicate, object], axiom.annotations);
    switch (axiom.kind) {
      case "Declaration":
        types.declare(axiom.type, axiom.entity);
        return triple(axiom.entity, RDF.type, DECLARING_CLASSES[axiom.type]);
      case "SubClassOf":
        return triple(type(axiom.sub), RDFS.subClassOf, type(axiom.sup));
      case "EquivalentClasses":
        return this.equivalence(axiom, OWL.equivalentClass, axiom.classes, type);
      case "DisjointClasses":
        return this.disjointness(axiom, OWL.disjointWith, OWL.AllDisjointClasses, axiom.classes.map(type));
      case "DisjointUnion":
        return triple(type(axiom.class), OWL.disjointUnionOf, nodes.list(axiom.classes.map(type)));
      case "SubObjectPropertyOf":
        return axiom.chain.length === 1
          ? triple(objectProperty(axiom.chain[0]), RDFS.subPropertyOf, objectProperty(axiom.sup))
          : triple(objectProperty(axiom.sup), OWL.propertyChainAxiom, nodes.list(axiom.chain.map(objectProperty)));
      case "EquivalentObjectProperties":
        return this.equivalence(axiom, OWL.equivalentProperty, axiom.properties, objectProperty);
      case "DisjointObjectProperties":
        return this.disjointProperties(axiom, axiom.properties.map(objectProperty));
      case "InverseObjectProperties": {
        // On a blank node, a second owl:inverseOf to a name could not be told from the one that defines the node.
        const { first, second } = axiom;
        const isTurned = typeof first !== "string" && typeof second === "string";
        const [subject, object] = (isTurned ? [second, first] : [first, second]).map(objectProperty);
        return triple(subject, OWL.inverseOf, object);
      }
      case "ObjectPropertyDomain":
        return triple(objectProperty(axiom.property), RDFS.domain, type(axiom.class));
      case "ObjectPropertyRange":
        return triple(objectProperty(axiom.property), RDFS.range, type(axiom.class));
      case "FunctionalObjectProperty":
      case "InverseFunctionalObjectProperty":
      case "ReflexiveObjectProperty":
      case "IrreflexiveObjectProperty":
      case "SymmetricObjectProperty":
      case "AsymmetricObjectProperty":
      case "TransitiveObjectProperty":
        return triple(objectProperty(axiom.property), RDF.type, CHARACTERISTIC_CLASSES[axiom.kind]);
      case "SubDataPropertyOf":
        return triple(dataProperty(axiom.sub), RDFS.subPropertyOf, dataProperty(axiom.sup));
      case "EquivalentDataProperties":
        return this.equivalence(axiom, OWL.equivalentProperty, axiom.properties, dataProperty);
      case "DisjointDataProperties":
        return this.disjointProperties(axiom, axiom.properties.map(dataProperty));
      case "DataPropertyDomain":
        return triple(dataProperty(axiom.property), RDFS.domain, type(axiom.class));
      case "DataPropertyRange":
        return triple(dataProperty(axiom.property), RDFS.range, dataRange(axiom.range));
      case "FunctionalDataProperty":
        return triple(dataProperty(axiom.property), RDF.type, OWL.FunctionalProperty);
      case "DatatypeDefinition":
        return triple(dataRange(axiom.datatype), OWL.equivalentClass, dataRange(axiom.range));
      case "HasKey": {
        const key = [...axiom.objectProperties.map(objectProperty), ...axiom.dataProperties.map(dataProperty)];
        return triple(type(axiom.class), OWL.hasKey, nodes.list(key));
      }
      case "SameIndividual":
        return this.equivalence(axiom, OWL.sameAs, axiom.individuals, (individual) => individual);
      case "DifferentIndividuals":
        return this.disjointness(axiom, OWL.differentFrom, OWL.AllDifferent, axiom.individuals);
      case "ClassAssertion":
        return triple(axiom.individual, RDF.type, type(axiom.class));
      case "ObjectPropertyAssertion":
        return typeof axiom.property === "string"
          ? triple(axiom.subject, types.assert("ObjectProperty", axiom.property), axiom.object)
          : triple(axiom.object, types.assert("ObjectProperty", axiom.property.property), axiom.subject);
      case "DataPropertyAssertion":
        return triple(axiom.subject, types.assert("DataProperty", axiom.property), axiom.value);
      case "NegativeObjectPropertyAssertion":
        return this.negation(axiom, objectProperty(axiom.property), [OWL.targetIndividual, axiom.object]);
      case "NegativeDataPropertyAssertion":
        return this.negation(axiom, dataProperty(axiom.property), [OWL.targetValue, axiom.value]);
      case "AnnotationAssertion":
        // A reserved name, such as rdf:first, is read as an annotation property without being declared.
        if (!isReserved(axiom.property)) annotationProperty(axiom.property);
        return triple(axiom.subject, axiom.property, axiom.value);
      case "SubAnnotationPropertyOf":
        return triple(annotationProperty(axiom.sub), RDFS.subPropertyOf, annotationProperty(axiom.sup));
      case "AnnotationPropertyDomain":
        return triple(annotationProperty(axiom.property), RDFS.domain, axiom.class);
      case "AnnotationPropertyRange":
        return triple(annotationProperty(axiom.property), RDFS.range, axiom.class);
      case "DLSafeRule":
        this.rules.push(axiom);
        return;
    }
  }

  /** `guessedTypes` are those that the reader gives a name for want of evidence. They are left to the mapping. */
  end(guessedTypes: readonly string[] = []): void {
    new RuleWriter(this.nodes, this.expressions, this.rules.splice(0)).write();
    for (const [type, entity] of this.types.missingDeclarations()) {
      if (!guessedTypes.includes(type)) this.nodes.emit(entity, RDF.type, DECLARING_CLASSES[type]);
    }
  }

  /** Links each member to the next, and a sole member to itself. */
  private equivalence<Member>(
    { annotations }: Axiom,
    predicate: Iri,
    members: readonly Member[],
    write: (member: Member) => Resource,
  ): void {
    const chain = members.length === 1 ? [...members, ...members] : members;
    for (let index = 1; index < chain.length; index++) {
      this.nodes.triple([write(chain[index - 1]), predicate, write(chain[index])], annotations);
    }
  }

  private disjointProperties(axiom: Axiom, members: readonly Resource[]): void {
    this.disjointness(axiom, OWL.propertyDisjointWith, OWL.AllDisjointProperties, members);
  }

  private disjointness({ annotations }: Axiom, ofPair: Iri, ofSet: Iri, members: readonly Resource[]): void {
    const { nodes } = this;
    if (members.length === 2) nodes.triple([members[0], ofPair, members[1]], annotations);
    else nodes.annotate(nodes.node(ofSet, [OWL.members, nodes.list(members)]), annotations);
  }

  private negation({ subject, annotations }: Axiom & { subject: Resource }, property: Resource, target: Part): void {
    const source: Part = [OWL.sourceIndividual, subject];
    const node = this.nodes.node(OWL.NegativePropertyAssertion, source, [OWL.assertionProperty, property], target);
    this.nodes.annotate(node, annotations);
  }
}
