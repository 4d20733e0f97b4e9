import type * as RdfJs from "@rdfjs/types";
import { DataFactory } from "n3";
import { NO_TERM, type QuadSink, type TermId } from "../quad-sink.js";
import { fromRdfJs } from "../rdfjs.js";
import type { BlankNodeScope } from "./blank-node-scope.js";

/** Connects an RDF/JS parser to a sink. The parser must make its terms with `factory`. */
export class RdfJsAdapter {
  readonly factory: RdfJs.DataFactory;
  hasNamedGraphs = false;
  private lastSubject: RdfJs.Term | undefined;
  private lastSubjectId = NO_TERM;
  private lastGeneration: number | undefined;

  constructor(
    private readonly sink: QuadSink,
    scope: BlankNodeScope,
  ) {
    this.factory = { ...DataFactory, blankNode: (name) => DataFactory.blankNode(scope.label(name)) };
  }

  add({ subject, predicate, object, graph }: RdfJs.Quad): void {
    if (subject !== this.lastSubject || this.sink.generation !== this.lastGeneration) {
      this.lastSubjectId = this.intern(subject);
      this.lastSubject = subject;
      this.lastGeneration = this.sink.generation;
    }
    const isNamed = graph.termType !== "DefaultGraph";
    this.hasNamedGraphs ||= isNamed;
    const predicateId = this.intern(predicate);
    const objectId = this.intern(object);
    this.sink.add(this.lastSubjectId, predicateId, objectId, isNamed ? this.intern(graph) : NO_TERM);
  }

  private intern(term: RdfJs.Term): TermId {
    return this.sink.intern(fromRdfJs(term));
  }
}
