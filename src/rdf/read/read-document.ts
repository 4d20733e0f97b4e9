import { InputError } from "../../support/errors.js";
import type { QuadSink } from "../quad-sink.js";
import { BlankNodeScope } from "./blank-node-scope.js";
import type { Source } from "./inputs.js";
import { openDocument, type DocumentSummary, type OpenDocument, type ReadOptions } from "./open-document.js";
import { readLines } from "./read-lines.js";
import { SYNTAX_NAMES } from "./syntax.js";

/** Streams a document's quads into the sink. If it fails, the quads before the fault have been added. */
export async function readDocument(source: Source, sink: QuadSink, options: ReadOptions): Promise<DocumentSummary> {
  const document = await openDocument(source, options);
  try {
    return await readQuads(document, sink);
  } finally {
    await document.close();
  }
}

async function readQuads(document: OpenDocument, sink: QuadSink): Promise<DocumentSummary> {
  const scope = new BlankNodeScope(sink.newBlankNodeScope());
  switch (document.syntax) {
    case "ntriples":
    case "nquads":
      return readLines(document, sink, scope);
    case "turtle":
    case "trig": {
      const { readTurtle } = await import("./read-turtle.js");
      return readTurtle(document, sink, scope);
    }
    case "rdfxml": {
      const { readRdfXml } = await import("./read-rdf-xml.js");
      return readRdfXml(document, sink, scope);
    }
    case "jsonld":
    case "functional":
    case "owlxml":
    case "manchester":
      throw new InputError(
        { file: document.source.name },
        `this syntax is not supported: ${SYNTAX_NAMES[document.syntax]}`,
      );
  }
}
