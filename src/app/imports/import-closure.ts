import { documentOf, evidentOntologies, unreferencedOntologies } from "../../ontology/imports.js";
import { NO_TERM, type QuadSink } from "../../rdf/quad-sink.js";
import { type Iri, isIri } from "../../rdf/term.js";
import { OWL, RDF, RDFS } from "../../rdf/vocabulary.js";
import type { TripleLookup } from "../../store/triple-lookup.js";
import { getOrCreate } from "../../support/collections.js";
import { ScopsError } from "../../support/errors.js";
import type { Warnings } from "../../support/warnings.js";
import type { Headers, OntologyName } from "./header-watcher.js";
import { type Found, localFile } from "./local-file.js";
import { type Locator, type Referrer, referrerOf } from "./locator.js";

/** The ontologies that the store and the documents of one load hold, and those that they ask for. */
export class ImportClosure {
  private readonly documents: (Referrer & Headers)[] = [];
  private readonly names = new Map<string, OntologyName>();
  private readonly imported = new Set<string>();
  /** The imports that were resolved to a document which does not declare them. */
  private readonly aliases: Iri[] = [];

  constructor(private readonly held: TripleLookup) {}

  add(document: Referrer, headers: Headers): void {
    this.documents.push({ ...document, ...headers });
    for (const name of headers.names) this.names.set(documentOf(name.iri), name);
    for (const name of headers.imports) this.imported.add(documentOf(name));
  }

  /** Reads what is imported and is not there yet. `read` adds all of a document, or throws and adds nothing. */
  async follow(locator: Locator, warnings: Warnings, read: (document: Referrer) => Promise<Headers>): Promise<void> {
    if (this.imported.size === 0) return;
    const stored = new Set([...evidentOntologies(this.held), ...unreferencedOntologies(this.held)].map(documentOf));
    const isThere = (name: Iri) => this.names.has(documentOf(name)) || stored.has(documentOf(name));
    const readings = await this.readingsOfInputs();
    const readOnce = ({ source, identity }: Found, importer: Referrer) =>
      getOrCreate(readings, identity, async () => {
        const document = referrerOf(source, importer);
        this.add(document, await read(document));
      });

    const causes = new Map<Iri, string>();
    // The loop reaches the documents that are added on the way.
    for (const importer of this.documents) {
      for (const name of importer.imports) {
        if (isThere(name)) continue;
        try {
          await locator.withOntology(documentOf(name), importer, (found) => readOnce(found, importer));
          if (!isThere(name)) this.addAlias(name);
        } catch (error) {
          if (!(error instanceof ScopsError)) throw error;
          if (!causes.has(name)) causes.set(name, error.message);
        }
      }
    }
    for (const [name, cause] of causes) {
      if (!isThere(name)) warnings.add("an import cannot be loaded", `${name}: ${cause}`);
    }
  }

  /** Adds the triples from which `missingImports` can tell that an import was found, where no others show it. */
  record(sink: QuadSink): void {
    if (this.names.size === 0) return;
    const imported = this.allImported();
    for (const alias of this.aliases) {
      sink.add(sink.intern(alias), sink.intern(RDF.type), sink.intern(OWL.Ontology), NO_TERM);
    }
    for (const { iri, isEvident, graph } of this.names.values()) {
      if (isEvident || !imported.has(documentOf(iri))) continue;
      sink.add(sink.intern(iri), sink.intern(RDFS.isDefinedBy), sink.intern(iri), graph);
    }
  }

  /** The ontologies from earlier loads that lack those triples, and need them because of this one. */
  heldWithoutEvidence(): Iri[] {
    if (this.imported.size === 0) return [];
    const evident = new Set(evidentOntologies(this.held));
    const isNeeded = (name: string) => this.imported.has(name) && !this.names.has(name);
    return unreferencedOntologies(this.held).filter((iri) => !evident.has(iri) && isNeeded(documentOf(iri)));
  }

  private allImported(): Set<string> {
    const storedImports = this.held.distinctObjects(OWL.imports).filter(isIri);
    return new Set([...this.imported, ...storedImports.map(documentOf)]);
  }

  private addAlias(iri: Iri): void {
    this.aliases.push(iri);
    this.names.set(documentOf(iri), { iri, isEvident: false, graph: NO_TERM });
  }

  private async readingsOfInputs(): Promise<Map<string, Promise<void>>> {
    const readings = new Map<string, Promise<void>>();
    for (const { source } of this.documents) {
      // A pipe has a path, but cannot be imported.
      const file = source.path === undefined ? undefined : await localFile(source.path).catch(() => undefined);
      if (file !== undefined) readings.set(file.identity, Promise.resolve());
    }
    return readings;
  }
}
