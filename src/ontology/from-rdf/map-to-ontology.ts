/** OWL 2 Mapping to RDF Graphs, section 3, and the RDF syntax of SWRL. */
import { isBlankNode, isIri, isLiteral, type Resource } from "../../rdf/term.js";
import { OWL, RDF, SWRL } from "../../rdf/vocabulary.js";
import type { TripleLookup } from "../../store/triple-lookup.js";
import { watchMemory } from "../../support/memory.js";
import type { Warnings } from "../../support/warnings.js";
import { printAxiom } from "../functional/print.js";
import type { Annotation, Axiom, Ontology, OntologyHeader } from "../model.js";
import { FACETS } from "../schema-vocabulary.js";
import { AnnotationReader } from "./annotation-reader.js";
import { definition } from "./class-axioms.js";
import { survey, type Context } from "./context.js";
import { readHeaders } from "./headers.js";
import { NODE_FORMS, type NodeForm } from "./node-axioms.js";
import { attempt, Unmappable, type NotUnderstood, type Triple } from "./not-understood.js";
import { plainTriples } from "./plain-triples.js";
import { isMisspelt, MISSPELT } from "./reserved-names.js";
import { AXIOM_PREDICATES, AXIOM_TYPES, axiomsOfTriple } from "./triple-axioms.js";

export type { NotUnderstood };

export interface MappedOntology {
  readonly ontology: Ontology;
  readonly notUnderstood: readonly NotUnderstood[];
}

/**
 * The headers and axioms that a graph spells. Plain assertions and `owl:NamedIndividual` declarations stay in the
 * store, unread, unless an `owl:Axiom` annotates them.
 */
export function mapToOntology(triples: TripleLookup, warnings: Warnings): MappedOntology {
  return new Mapping(survey(triples, warnings)).run();
}

/** The same with the plain assertions. `notUnderstood` has the triples that the result does not say, harmless or not. */
export function mapWholeGraph(triples: TripleLookup, warnings: Warnings): MappedOntology {
  const context = survey(triples, warnings);
  context.propertyTypes.typeUnmentioned();
  return new Mapping(context).runOnWholeGraph();
}

const NO_AXIOM = "a triple has no counterpart among the axioms";

class Mapping {
  private axioms: Axiom[] = [];
  private readonly notUnderstood: NotUnderstood[] = [];
  /** Triples that give no axiom, and that reasoning can do without. */
  private readonly harmless: Triple[] = [];
  private readonly annotations: AnnotationReader;

  constructor(private readonly context: Context) {
    this.annotations = new AnnotationReader(context.graph, context.warnings);
  }

  run(): MappedOntology {
    const headers = this.mapSchema();
    this.reportMisspellings();
    this.reportStrayTriples();
    return { ontology: { headers, axioms: this.axioms }, notUnderstood: this.notUnderstood };
  }

  runOnWholeGraph(): MappedOntology {
    const headers = this.mapSchema();
    this.reportStrayTriples();
    for (const { triple, isAboutSyntax } of plainTriples(this.context, this.annotations)) {
      if (isAboutSyntax) this.notUnderstood.push({ reason: "a triple is about a part of an axiom", triple });
      else this.mapPlainTriple(triple);
    }
    for (const triple of this.harmless) {
      if (!this.isSaidElsewhere(triple)) this.notUnderstood.push({ reason: NO_AXIOM, triple });
    }
    return { ontology: { headers, axioms: this.axioms }, notUnderstood: this.notUnderstood };
  }

  /** A misspelt term is kept as it stands, so that it is reported wherever the result is reasoned over. */
  private mapPlainTriple(triple: Triple): void {
    const [individual, predicate, type] = triple;
    if (predicate === RDF.type && isIri(type) && isMisspelt(type)) {
      this.axioms.push({ kind: "ClassAssertion", class: type, individual });
    } else this.mapTriple(triple);
  }

  private mapSchema(): OntologyHeader[] {
    const headers = readHeaders(this.context, this.annotations);
    this.mapMainTriples();
    this.mapDefinitions();
    for (const form of NODE_FORMS) this.mapNodes(form);
    this.mapRemainingReifications();
    this.annotations.warnOfUnattached();
    return headers;
  }

  private mapMainTriples(): void {
    const { graph } = this.context;
    for (const type of AXIOM_TYPES) {
      for (const subject of graph.instances(type)) this.mapTriple([subject, RDF.type, type]);
    }
    for (const predicate of AXIOM_PREDICATES) {
      for (const [subject, object] of graph.pairs(predicate)) this.mapTriple([subject, predicate, object]);
    }
    for (const type of graph.usedTypes.filter(isBlankNode)) {
      for (const subject of graph.instances(type)) this.mapTriple([subject, RDF.type, type]);
    }
  }

  private mapDefinitions(): void {
    for (const [name, constructors] of this.context.graph.constructors) {
      if (!isIri(name)) continue;
      for (const constructor of constructors) {
        this.mapTriple([name, ...constructor.parts[0]], () => definition(this.context, name, constructor));
      }
    }
  }

  private mapNodes({ types, predicates, read }: NodeForm): void {
    const { graph } = this.context;
    const triples = [
      ...types.flatMap((type) => [...graph.instances(type)].map((node): Triple => [node, RDF.type, type])),
      ...predicates.flatMap((predicate) =>
        graph.pairs(predicate).map(([node, part]): Triple => [node, predicate, part]),
      ),
    ];
    const mapped = new Set<Resource>();
    for (const triple of triples) {
      const [node] = triple;
      if (mapped.has(node)) continue;
      mapped.add(node);
      const axioms = this.read(triple, () => read(this.context, node));
      this.add(axioms, [this.annotations.on(node)]);
    }
  }

