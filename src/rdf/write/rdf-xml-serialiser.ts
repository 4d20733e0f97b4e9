import { getOrCreate } from "../../support/collections.js";
import { ScopsError } from "../../support/errors.js";
import { PN_CHARS, PN_CHARS_BASE, type Prefixes } from "../prefixes.js";
import { iriText, isIri, isLiteral, literalParts, XSD_STRING } from "../term.js";
import type { Iri, Literal, RdfTerm, Resource } from "../term.js";
import { NAMESPACES } from "../vocabulary.js";
import type { Serialiser } from "./serialiser.js";
import { describeIllegalCharacter, escapeXmlAttribute, escapeXmlText } from "./xml-text.js";

const NAME_START_CHARACTER = new RegExp(`[${PN_CHARS_BASE}_]`, "u");
const NAME_CHARACTER = new RegExp(`[${PN_CHARS}.]`, "u");
const RESERVED_NAMESPACES = new Set(["http://www.w3.org/XML/1998/namespace", "http://www.w3.org/2000/xmlns/"]);

/** As property elements, these are forbidden or mean something else. */
const SYNTAX_TERMS = new Set(
  "RDF Description ID about parseType resource nodeID datatype li bagID aboutEach aboutEachPrefix"
    .split(" ")
    .map((name) => `<${NAMESPACES.rdf}${name}>`),
);

interface PropertyElement {
  readonly name: string;
  /** Declares the name's namespace, if the root element does not. */
  readonly declaration: string;
}

export class RdfXmlSerialiser implements Serialiser {
  private subject: Resource | undefined;
  private readonly prefixByNamespace = new Map<string, string>();
  private readonly elements = new Map<Iri, PropertyElement>();

  constructor(prefixes: Prefixes) {
    for (const [name, namespace] of prefixes.entries()) {
      const isUnusable =
        /^xml/i.test(name) || RESERVED_NAMESPACES.has(namespace) || describeIllegalCharacter(namespace) !== undefined;
      if (!isUnusable && !this.prefixByNamespace.has(namespace)) this.prefixByNamespace.set(namespace, name);
    }
  }

  start(): string {
    const declarations = [...this.prefixByNamespace].map(
      ([namespace, name]) => `\n    ${attribute(name === "" ? "xmlns" : `xmlns:${name}`, namespace)}`,
    );
    return `<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF${declarations.join("")}>\n`;
  }

  quad(subject: Resource, predicate: Iri, object: RdfTerm): string {
    let opening = "";
    if (subject !== this.subject) {
      opening = `${this.closeDescription()}  <rdf:Description ${reference("rdf:about", subject)}>\n`;
      this.subject = subject;
    }
    const { name, declaration } = getOrCreate(this.elements, predicate, () => this.elementOf(predicate));
    const rest = isLiteral(object) ? `${literalContent(object)}</${name}>` : ` ${reference("rdf:resource", object)}/>`;
    return `${opening}    <${name}${declaration}${rest}\n`;
  }

  end(): string {
    return `${this.closeDescription()}</rdf:RDF>\n`;
  }

  private closeDescription(): string {
    return this.subject === undefined ? "" : "  </rdf:Description>\n";
  }

  private elementOf(predicate: Iri): PropertyElement {
    const text = iriText(predicate);
    const local = longestNameAtEnd(text);
    const namespace = text.slice(0, text.length - local.length);
    if (local === "") throw cannotExpress(`the property ${predicate}, which does not end in an XML name`);
    if (SYNTAX_TERMS.has(predicate) || RESERVED_NAMESPACES.has(namespace)) {
      throw cannotExpress(`the property ${predicate}, whose name it reserves`);
    }
    const prefix = this.prefixByNamespace.get(namespace);
    if (prefix === undefined) return { name: local, declaration: ` ${attribute("xmlns", namespace)}` };
    return { name: prefix === "" ? local : `${prefix}:${local}`, declaration: "" };
  }
}

function longestNameAtEnd(text: string): string {
  const characters = [...text];
  let start = characters.findLastIndex((character) => !NAME_CHARACTER.test(character)) + 1;
  while (start < characters.length && !NAME_START_CHARACTER.test(characters[start])) start++;
  return characters.slice(start).join("");
}

/** A blank node label may start with a digit, and an XML name may not. */
function reference(iriAttribute: string, resource: Resource): string {
  return isIri(resource) ? attribute(iriAttribute, iriText(resource)) : `rdf:nodeID="_${resource.slice(2)}"`;
}

/** The rest of the start tag, and the text. */
function literalContent(term: Literal): string {
  const { lexical, datatype, language } = literalParts(term);
  const text = escapeXmlText(legalInXml(lexical));
  if (language !== "") return ` xml:lang="${language}">${text}`;
  return datatype === XSD_STRING ? `>${text}` : ` ${attribute("rdf:datatype", iriText(datatype))}>${text}`;
}

function attribute(name: string, value: string): string {
  return `${name}="${escapeXmlAttribute(legalInXml(value))}"`;
}

function legalInXml(text: string): string {
  const illegal = describeIllegalCharacter(text);
  if (illegal !== undefined) throw cannotExpress(illegal);
  return text;
}

function cannotExpress(what: string): ScopsError {
  return new ScopsError(`RDF/XML cannot express ${what}: write Turtle or N-Triples`);
}
