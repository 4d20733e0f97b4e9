import type { RdfXmlParser } from "rdfxml-streaming-parser";
import { escapeXmlAttribute } from "../write/xml-text.js";

/** A start tag, with its namespaces resolved. */
export type Tag = Parameters<RdfXmlParser["onTag"]>[0];
export type Attribute = Tag["attributes"][string];

/** Objects with no prototype at all are slow to go through. Those with this one are not, and take any name too. */
const NO_MEMBERS = Object.create(null) as object;

export function isNamespaceDeclaration({ name, prefix }: Attribute): boolean {
  return name === "xmlns" || prefix === "xmlns";
}

export function withAttributes(tag: Tag, attributes: readonly Attribute[]): Tag {
  const { name, prefix, local, uri, ns, isSelfClosing } = tag;
  const byName = Object.create(NO_MEMBERS) as Tag["attributes"];
  for (const attribute of attributes) byName[attribute.name] = attribute;
  return { name, prefix, local, uri, ns, isSelfClosing, attributes: byName };
}

/** Removes an attribute from the tag, and returns its value. */
export function takeAttribute(tag: Tag, uri: string, local: string): string | undefined {
  for (const name in tag.attributes) {
    const attribute = tag.attributes[name];
    if (attribute.local !== local || attribute.uri !== uri) continue;
    Reflect.deleteProperty(tag.attributes, name);
    return attribute.value;
  }
  return undefined;
}

/**
 * The attributes of an element in an XML literal, as exclusive canonical XML has them: escaped, sorted, and after
 * declarations of the namespaces that the element uses and `declared` lacks. Those are added to `declared`.
 */
export function literalAttributes(tag: Tag, declared: Map<string, string>): Attribute[] {
  const own = Object.values(tag.attributes).filter((attribute) => !isNamespaceDeclaration(attribute));
  const declarations: Attribute[] = [];
  for (const { prefix, uri } of [tag, ...own.filter((attribute) => attribute.prefix !== "")]) {
    if (prefix === "xml" || uri === (declared.get(prefix) ?? "")) continue;
    declared.set(prefix, uri);
    const name = prefix === "" ? "xmlns" : `xmlns:${prefix}`;
    declarations.push({ name, prefix: "", uri: "", local: name, value: uri });
  }
  const sorted = [...declarations.sort(byExpandedName), ...own.sort(byExpandedName)];
  return sorted.map((attribute) => ({ ...attribute, value: escapeXmlAttribute(attribute.value) }));
}

function byExpandedName(left: Attribute, right: Attribute): number {
  return `${left.uri} ${left.local}` < `${right.uri} ${right.local}` ? -1 : 1;
}
