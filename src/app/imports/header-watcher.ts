import { HEADER_PROPERTIES, ONTOLOGY_PROPERTIES } from "../../ontology/imports.js";
import type { QuadSink, TermId } from "../../rdf/quad-sink.js";
import { type Iri, isIri, type RdfTerm } from "../../rdf/term.js";
import { OWL, RDF, RDFS } from "../../rdf/vocabulary.js";
import type { Dictionary } from "../../store/dictionary.js";
import { getOrCreate, unique } from "../../support/collections.js";

/** An ontology IRI or a version IRI by which a document can be imported. */
export interface OntologyName {
  readonly iri: Iri;
  /** Whether the triples alone show that the ontology is there. */
  readonly isEvident: boolean;
  readonly graph: TermId;
}

export interface Headers {
  readonly names: readonly OntologyName[];
  readonly imports: readonly Iri[];
}

type Mention = "typed" | "referenced" | "evident" | "version";

export const HEADER_LINKS: readonly Iri[] = unique([...ONTOLOGY_PROPERTIES, ...HEADER_PROPERTIES]);

const WATCHED = [RDF.type, OWL.Ontology, RDFS.isDefinedBy, ...HEADER_LINKS];
const SLOT_MASK = 0xff;

/** Passes one document's quads on, and notes which ontologies the document is and which it imports. */
export class HeaderWatcher implements QuadSink {
  private readonly imports = new Set<Iri>();
  private readonly mentions = new Map<string, { iri: Iri; graph: TermId; as: Set<Mention> }>();
  /** The predicates and classes, each decoded once. */
  private readonly vocabulary = new Map<TermId, string>();
  /** Recent predicates that have no part in headers, each in the slot of its low bits. This runs for every triple. */
  private readonly unwatched = new Int32Array(SLOT_MASK + 1);

  constructor(
    private readonly terms: Dictionary,
    private readonly sink: QuadSink,
  ) {}

  intern(term: RdfTerm): TermId {
    return this.sink.intern(term);
  }

  findBytes(bytes: DataView, start: number, end: number): TermId {
    return this.sink.findBytes(bytes, start, end);
  }

  internBytes(bytes: DataView, start: number, end: number): TermId {
    return this.sink.internBytes(bytes, start, end);
  }

  newBlankNodeScope(): string {
    return this.sink.newBlankNodeScope();
  }

  get headers(): Headers {
    const names = [...this.mentions.values()].flatMap(({ iri, graph, as }) => {
      const isEvident = as.has("version") || (as.has("typed") && as.has("evident"));
      return isEvident || (as.has("typed") && !as.has("referenced")) ? [{ iri, graph, isEvident }] : [];
    });
    return { names, imports: [...this.imports] };
  }

  add(subject: TermId, predicate: TermId, object: TermId, graph: TermId): void {
    this.sink.add(subject, predicate, object, graph);
    if (this.unwatched[predicate & SLOT_MASK] === predicate) return;
    const property = this.spelling(predicate);
    if (property === "") {
      this.unwatched[predicate & SLOT_MASK] = predicate;
    } else if (property === RDF.type) {
      if (this.spelling(object) === OWL.Ontology) this.note(subject, graph, "typed");
    } else {
      this.noteLink(subject, property as Iri, object, graph);
    }
  }

  private noteLink(subject: TermId, property: Iri, object: TermId, graph: TermId): void {
    const isSelfDefined = property === RDFS.isDefinedBy && subject === object;
    if (isSelfDefined || HEADER_PROPERTIES.includes(property)) this.note(subject, graph, "evident");
    if (property === OWL.versionIRI) this.note(object, graph, "version");
    if (subject !== object && ONTOLOGY_PROPERTIES.includes(property)) this.note(object, graph, "referenced");
    if (property !== OWL.imports) return;
    const target = this.terms.term(object) as RdfTerm;
    if (isIri(target)) this.imports.add(target);
  }

  private note(node: TermId, graph: TermId, mention: Mention): void {
    const iri = this.terms.term(node);
    if (!isIri(iri)) return;
    getOrCreate(this.mentions, `${node} ${graph}`, () => ({ iri, graph, as: new Set<Mention>() })).as.add(mention);
  }

  /** Empty for a term that has no part in headers. */
  private spelling(id: TermId): string {
    return this.vocabulary.get(id) ?? this.learn(id);
  }

  private learn(id: TermId): string {
    const term = this.terms.term(id);
    const spelling = WATCHED.find((watched) => watched === term) ?? "";
    this.vocabulary.set(id, spelling);
    return spelling;
  }
}
