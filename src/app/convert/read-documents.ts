import { documentOf } from "../../ontology/imports.js";
import type { Axiom, Ontology, OntologyHeader } from "../../ontology/model.js";
import type { OntologySink } from "../../ontology/read/ontology-sink.js";
import { readAnyDocument } from "../../ontology/read/read-any-document.js";
import { TripleWriter } from "../../ontology/to-rdf/triple-writer.js";
import { NO_TERM, type QuadSink } from "../../rdf/quad-sink.js";
import { BlankNodeScope } from "../../rdf/read/blank-node-scope.js";
import type { Source } from "../../rdf/read/inputs.js";
import { isIri, type RdfTerm } from "../../rdf/term.js";
import { RDFS } from "../../rdf/vocabulary.js";
import { Dataset } from "../../store/dataset.js";
import { Dictionary } from "../../store/dictionary.js";
import { QuadBuffer, type Quads } from "../../store/quad-buffer.js";
import { TripleLookup } from "../../store/triple-lookup.js";
import type { Warnings } from "../../support/warnings.js";
import { type Headers, HeaderWatcher } from "../imports/header-watcher.js";
import { ImportClosure } from "../imports/import-closure.js";
import { Locator, type Referrer, referrerOf } from "../imports/locator.js";
import type { ImportOptions, WorkOptions } from "../options.js";

export interface ReadDocumentsOptions extends WorkOptions {
  readonly warnings: Warnings;
  readonly reach?: ImportOptions;
}

/** A document as it was written: one in an RDF syntax has only quads, and one in an OWL syntax has none. */
export interface Document extends Ontology {
  readonly quads: Quads;
  readonly prefixes: Readonly<Record<string, string>>;
  /** Those by which it can be imported. */
  readonly names: readonly string[];
}

/** Reads documents, and on demand their imports, keeping each apart and the axioms of OWL syntaxes whole. */
export class DocumentReader {
  readonly dictionary = new Dictionary();
  private readonly closure = new ImportClosure(this.lookupOf(Dataset.EMPTY));
  private bytes = 0;

  private constructor(
    private readonly locator: Locator,
    private readonly options: ReadDocumentsOptions,
  ) {}

  static async open(options: ReadDocumentsOptions): Promise<DocumentReader> {
    const { reach = {}, warnings, signal } = options;
    return new DocumentReader(await Locator.open(reach, warnings, signal), options);
  }

  async readInputs(sources: readonly Source[]): Promise<Document[]> {
    const documents: Document[] = [];
    for (const referrer of sources.map((source) => referrerOf(source))) {
      this.closure.add(referrer, await this.read(referrer, documents));
    }
    return documents;
  }

  /** `found` has the imports that were resolved to a document which does not evidently declare them. */
  async readImports(): Promise<{ documents: Document[]; found: string[] }> {
    const documents: Document[] = [];
    await this.closure.follow(this.locator, this.options.warnings, (referrer) => this.read(referrer, documents));
    const record = new QuadBuffer(this.dictionary);
    this.closure.record(record);
    const found = this.lookupOf(Dataset.EMPTY.with(record.take())).distinctObjects(RDFS.isDefinedBy);
    return { documents, found: found.filter(isIri).map(documentOf) };
  }

  lookupOf({ union }: Dataset): TripleLookup {
    return new TripleLookup(this.dictionary, union);
  }

  private async read(referrer: Referrer, documents: Document[]): Promise<Headers> {
    const { dictionary, locator } = this;
    const { warnings, signal, onProgress } = this.options;
    const buffer = new QuadBuffer(dictionary);
    const watcher = new HeaderWatcher(dictionary, buffer);
    const headers: OntologyHeader[] = [];
    const axioms: Axiom[] = [];
    const owl: OntologySink = { header: (header) => headers.push(header), axiom: (axiom) => axioms.push(axiom) };
    const { prefixes } = await readAnyDocument(referrer.source, watcher, {
      owl,
      warnings,
      signal,
      onBytes: (more) => onProgress?.({ phase: "reading", bytes: (this.bytes += more) }),
      loadContext: (url) => locator.loadContext(url, referrer),
    });
    const quads = buffer.take();
    // Axioms add no terms, and the next document's blank nodes are scoped by the number of terms.
    dictionary.intern(`_:${buffer.newBlankNodeScope()}`);

    const writer = tripleWriterInto(watcher);
    for (const header of headers) writer.header({ ...header, annotations: [] });
    const names = watcher.headers.names.map(({ iri }) => documentOf(iri));
    documents.push({ headers, axioms, quads, prefixes, names });
    return watcher.headers;
  }
}

export function tripleWriterInto(sink: QuadSink): TripleWriter {
  const scope = new BlankNodeScope(sink.newBlankNodeScope());
  const emit = (subject: RdfTerm, predicate: RdfTerm, object: RdfTerm) =>
    sink.add(sink.intern(subject), sink.intern(predicate), sink.intern(object), NO_TERM);
  return new TripleWriter(emit, () => `_:${scope.label()}`);
}
