import { ABSOLUTE_IRI } from "../../rdf/prefixes.js";
import { resolveIri } from "../../rdf/resolve-iri.js";
import { literal, RDF_LANG_STRING, XSD_STRING, type Iri, type Literal, type RdfTerm } from "../../rdf/term.js";
import { RDF } from "../../rdf/vocabulary.js";
import { construct, quoted, shown, SyntaxFault, termPart, type Construct, type Position } from "../read/construct.js";
import type { DocumentTerms } from "../read/document-terms.js";
import type { OntologyBuilder } from "../read/ontology-builder.js";

type Attributes = Readonly<Record<string, string | undefined>>;

interface Element {
  readonly construct: Construct;
  readonly attributes: Attributes;
  /** The `xml:base` in force. */
  readonly base: string | undefined;
  /** Only a leaf has text. */
  text: string | undefined;
}

/** The elements that hold no others. */
const LEAVES = new Set(["Prefix", "Import", "IRI", "AbbreviatedIRI", "Literal", "AnonymousIndividual"]);
const CARDINALITY = /^\s*\+?\d+\s*$/;

/** Turns the elements of OWL/XML into the constructs of functional syntax: attributes become first arguments. */
export class Elements {
  private readonly unclosed: Element[] = [];

  constructor(
    private readonly terms: DocumentTerms,
    private readonly builder: OntologyBuilder,
  ) {}

  open(tagName: string, attributes: Attributes, position: Position): void {
    const parent = this.unclosed.at(-1);
    const opened = construct(tagName.slice(tagName.indexOf(":") + 1), position);
    if (parent === undefined && opened.name !== "Ontology") {
      throw new SyntaxFault(position, `expected the root element Ontology, but got ${shown(tagName)}`);
    }
    if (parent?.text !== undefined) {
      throw new SyntaxFault(position, `expected the end of ${parent.construct.name}, but got ${shown(tagName)}`);
    }
    const ownBase = attributes["xml:base"];
    const base = ownBase === undefined ? parent?.base : this.absolute(ownBase, parent?.base);
    const element = { construct: opened, attributes, base, text: LEAVES.has(opened.name) ? "" : undefined };
    this.unclosed.push(element);
    if (parent === undefined) return this.nameOntology(element);
    if (element.text !== undefined) return;
    this.builder.open(opened);
    this.addAttributes(element);
  }

  text(text: string): void {
    const element = this.unclosed.at(-1);
    if (element?.text !== undefined) element.text += text;
    else if (element !== undefined && text.trim() !== "") {
      this.terms.warn("text where OWL/XML allows only elements was ignored", text.trim(), element.construct);
    }
  }

  close(): void {
    const element = this.unclosed.pop();
    if (element === undefined) return;
    if (this.unclosed.length === 0) this.builder.end();
    else if (element.text === undefined) this.builder.close();
    else this.closeLeaf(element, element.text);
  }

  private addAttributes(element: Element): void {
    const { IRI, URI, facet, abbreviatedIRI, cardinality } = element.attributes;
    const reference = IRI ?? URI ?? facet;
    if (reference !== undefined) this.add(this.iri(reference, element), element);
    else if (abbreviatedIRI !== undefined) this.add(this.abbreviated(abbreviatedIRI, element), element);
    if (cardinality === undefined) return;
    const { line, column } = element.construct;
    if (!CARDINALITY.test(cardinality)) {
      throw new SyntaxFault(element.construct, `expected a cardinality, but got ${quoted(cardinality)}`);
    }
    this.builder.add({ kind: "number", digits: cardinality, line, column });
  }

  private nameOntology(element: Element): void {
    const { ontologyIRI, URI, versionIRI } = element.attributes;
    const reference = ontologyIRI ?? URI;
    if (reference !== undefined) this.builder.names.push(this.iri(reference, element));
    if (versionIRI === undefined) return;
    if (reference !== undefined) this.builder.names.push(this.iri(versionIRI, element));
    else this.terms.warn("a version IRI without an ontology IRI was ignored", versionIRI, element.construct);
  }

  private closeLeaf(element: Element, text: string): void {
    switch (element.construct.name) {
      case "Prefix":
        this.terms.prefixes.set(
          required(element, "name").replace(/:$/, ""),
          this.absolute(required(element, "IRI"), element.base),
        );
        return;
      case "Import":
        this.builder.open(element.construct);
        this.add(this.iri(text, element), element);
        return this.builder.close();
      case "IRI":
        return this.add(this.iri(text, element), element);
      case "AbbreviatedIRI":
        return this.add(this.abbreviated(text, element), element);
      case "AnonymousIndividual":
        return this.add(this.terms.anonymousIndividual(required(element, "nodeID")), element);
      default:
        return this.add(this.literal(text, element), element);
    }
  }

  /** Here the language of an `rdf:PlainLiteral` is in `xml:lang`, never in the text. */
  private literal(text: string, element: Element): Literal {
    const { datatypeIRI, datatypeURI, "xml:lang": language } = element.attributes;
    const reference = datatypeIRI ?? datatypeURI;
    const datatype = reference === undefined ? XSD_STRING : this.iri(reference, element);
    const isText = datatype === XSD_STRING || datatype === RDF.PlainLiteral || datatype === RDF_LANG_STRING;
    if (!isText) return literal(text, datatype);
    return language ? this.terms.languageLiteral(text, language.trim(), element.construct) : literal(text);
  }

  private iri(reference: string, element: Element): Iri {
    return this.terms.iri(this.absolute(reference.trim(), element.base), element.construct);
  }

  private abbreviated(name: string, element: Element): Iri {
    return this.terms.prefixedName(name.trim(), element.construct);
  }

  private absolute(reference: string, base: string | undefined): string {
    if (ABSOLUTE_IRI.test(reference)) return reference;
    if (base === undefined) return this.terms.absolute(reference);
    return isRestOfBase(reference, base) ? base + reference : resolveIri(reference, base);
  }

  private add(term: RdfTerm, element: Element): void {
    this.builder.add(termPart(term, element.construct));
  }
}

/** The OWL API shortens an IRI by cutting off the base. In these cases RFC 3986 would not give the IRI back. */
function isRestOfBase(reference: string, base: string): boolean {
  if (base.endsWith("#")) return !reference.startsWith("#");
  return !base.endsWith("/") && reference.startsWith("/") && !reference.startsWith("//");
}

function required(element: Element, attribute: string): string {
  const value = element.attributes[attribute];
  if (value !== undefined) return value;
  throw new SyntaxFault(element.construct, `expected the attribute ${attribute} on ${element.construct.name}`);
}
