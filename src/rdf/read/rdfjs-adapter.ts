import type * as RdfJs from "@rdfjs/types";
import { DataFactory } from "n3";
import { viewOf } from "../../support/view-of.js";
import { NO_TERM, type QuadSink, type TermId } from "../quad-sink.js";
import { fromRdfJs } from "../rdfjs.js";
import type { BlankNodeScope } from "./blank-node-scope.js";
import { Byte, isCanonicalIri } from "./canonical-bytes.js";

/** An IRI of so many characters fits in `spelling`. */
const SHORT_IRI = 1 << 10;
const spelling = Buffer.alloc(3 * SHORT_IRI + 2, Byte.openAngle);
const spellingView = viewOf(spelling);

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
    const id = term.termType === "NamedNode" ? this.internPlainIri(term.value) : NO_TERM;
    return id === NO_TERM ? this.sink.intern(fromRdfJs(term)) : id;
  }

  /** Spares most IRIs a second string, and known ones the search for characters to encode. Others get `NO_TERM`. */
  private internPlainIri(text: string): TermId {
    if (text.length > SHORT_IRI) return NO_TERM;
    const end = spelling.write(text, 1) + 2;
    spelling[end - 1] = Byte.closeAngle;
    const id = this.sink.findBytes(spellingView, 0, end);
    return id === NO_TERM && isCanonicalIri(spelling, 0, end) ? this.sink.internBytes(spellingView, 0, end) : id;
  }
}