  /** What is left reifies a plain assertion, or a copy of an axiom with blank nodes of its own, or nothing. */
  private mapRemainingReifications(): void {
    const unasserted: Triple[] = [];
    for (const triple of this.annotations.pendingTriples()) {
      if (this.context.graph.triples.has(...triple)) this.mapTriple(triple);
      else unasserted.push(triple);
    }
    if (unasserted.length > 0) this.annotateByStructure(unasserted);
  }

  private annotateByStructure(copies: readonly Triple[]): void {
    const keyOf = (axiom: Axiom) => printAxiom({ ...axiom, annotations: [] });
    const asserted = new Set(this.axioms.map(keyOf));
    const annotated = new Set<string>();
    const reason = "an owl:Axiom annotates a triple that the graph does not hold";
    for (const triple of copies) {
      const sets = this.annotations.takeSets(triple);
      for (const axiom of this.read(triple, () => axiomsOfTriple(this.context, triple))) {
        const key = keyOf(axiom);
        if (asserted.has(key)) {
          this.add([axiom], sets);
          if (sets.some((set) => set.length > 0)) annotated.add(key);
        } else if (axiom.kind === "AnnotationAssertion") {
          this.context.warnings.add(reason, triple.join(" "));
          this.harmless.push(triple);
        } else this.notUnderstood.push({ reason, triple });
      }
    }
    this.axioms = this.axioms.filter((axiom) => axiom.annotations !== undefined || !annotated.has(keyOf(axiom)));
  }

  /** Each misspelt term is reported with its first triple only, since it may occur throughout the data. */
  private reportMisspellings(): void {
    const { misspeltPredicates, triples, usedTypes } = this.context.graph;
    for (const predicate of misspeltPredicates) {
      const [[subject, object]] = triples.pairs(predicate);
      this.notUnderstood.push({ reason: MISSPELT, triple: [subject, predicate, object] });
    }
    for (const type of usedTypes.filter(isMisspelt)) {
      const [subject] = triples.subjects(RDF.type, type);
      this.notUnderstood.push({ reason: MISSPELT, triple: [subject, RDF.type, type] });
    }
  }

  private reportStrayTriples(): void {
    const { graph, expressions, warnings } = this.context;
    const report = (reason: string, triple: Triple) => this.notUnderstood.push({ reason, triple });
    for (const [node, target] of graph.pairs(OWL.imports)) {
      if (!isIri(target)) report("an import is not an IRI", [node, OWL.imports, target]);
    }
    for (const node of graph.instances(OWL.Restriction)) {
      if (isIri(node) && !graph.constructors.has(node)) {
        report("a restriction has no parts", [node, RDF.type, OWL.Restriction]);
      }
    }
    const lists = [OWL.withRestrictions, SWRL.body, SWRL.head].flatMap((predicate) => graph.pairs(predicate));
    const listed = new Set(lists.flatMap(([, list]) => graph.membersIfWellFormed(list)));
    for (const facet of FACETS) {
      for (const [node, value] of graph.pairs(facet)) {
        if (!listed.has(node)) report("a facet is in no owl:withRestrictions list", [node, facet, value]);
      }
    }
    for (const predicate of [SWRL.argument1, SWRL.arguments]) {
      for (const [atom, argument] of graph.pairs(predicate)) {
        if (listed.has(atom)) continue;
        warnings.add("an atom is in no rule", atom);
        this.harmless.push([atom, predicate, argument]);
      }
    }
    for (const [node, [{ parts }]] of graph.constructors) {
      if (isBlankNode(node) && !expressions.isUsed(node)) {
        warnings.add("an anonymous expression is used in no axiom", [node, ...parts[0]].join(" "));
        this.harmless.push([node, ...parts[0]]);
      }
    }
    for (const type of graph.usedTypes.filter(isLiteral)) warnings.add("a literal is used as a type", type);
  }

  private mapTriple(triple: Triple, read = () => axiomsOfTriple(this.context, triple)): void {
    this.add(this.read(triple, read), this.annotations.takeSets(triple));
  }

  private read(triple: Triple, read: () => Axiom[]): Axiom[] {
    watchMemory();
    const result = attempt(read);
    if (result instanceof Unmappable) {
      this.notUnderstood.push({ reason: result.message, triple });
      return [];
    }
    if (result.length === 0) this.harmless.push(triple);
    return result;
  }

  /** Whether the triple is part of an expression, or types a name that has another type. */
  private isSaidElsewhere([subject, predicate, object]: Triple): boolean {
    const { graph, properties } = this.context;
    if (predicate === OWL.inverseOf) return properties.defines(subject, object);
    if (predicate !== RDF.type) return false;
    if (isIri(subject)) return graph.triples.objects(subject, RDF.type).length > 1;
    return graph.constructors.has(subject) || graph.triples.objects(subject, OWL.inverseOf).length > 0;
  }

  /** An axiom is added once for each set of annotations. */
  private add(axioms: readonly Axiom[], sets: readonly Annotation[][]): void {
    for (const axiom of axioms) {
      if (sets.length === 0) this.axioms.push(axiom);
      for (const annotations of sets) this.axioms.push(annotations.length === 0 ? axiom : { ...axiom, annotations });
    }
  }
}
