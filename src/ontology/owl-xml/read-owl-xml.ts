import { SaxesParser, type SaxesTagPlain } from "saxes";
import type { BlankNodeScope } from "../../rdf/read/blank-node-scope.js";
import { MAX_TOKEN_MEBIBYTES, textOf, type DocumentSummary, type OpenDocument } from "../../rdf/read/open-document.js";
import { XmlEntities } from "../../rdf/read/xml-entities.js";
import { malformedXml, withDeclarationFirst } from "../../rdf/read/xml-parsing.js";
import { messageOf, ScopsError } from "../../support/errors.js";
import { SyntaxFault, type Position } from "../read/construct.js";
import { DocumentTerms } from "../read/document-terms.js";
import { OntologyBuilder, placed } from "../read/ontology-builder.js";
import type { OntologySink } from "../read/ontology-sink.js";
import { Elements } from "./elements.js";

export async function readOwlXml(
  document: OpenDocument,
  sink: OntologySink,
  scope: BlankNodeScope,
): Promise<DocumentSummary> {
  const terms = new DocumentTerms(document, scope);
  const parser = new Parser(new Elements(terms, new OntologyBuilder(sink)));
  try {
    let isAtStart = true;
    for await (const text of textOf(document)) {
      parser.feed(isAtStart ? withDeclarationFirst(text) : text);
      isAtStart = false;
    }
    parser.finish();
  } catch (error) {
    throw placed(error, document.source.name);
  }
  return { syntax: "owlxml", prefixes: Object.fromEntries(terms.prefixes) };
}

/** Drives the XML parser, within limits, and gives each fault its position. */
class Parser {
  private readonly xml = new SaxesParser();
  private readonly entities = new XmlEntities();
  private tagStart: Position = { line: 1, column: 1 };
  private charactersSinceTag = 0;

  constructor(elements: Elements) {
    this.xml.ENTITIES = this.entities.table;
    this.xml.on("error", (error) => {
      throw malformedXml(error);
    });
    this.xml.on("doctype", (doctype) => this.entities.declare(doctype));
    this.xml.on("opentagstart", ({ name }) => {
      this.charactersSinceTag = 0;
      // The parser has read "<", the name and one more character.
      this.tagStart = this.position(name.length + 1);
    });
    this.xml.on("opentag", (tag: SaxesTagPlain) => elements.open(tag.name, tag.attributes, this.tagStart));
    this.xml.on("closetag", () => elements.close());
    this.xml.on("text", (text) => elements.text(text));
    this.xml.on("cdata", (text) => elements.text(text));
  }

  feed(text: string): void {
    this.entities.noteTextRead(text.length);
    if (this.charactersSinceTag > MAX_TOKEN_MEBIBYTES * 2 ** 20) {
      throw new SyntaxFault(this.tagStart, `a tag or text is longer than the limit of ${MAX_TOKEN_MEBIBYTES} MiB`);
    }
    this.charactersSinceTag += text.length;
    this.write(text);
  }

  finish(): void {
    this.write(null);
  }

  private write(text: string | null): void {
    try {
      this.xml.write(text);
    } catch (error) {
      const isPlaced = error instanceof SyntaxFault || error instanceof ScopsError;
      throw isPlaced ? error : new SyntaxFault(this.position(0), messageOf(error));
    }
  }

  private position(charactersBack: number): Position {
    return { line: this.xml.line, column: Math.max(this.xml.column - charactersBack, 1) };
  }
}
