import { getOrCreate } from "../support/collections.js";
import { iri, iriText, isIri, isLiteral, type Term } from "./term.js";
import { NAMESPACES } from "./vocabulary.js";

/** Productions of the Turtle grammar, as the insides of character classes for the `u` flag. */
export const PN_CHARS_BASE =
  "A-Za-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";
export const PN_CHARS = `\\u0300-\\u036F${PN_CHARS_BASE}_0-9\\-\\u00B7\\u203F-\\u2040`;

/** The specifications allow two dots in a row, but widely used parsers do not. */
const NAME_TAIL = `(?!.*\\.\\.)[${PN_CHARS}.]*(?<!\\.)`;
const PREFIX_NAME = new RegExp(`^(?:[${PN_CHARS_BASE}]${NAME_TAIL})?$`, "u");

/** A local name as OWL functional syntax has it: not empty, no colon, no escape. Also a legal blank node label. */
export const PLAIN_NAME = new RegExp(`^[${PN_CHARS_BASE}_0-9]${NAME_TAIL}$`, "u");

export const ABSOLUTE_IRI = /^[a-z][a-z0-9+.-]*:/i;

type Binding = readonly [name: string, namespace: string];

/** Prefix names and their namespaces, for writing IRIs briefly. */
export class Prefixes {
  private readonly namespaces = new Map<string, string>();
  /** Longest namespace first. An IRI has the same stem as every namespace that can abbreviate it. */
  private readonly bindingsByStem = new Map<string, Binding[]>();

  constructor() {
    const { rdf, rdfs, owl, xsd } = NAMESPACES;
    this.add({ rdf, rdfs, owl, xsd });
  }

  /** The first binding of a name wins. A binding that Turtle could not declare is not taken. */
  add(bindings: Readonly<Record<string, string>>): void {
    for (const [name, text] of Object.entries(bindings)) {
      if (this.namespaces.has(name) || !PREFIX_NAME.test(name) || !ABSOLUTE_IRI.test(text)) continue;
      const namespace = iriText(iri(text));
      this.namespaces.set(name, namespace);
      const rivals = getOrCreate(this.bindingsByStem, stemOf(namespace), () => []);
      rivals.push([name, namespace]);
      rivals.sort(([, left], [, right]) => right.length - left.length);
    }
  }

  entries(): [name: string, namespace: string][] {
    return [...this.namespaces];
  }

  /** As `add` takes them. */
  bindings(): Record<string, string> {
    return Object.fromEntries(this.namespaces);
  }

  /** The term with a prefixed name, if there is one that Turtle, SPARQL and OWL functional syntax all accept. */
  abbreviate(term: Term): string {
    if (isIri(term)) return this.prefixedName(iriText(term)) ?? term;
    if (!isLiteral(term) || !term.endsWith(">")) return term;
    const datatypeStart = term.lastIndexOf("<");
    const datatype = this.prefixedName(term.slice(datatypeStart + 1, -1));
    return datatype === undefined ? term : term.slice(0, datatypeStart) + datatype;
  }

  private prefixedName(text: string): string | undefined {
    for (const [name, namespace] of this.bindingsByStem.get(stemOf(text)) ?? []) {
      if (!text.startsWith(namespace)) continue;
      const local = text.slice(namespace.length);
      if (PLAIN_NAME.test(local)) return `${name}:${local}`;
    }
    return undefined;
  }
}

/** The text up to its last `/`, `#` or `:`, none of which can be in a local name. */
function stemOf(text: string): string {
  let end = text.length;
  while (end > 0 && text[end - 1] !== "/" && text[end - 1] !== "#" && text[end - 1] !== ":") end--;
  return text.slice(0, end);
}
