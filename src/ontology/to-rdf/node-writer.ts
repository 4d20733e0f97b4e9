import type { BlankNode, Iri, RdfTerm, Resource } from "../../rdf/term.js";
import { OWL, RDF } from "../../rdf/vocabulary.js";
import type { Triple } from "../from-rdf/not-understood.js";
import type { Part } from "../from-rdf/schema-graph.js";
import type { Annotation } from "../model.js";

export type Emit = (subject: Resource, predicate: Iri, object: RdfTerm) => void;

/** Writes blank nodes, lists, and annotations (sections 2.2 and 2.3 of the mapping). */
export class NodeWriter {
  constructor(
    readonly emit: Emit,
    readonly newBlankNode: () => BlankNode,
  ) {}

  node(type: Iri | undefined, ...parts: Part[]): BlankNode {
    const node = this.newBlankNode();
    if (type !== undefined) this.emit(node, RDF.type, type);
    for (const [predicate, object] of parts) this.emit(node, predicate, object);
    return node;
  }

  list(members: readonly RdfTerm[], cellType?: Iri): Resource {
    return members.reduceRight<Resource>(
      (rest, first) => this.node(cellType, [RDF.first, first], [RDF.rest, rest]),
      RDF.nil,
    );
  }

  /** The main triple of an axiom. */
  triple(triple: Triple, annotations: readonly Annotation[] = []): void {
    this.emit(...triple);
    if (annotations.length > 0) this.reify(OWL.Axiom, triple, annotations);
  }

  annotate(node: Resource, annotations: readonly Annotation[] = []): void {
    for (const { property, value, annotations: nested = [] } of annotations) {
      this.emit(node, property, value);
      if (nested.length > 0) this.reify(OWL.Annotation, [node, property, value], nested);
    }
  }

  private reify(type: Iri, [source, property, target]: Triple, annotations: readonly Annotation[]): void {
    const node = this.node(
      type,
      [OWL.annotatedSource, source],
      [OWL.annotatedProperty, property],
      [OWL.annotatedTarget, target],
    );
    this.annotate(node, annotations);
  }
}
