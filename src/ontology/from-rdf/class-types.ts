import { isBlankNode, isIri, isLiteral, type RdfTerm } from "../../rdf/term.js";
import { OWL, RDFS } from "../../rdf/vocabulary.js";
import { append, reachable } from "../../support/collections.js";
import { lazy } from "../../support/lazy.js";
import { isBuiltInDatatype } from "./reserved-names.js";
import { LIST_CONNECTIVES, type SchemaGraph } from "./schema-graph.js";

/** Tells classes from data ranges, by declaration or else by use. A name may be neither, or, by declaration, both. */
export class ClassTypes {
  private readonly declaredClasses: ReadonlySet<RdfTerm>;
  private readonly dataRanges: ReadonlySet<RdfTerm>;

  constructor(private readonly graph: SchemaGraph) {
    this.declaredClasses = graph.instances(OWL.Class);
    this.dataRanges = this.findDataRanges();
  }

  isDataRange(term: RdfTerm): boolean {
    return this.dataRanges.has(term) || isBuiltInDatatype(term);
  }

  isClass(term: RdfTerm): boolean {
    if (isIri(term) && this.declaredClasses.has(term)) return true;
    return term !== RDFS.Resource && this.isUsedAsClass(term) && !this.isDataRange(term);
  }

  isDeclaredClass(term: RdfTerm): boolean {
    return this.declaredClasses.has(term) || term === OWL.Thing || term === OWL.Nothing;
  }

  private isUsedAsClass(term: RdfTerm): boolean {
    if (term === OWL.Thing || term === OWL.Nothing) return true;
    return (!isLiteral(term) && this.graph.constructors.has(term)) || this.inClassPositions().has(term);
  }

  /** An ontology that declares its classes seldom needs these. */
  private readonly inClassPositions = lazy(() => {
    const { graph } = this;
    return new Set([
      ...[...graph.usedTypes, ...graph.instances(RDFS.Class)],
      ...[RDFS.subClassOf, OWL.disjointWith].flatMap((predicate) => graph.pairs(predicate).flat()),
      ...graph.pairs(RDFS.domain).map(([, domain]) => domain),
    ]);
  });

  /** What is built from a data range, or is equivalent to one, is a data range. */
  private findDataRanges(): Set<RdfTerm> {
    const { graph } = this;
    const known: RdfTerm[] = [...graph.instances(RDFS.Datatype), ...graph.instances(OWL.DataRange)];
    const links: [source: RdfTerm, dependant: RdfTerm][] = [];
    const link = (source: RdfTerm, dependant: RdfTerm) => {
      if (!isBlankNode(dependant) && this.isDeclaredClass(dependant)) return;
      if (isLiteral(source) || isBuiltInDatatype(source)) known.push(dependant);
      else links.push([source, dependant]);
    };
    for (const predicate of [OWL.onDatatype, OWL.datatypeComplementOf]) {
      for (const [node] of graph.pairs(predicate)) known.push(node);
    }
    for (const predicate of LIST_CONNECTIVES) {
      for (const [node, list] of graph.pairs(predicate)) {
        const members = graph.membersIfWellFormed(list);
        for (const member of predicate === OWL.oneOf ? members.filter(isLiteral) : members) link(member, node);
      }
    }
    for (const [node, operand] of graph.pairs(OWL.complementOf)) link(operand, node);
    for (const [first, second] of graph.pairs(OWL.equivalentClass)) {
      link(first, second);
      link(second, first);
    }
    const dependants = lazy(() => {
      const bySource = new Map<RdfTerm, RdfTerm[]>();
      for (const [source, dependant] of links) append(bySource, source, dependant);
      return bySource;
    });
    return reachable(known, (range) => dependants().get(range) ?? []);
  }
}
