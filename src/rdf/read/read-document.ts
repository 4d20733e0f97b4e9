import type { QuadSink } from "../quad-sink.js";
import type { BlankNodeScope } from "./blank-node-scope.js";
import type { DocumentSummary, OpenDocument } from "./open-document.js";
import { readLines } from "./read-lines.js";

type RdfReader = (document: OpenDocument, sink: QuadSink, scope: BlankNodeScope) => Promise<DocumentSummary>;
type RdfSyntax = "ntriples" | "nquads" | "turtle" | "trig" | "rdfxml" | "jsonld";

/** A parser is loaded only when a document needs it. */
export async function rdfReaderOf(syntax: RdfSyntax): Promise<RdfReader> {
  switch (syntax) {
    case "ntriples":
    case "nquads":
      return readLines;
    case "turtle":
    case "trig":
      return (await import("./read-turtle.js")).readTurtle;
    case "rdfxml":
      return (await import("./read-rdf-xml.js")).readRdfXml;
    case "jsonld":
      return (await import("./read-json-ld.js")).readJsonLd;
  }
}
