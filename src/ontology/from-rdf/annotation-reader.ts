import { isIri, isLiteral, type Resource } from "../../rdf/term.js";
import { OWL, RDF } from "../../rdf/vocabulary.js";
import { getOrCreate } from "../../support/collections.js";
import type { Warnings } from "../../support/warnings.js";
import { type Annotation, MAX_NESTING } from "../model.js";
import { isSchemaProperty } from "../schema-vocabulary.js";
import type { Triple } from "./not-understood.js";
import type { SchemaGraph } from "./schema-graph.js";

interface Reification {
  readonly triple: Triple;
  readonly nodes: Resource[];
}

/** Reads annotations, and the `owl:Axiom` and `owl:Annotation` nodes that put them on triples (tables 10 and 17). */
export class AnnotationReader {
  /** A reification is removed when it is read. So it is read once, even if it lies on a cycle. */
  private readonly ofAxioms = new Map<string, Reification>();
  private readonly ofAnnotations = new Map<string, Reification>();
  private readonly reified: ReadonlySet<string>;
  private readonly carriers = new Set<Resource>();

  constructor(
    private readonly graph: SchemaGraph,
    private readonly warnings: Warnings,
  ) {
    const nodes = new Set([...graph.instances(OWL.Axiom), ...graph.pairs(OWL.annotatedSource).map(([node]) => node)]);
    for (const node of nodes) {
      const triple = this.reifiedTriple(node);
      const index = graph.instances(OWL.Annotation).has(node) ? this.ofAnnotations : this.ofAxioms;
      if (triple === undefined) warnings.add("an owl:Axiom or owl:Annotation does not name exactly one triple", node);
      else getOrCreate(index, triple.join(" "), () => ({ triple, nodes: [] })).nodes.push(node);
    }
    this.reified = new Set(this.ofAxioms.keys());
  }

  /** Whether an `owl:Axiom` reifies the triple. */
  isReified(triple: Triple): boolean {
    return this.reified.size > 0 && this.reified.has(triple.join(" "));
  }

  /** Whether the node's plain triples have been read as the annotations of a header or an axiom. */
  hasRead(node: Resource): boolean {
    return this.carriers.has(node);
  }

  /** The annotations that a header or an axiom's node carries. */
  on(node: Resource, depth = 1): Annotation[] {
    const annotations: Annotation[] = [];
    this.carriers.add(node);
    for (const [property, value] of this.graph.triples.describe(node)) {
      if (property === RDF.type || isSchemaProperty(property)) continue;
      const reifiers = depth < MAX_NESTING ? take(this.ofAnnotations, [node, property, value]) : [];
      const nested = reifiers.flatMap((reifier) => this.on(reifier, depth + 1));
      annotations.push(nested.length === 0 ? { property, value } : { property, value, annotations: nested });
    }
    return annotations;
  }

  /** One set of annotations for each `owl:Axiom` that reifies the triple. */
  takeSets(triple: Triple): Annotation[][] {
    return take(this.ofAxioms, triple).map((node) => this.on(node));
  }

  /** The triples that an `owl:Axiom` reifies, and whose annotations have not been taken. */
  pendingTriples(): Triple[] {
    return [...this.ofAxioms.values()].map(({ triple }) => triple);
  }

  warnOfUnattached(): void {
    for (const { triple } of this.ofAnnotations.values()) {
      this.warnings.add("an owl:Annotation is attached to no axiom or header, or nested too deeply", triple.join(" "));
    }
  }

  private reifiedTriple(node: Resource): Triple | undefined {
    const parts = [OWL.annotatedSource, OWL.annotatedProperty, OWL.annotatedTarget].map((predicate) =>
      this.graph.triples.objects(node, predicate),
    );
    if (parts.some((objects) => objects.length !== 1)) return undefined;
    const [subject, predicate, object] = parts.flat();
    return isLiteral(subject) || !isIri(predicate) ? undefined : [subject, predicate, object];
  }
}

function take(index: Map<string, Reification>, triple: Triple): Resource[] {
  if (index.size === 0) return [];
  const key = triple.join(" ");
  const nodes = index.get(key)?.nodes ?? [];
  index.delete(key);
  return nodes;
}
