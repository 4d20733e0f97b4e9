/** Between our terms and a store's. All that goes into a request passes through here. */
import { LANGUAGE_TAG } from "../../../rdf/rdfjs.js";
import {
  type BlankNode,
  iri,
  type Iri,
  iriText,
  isBlankNode,
  isHidden,
  isIri,
  isLiteral,
  literal,
  type Literal,
  literalParts,
  type RdfTerm,
  type Term,
  XSD_STRING,
} from "../../../rdf/term.js";
import { ScopsError } from "../../../support/errors.js";
import { unicodeEscape } from "../../../support/text.js";
import type { SparqlDialect } from "./connection.js";
import { GRAPH_NAMESPACE, HIDDEN_NAMESPACE, isIn, TERM_NAMESPACE, UNNAMED_NAMESPACE } from "./own-names.js";
import { isAbsoluteIri } from "./valid-iri.js";

const BLANK_NAMESPACE = `${UNNAMED_NAMESPACE}blank:`;
const ESCAPED_NAMESPACE = `${TERM_NAMESPACE}iri:`;
/** A datatype in it stands for all that follows a literal's closing quote. */
const SUFFIX_NAMESPACE = `${TERM_NAMESPACE}suffix:`;

/** How the label of each of the store's own blank nodes starts. */
export const STORED_BLANK_NODE = "_:stored-";

const STRING_SUFFIX = `^^${XSD_STRING}`;
const PLAIN_LANGUAGE = /^[a-z]{2,3}(-[a-z]{2})?$/;

export class TermCodec {
  /** No one else reads a private store, so there the terms that it would change or refuse are disguised. */
  constructor(
    private readonly dialect: SparqlDialect,
    private readonly isPrivate: boolean,
  ) {}

  /** As SPARQL and N-Triples spell it. */
  write(term: Term): string {
    if (isLiteral(term)) return this.writeLiteral(term);
    if (isIri(term)) return this.writeIri(term);
    return isHidden(term) ? wrapped(HIDDEN_NAMESPACE, term.slice(1)) : this.writeBlankNode(term);
  }

  /** Virtuoso keeps a string with its datatype apart from one without, as RDF 1.0 did. */
  spellings(term: Term): string[] {
    const written = this.write(term);
    const hasTwin = this.dialect.name === "virtuoso" && isLiteral(term) && term.endsWith('"');
    return hasTwin ? [written, written + STRING_SUFFIX] : [written];
  }

  /** Whether `write` disguises this IRI, or this literal's datatype, which the user's triples may have undisguised. */
  needsTextTest(term: string): boolean {
    if (this.isPrivate) return false;
    return isLiteral(term) ? this.isDisguised(literalParts(term).datatype) : isIri(term) && this.isDisguised(term);
  }

  /** Passes both spellings of such a term. */
  textTest(variable: string, term: Term): string {
    const hasText = (expression: string, name: Iri) => {
      const texts = [name, this.writeIri(name)].map((spelling) => quoted(iriText(spelling)));
      return `STR(${expression}) IN (${texts.join(", ")})`;
    };
    if (isIri(term)) return `(isIRI(${variable}) && ${hasText(variable, term)})`;
    if (!isLiteral(term)) throw new Error(`${term} needs no test by its text`);
    const { lexical, datatype } = literalParts(term);
    const hasDatatype = hasText(`DATATYPE(${variable})`, datatype);
    return `(isLiteral(${variable}) && STR(${variable}) = ${quoted(lexical)} && ${hasDatatype})`;
  }

  read(stored: RdfTerm): Term {
    if (isLiteral(stored)) return readLiteral(stored);
    if (isBlankNode(stored) || !isIn(TERM_NAMESPACE, stored)) return stored;
    if (isIn(HIDDEN_NAMESPACE, stored)) return `!${unwrapped(HIDDEN_NAMESPACE, stored)}`;
    if (isIn(BLANK_NAMESPACE, stored)) return `_:${unwrapped(BLANK_NAMESPACE, stored)}`;
    return isIn(ESCAPED_NAMESPACE, stored) ? iri(unwrapped(ESCAPED_NAMESPACE, stored)) : stored;
  }

  private writeIri(term: Iri): Iri {
    return this.isDisguised(term) ? wrapped(ESCAPED_NAMESPACE, iriText(term)) : iri(iriText(term));
  }

  private isDisguised(term: Iri): boolean {
    const isReserved = isIn(TERM_NAMESPACE, term) || (this.isPrivate && isIn(GRAPH_NAMESPACE, term));
    return isReserved || (this.dialect.name !== "virtuoso" && !isAbsoluteIri(iriText(term)));
  }

  private writeBlankNode(term: BlankNode): string {
    if (this.isPrivate || !term.startsWith(STORED_BLANK_NODE)) return wrapped(BLANK_NAMESPACE, term.slice(2));
    if (this.dialect.name === "virtuoso") return iri(`nodeID://${term.slice(STORED_BLANK_NODE.length)}`);
    throw new ScopsError("a request to this store cannot name one of its blank nodes");
  }

  private writeLiteral(term: Literal): string {
    const { lexical, datatype, language } = literalParts(term);
    const text = quoted(lexical);
    if (datatype === XSD_STRING) return text;
    if ((this.isPrivate ? PLAIN_LANGUAGE : LANGUAGE_TAG).test(language)) return `${text}@${language}`;
    if (!this.isPrivate && language === "") return `${text}^^${this.writeIri(datatype)}`;
    return `${text}^^${wrapped(SUFFIX_NAMESPACE, term.slice(term.lastIndexOf('"') + 1))}`;
  }
}

/**
 * SPARQL expands `\u` before it parses, so a backslash before a `u` could end the string. With the `u` escaped in turn,
 * the text reads the same whether a store expands early or late.
 */
function quoted(lexical: string): string {
  return literal(lexical).replace(/(?<=\\)u|\p{Cc}/giu, unicodeEscape);
}

function readLiteral(stored: Literal): Literal {
  const afterQuote = stored.lastIndexOf('"') + 1;
  if (afterQuote === stored.length) return stored;
  const [text, suffix] = [stored.slice(0, afterQuote) as Literal, stored.slice(afterQuote)];
  if (suffix === STRING_SUFFIX) return text;
  const datatype = suffix.slice("^^".length);
  if (!isIri(datatype)) return stored;
  if (isIn(SUFFIX_NAMESPACE, datatype)) return `${text}${unwrapped(SUFFIX_NAMESPACE, datatype)}`;
  return isIn(ESCAPED_NAMESPACE, datatype) ? `${text}^^${iri(unwrapped(ESCAPED_NAMESPACE, datatype))}` : stored;
}

function wrapped(namespace: string, text: string): Iri {
  return `<${namespace}${encodeURIComponent(text.toWellFormed())}>`;
}

function unwrapped(namespace: string, term: Iri): string {
  return decodeURIComponent(iriText(term).slice(namespace.length));
}
