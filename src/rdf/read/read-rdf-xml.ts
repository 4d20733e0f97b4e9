import type * as RdfJs from "@rdfjs/types";
import { RdfXmlParser, type IActiveTag } from "rdfxml-streaming-parser";
import { describePlace, InputError, LimitError, messageOf, type Place } from "../../support/errors.js";
import { ABSOLUTE_IRI } from "../prefixes.js";
import type { QuadSink } from "../quad-sink.js";
import { TRIPLE_TERMS_UNSUPPORTED } from "../rdfjs.js";
import { iri, iriText, isLegalInIri } from "../term.js";
import { NAMESPACES } from "../vocabulary.js";
import { escapeXmlText } from "../write/xml-text.js";
import type { BlankNodeScope } from "./blank-node-scope.js";
import { textOf, type DocumentSummary, type OpenDocument } from "./open-document.js";
import { RdfJsAdapter } from "./rdfjs-adapter.js";
import { XmlEntities } from "./xml-entities.js";
import { malformedXml, withDeclarationFirst } from "./xml-parsing.js";
import {
  isNamespaceDeclaration,
  literalAttributes,
  takeAttribute,
  withAttributes,
  type Attribute,
  type Tag,
} from "./xml-tags.js";

/** The members that the library keeps private, and that the corrections below need. */
interface Internals {
  readonly activeTagStack: IActiveTag[];
  readonly saxParser: {
    readonly line: number;
    readonly column: number;
    ENTITIES: Record<string, string>;
    write(text: string): void;
    close(): void;
    on(event: "error", handler: (error: Error) => void): void;
  };
}

const MAX_ELEMENT_DEPTH = 10_000;
const SHOWN_CHARACTERS = 80;
/** RDF/XML §6.1.4: without a namespace, these attributes mean their `rdf:` namesakes. */
const UNQUALIFIED_RDF_ATTRIBUTES = new Set(["ID", "about", "resource", "parseType", "type"]);
const RDF_ROOT = { name: "rdf:RDF", uri: NAMESPACES.rdf, local: "RDF", attributes: {} } as Tag;

export async function readRdfXml(
  document: OpenDocument,
  sink: QuadSink,
  scope: BlankNodeScope,
): Promise<DocumentSummary> {
  const parser = new CorrectedParser(document, new RdfJsAdapter(sink, scope));
  let isAtStart = true;
  for await (const text of textOf(document)) {
    parser.feed(isAtStart ? withDeclarationFirst(text) : text);
    isAtStart = false;
  }
  parser.finish();
  return { syntax: "rdfxml", prefixes: Object.fromEntries(parser.prefixes) };
}

/** The library's parser, driven synchronously, and corrected wherever it would misread or drop something. */
class CorrectedParser extends RdfXmlParser {
  readonly prefixes = new Map<string, string>();
  private readonly internals = this as unknown as Internals;
  private readonly entities = new XmlEntities();
  private readonly claimedIds = new Set<string>();
  /** For an element in an XML literal, the namespace declarations that the literal has in force there. */
  private readonly declaredInLiteral = new WeakMap<IActiveTag, Map<string, string>>();
  /** While a node element's start tag is being read, the element around it. */
  private nodeParent: IActiveTag | undefined;

  constructor(
    private readonly document: OpenDocument,
    private readonly adapter: RdfJsAdapter,
  ) {
    super({ baseIRI: document.source.baseIri, dataFactory: adapter.factory, trackPosition: true, validateUri: false });
    this.internals.saxParser.ENTITIES = this.entities.table;
    this.internals.saxParser.on("error", (error) => {
      throw malformedXml(error);
    });
  }

  feed(text: string): void {
    this.entities.noteTextRead(text.length);
    this.placeErrorsOf(() => this.internals.saxParser.write(text));
  }

  /** The library never closes its XML parser, and so would accept a file that is cut off. */
  finish(): void {
    this.placeErrorsOf(() => this.internals.saxParser.close());
  }

