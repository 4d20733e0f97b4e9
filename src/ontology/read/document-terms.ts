import { ABSOLUTE_IRI } from "../../rdf/prefixes.js";
import { LANGUAGE_TAG } from "../../rdf/rdfjs.js";
import type { BlankNodeScope } from "../../rdf/read/blank-node-scope.js";
import type { OpenDocument } from "../../rdf/read/open-document.js";
import { resolveIri } from "../../rdf/resolve-iri.js";
import { iri, languageLiteral, type BlankNode, type Iri, type Literal } from "../../rdf/term.js";
import { NAMESPACES } from "../../rdf/vocabulary.js";
import { describePlace } from "../../support/errors.js";
import { quoted, SyntaxFault, type Position } from "./construct.js";

const STANDARD_PREFIXES: ReadonlyMap<string, string> = new Map(
  Object.entries({ ...NAMESPACES, xml: "http://www.w3.org/XML/1998/namespace" }),
);

/** Makes terms of the names and strings in one document. */
export class DocumentTerms {
  readonly prefixes = new Map<string, string>();

  constructor(
    private readonly document: Pick<OpenDocument, "source" | "options">,
    private readonly scope: BlankNodeScope,
  ) {}

  absolute(reference: string): string {
    return ABSOLUTE_IRI.test(reference) ? reference : resolveIri(reference, this.document.source.baseIri);
  }

  iri(absolute: string, position: Position): Iri {
    const term = iri(absolute);
    if (term.length !== absolute.length + 2) {
      this.warn("an IRI has spaces or other illegal characters, which were percent-encoded", absolute, position);
    }
    return term;
  }

  /** A name without a colon has the empty prefix. */
  prefixedName(name: string, position: Position): Iri {
    const colon = name.indexOf(":");
    const prefix = name.slice(0, Math.max(colon, 0));
    const namespace = this.prefixes.get(prefix) ?? STANDARD_PREFIXES.get(prefix);
    if (namespace === undefined) {
      throw new SyntaxFault(position, `expected a declared prefix, but got ${quoted(`${prefix}:`)}`);
    }
    return this.iri(namespace + name.slice(colon + 1), position);
  }

  anonymousIndividual(nodeId: string): BlankNode {
    return `_:${this.scope.label(nodeId.startsWith("_:") ? nodeId.slice(2) : nodeId)}`;
  }

  languageLiteral(lexical: string, language: string, position: Position): Literal {
    const tag = language.replaceAll("_", "-");
    if (!LANGUAGE_TAG.test(tag)) {
      throw new SyntaxFault(position, `expected a language tag, but got ${quoted(language)}`);
    }
    if (tag !== language) this.warn('a language tag has "_", which was read as "-"', language, position);
    return languageLiteral(lexical, tag);
  }

  warn(message: string, value: string, { line, column }: Position): void {
    const place = describePlace({ file: this.document.source.name, line, column });
    this.document.options.warnings.add(message, `${place}: ${quoted(value)}`);
  }
}
