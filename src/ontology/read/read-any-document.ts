import { NO_TERM, type QuadSink } from "../../rdf/quad-sink.js";
import { BlankNodeScope } from "../../rdf/read/blank-node-scope.js";
import type { Source } from "../../rdf/read/inputs.js";
import {
  openDocument,
  type DocumentSummary,
  type OpenDocument,
  type ReadOptions,
} from "../../rdf/read/open-document.js";
import { rdfReaderOf } from "../../rdf/read/read-document.js";
import type { OntologySink } from "./ontology-sink.js";

export interface AnyReadOptions extends ReadOptions {
  /** Takes a document in an OWL syntax as axioms. Without it, they go to the quad sink as triples. */
  readonly owl?: OntologySink;
  /** Stands between a document in an RDF syntax and its reader, to have parts of it read elsewhere. */
  readonly share?: (document: OpenDocument, scope: BlankNodeScope) => OpenDocument;
}

type OwlSyntax = "functional" | "owlxml" | "manchester";
type OwlReader = (document: OpenDocument, sink: OntologySink, scope: BlankNodeScope) => Promise<DocumentSummary>;

/** Streams a document in any syntax into the sink. If it fails, part of what precedes the fault has been added. */
export async function readAnyDocument(
  source: Source,
  sink: QuadSink,
  options: AnyReadOptions,
): Promise<DocumentSummary> {
  const document = await openDocument(source, options);
  try {
    const { syntax } = document;
    const scope = new BlankNodeScope(sink.newBlankNodeScope());
    if (syntax !== "functional" && syntax !== "owlxml" && syntax !== "manchester") {
      const readRdf = await rdfReaderOf(syntax);
      return await readRdf(options.share?.(document, scope) ?? document, sink, scope);
    }
    const readOwl = await owlReaderOf(syntax);
    return await (options.owl ? readOwl(document, options.owl, scope) : readAsTriples(readOwl, document, sink, scope));
  } finally {
    await document.close();
  }
}

async function owlReaderOf(syntax: OwlSyntax): Promise<OwlReader> {
  switch (syntax) {
    case "functional":
      return (await import("../functional/read-functional.js")).readFunctional;
    case "owlxml":
      return (await import("../owl-xml/read-owl-xml.js")).readOwlXml;
    case "manchester":
      return (await import("../manchester/read-manchester.js")).readManchester;
  }
}

async function readAsTriples(
  read: OwlReader,
  document: OpenDocument,
  sink: QuadSink,
  scope: BlankNodeScope,
): Promise<DocumentSummary> {
  const { TripleWriter } = await import("../to-rdf/triple-writer.js");
  const writer = new TripleWriter(
    (subject, predicate, object) =>
      sink.add(sink.intern(subject), sink.intern(predicate), sink.intern(object), NO_TERM),
    () => `_:${scope.label()}`,
  );
  const summary = await read(document, writer, scope);
  writer.end(document.syntax === "manchester" ? ["Class", "ObjectProperty"] : []);
  return summary;
}