  override push(quad: RdfJs.Quad): boolean {
    this.adapter.add(quad);
    return true;
  }

  override newParseError(message: string): Error {
    return new Error(message);
  }

  override validateNcname(value: string): void {
    if (!RdfXmlParser.NCNAME_MATCHER.test(value)) this.warn("an rdf:ID or rdf:nodeID is not an XML name", value);
  }

  protected override claimNodeId({ value }: RdfJs.Term): void {
    if (this.claimedIds.has(value)) this.warn("an rdf:ID is used more than once", value);
    this.claimedIds.add(value);
  }

  /** An absolute IRI stays as it is written, as in the other syntaxes. */
  override valueToUri(value: string, activeTag: IActiveTag): RdfJs.NamedNode {
    if (ABSOLUTE_IRI.test(value)) return this.uriToNamedNode(value);
    // The library takes anything with a colon for absolute.
    const isPathWithColon = /^[^#?/]/.test(value) && value.includes(":");
    if (!isPathWithColon) return super.valueToUri(value, activeTag);
    return this.uriToNamedNode(new URL(`./${value}`, activeTag.baseIRI).href);
  }

  override uriToNamedNode(text: string): RdfJs.NamedNode {
    if (!ABSOLUTE_IRI.test(text)) {
      throw new Error(`expected a name in a namespace, or an absolute IRI, but got "${text}"`);
    }
    if (isLegalInIri(text)) return super.uriToNamedNode(text);
    this.warn("an IRI has spaces or other illegal characters, which were percent-encoded", text);
    return super.uriToNamedNode(iriText(iri(text)));
  }

  override createLiteral(value: string, activeTag: IActiveTag): RdfJs.Literal {
    const { language } = activeTag;
    if (!language?.includes("_")) return super.createLiteral(value, activeTag);
    this.warn('a language tag has "_", which was read as "-"', language);
    return super.createLiteral(value, { ...activeTag, language: language.replaceAll("_", "-") });
  }

  protected override onDoctype(doctype: string): void {
    this.entities.declare(doctype);
  }

  protected override onTag(tag: Tag): void {
    const { activeTagStack } = this.internals;
    if (activeTagStack.length > MAX_ELEMENT_DEPTH) {
      throw new Error(`elements are nested deeper than the limit of ${MAX_ELEMENT_DEPTH}`);
    }
    if (activeTagStack.length === 0) this.onRoot(tag);
    const parent = activeTagStack.at(-1);
    if (parent?.childrenStringTags) {
      const declared = new Map(this.declaredInLiteral.get(parent));
      super.onTag(withAttributes(tag, literalAttributes(tag, declared)));
      this.declaredInLiteral.set(activeTagStack[activeTagStack.length - 1], declared);
      return;
    }
    if (parent?.text?.trim()) this.warnOfStrayText(parent.text);
    if (parent) parent.text = undefined;
    super.onTag(withAttributes(tag, this.rdfAttributes(tag)));
  }

  protected override onTagResource(tag: Tag, activeTag: IActiveTag, parentTag: IActiveTag, isRoot: boolean): void {
    this.applyXmlAttributes(tag, activeTag);
    const type = takeAttribute(tag, NAMESPACES.rdf, "type");
    this.nodeParent = parentTag;
    super.onTagResource(tag, activeTag, parentTag, isRoot);
    this.nodeParent = undefined;
    if (type !== undefined) this.emitType(type, activeTag);
  }

  protected override onTagProperty(tag: Tag, activeTag: IActiveTag, parentTag: IActiveTag): void {
    this.applyXmlAttributes(tag, activeTag);
    const type = takeAttribute(tag, NAMESPACES.rdf, "type");
    super.onTagProperty(tag, activeTag, parentTag);
    if (type === undefined) return;
    if (activeTag.predicateEmitted) {
      this.emitType(type, activeTag);
      return;
    }
    activeTag.hadChildren = true;
    activeTag.predicateSubPredicates?.push(this.uriToNamedNode(`${NAMESPACES.rdf}type`));
    activeTag.predicateSubObjects?.push(this.valueToUri(type, activeTag));
  }

  /** The library would apply a property element's rdf:ID to the type and attributes of the node inside it too. */
  protected override emitTriple(...triple: Parameters<RdfXmlParser["emitTriple"]>): void {
    const [subject, predicate, object, statementId] = triple;
    const isAboutNode = this.nodeParent !== undefined && predicate !== this.nodeParent.predicate;
    super.emitTriple(subject, predicate, object, isAboutNode ? undefined : statementId);
  }

  /** The library keeps only the last piece of text around a comment or CDATA, and does not escape XML literals. */
  protected override onText(text: string): void {
    const element = this.internals.activeTagStack.at(-1);
    if (element?.childrenStringTags) super.onText(escapeXmlText(text));
    else if (element?.predicate && !element.hadChildren) super.onText((element.text ?? "") + text);
    else if (text.trim() !== "") this.warnOfStrayText(text);
  }

  private onRoot(tag: Tag): void {
    for (const [name, namespace] of Object.entries(tag.ns)) this.prefixes.set(name, namespace);
    if (tag.uri === NAMESPACES.rdf && tag.local === "RDF") return;
    if (!Object.values(tag.ns).includes(NAMESPACES.rdf)) {
      throw new Error(`this XML is not RDF/XML: expected the root element rdf:RDF, but got ${tag.name}`);
    }
    // A lone node element may be the root, but the library would pass over its attributes.
    super.onTag(RDF_ROOT);
  }

  /** They apply to the element's other attributes, whatever the order. */
  private applyXmlAttributes(tag: Tag, activeTag: IActiveTag): void {
    const base = takeAttribute(tag, RdfXmlParser.XML, "base");
    if (base !== undefined) activeTag.baseIRI = this.valueToUri(base, activeTag).value;
    const language = takeAttribute(tag, RdfXmlParser.XML, "lang");
    if (language !== undefined) activeTag.language = language.trim().toLowerCase();
  }

  private emitType(type: string, activeTag: IActiveTag): void {
    if (activeTag.subject === undefined) return;
    this.emitTriple(activeTag.subject, this.uriToNamedNode(`${NAMESPACES.rdf}type`), this.valueToUri(type, activeTag));
  }

  /** Namespace declarations are left out: the library would copy them for every element below. */
  private rdfAttributes(tag: Tag): Attribute[] {
    const attributes: Attribute[] = [];
    for (const attribute of Object.values(tag.attributes)) {
      const { name, uri, local, value } = attribute;
      if (isNamespaceDeclaration(attribute)) continue;
      const isRdfStar = local.startsWith("annotation") || (local === "parseType" && value === "Triple");
      if (uri === NAMESPACES.rdf && isRdfStar) throw new Error(TRIPLE_TERMS_UNSUPPORTED);
      if (uri !== "") attributes.push(attribute);
      else if (UNQUALIFIED_RDF_ATTRIBUTES.has(name)) attributes.push({ ...attribute, uri: NAMESPACES.rdf });
      else this.warn("an XML attribute without a namespace was ignored", name);
    }
    return attributes;
  }

  private warnOfStrayText(text: string): void {
    this.warn("text where RDF/XML allows only elements was ignored", text.trim());
  }

  private warn(message: string, value: string): void {
    const example = `${describePlace(this.place())}: ${JSON.stringify(value.slice(0, SHOWN_CHARACTERS))}`;
    this.document.options.warnings.add(message, example);
  }

  private place(): Place {
    const { line, column } = this.internals.saxParser;
    return { file: this.document.source.name, line, column: Math.max(column, 1) };
  }

  private placeErrorsOf(parse: () => void): void {
    try {
      parse();
    } catch (error) {
      throw error instanceof LimitError ? error : new InputError(this.place(), messageOf(error));
    }
  }
}
