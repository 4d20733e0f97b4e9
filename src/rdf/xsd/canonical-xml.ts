import { createRequire } from "node:module";
import type * as Saxes from "saxes";
import { compareStrings } from "./strings.js";

const require = createRequire(import.meta.url);

const MAX_DEPTH = 1000;

const escapeText = (text: string) => text.replace(/[&<>\r]/g, characterReference);
const escapeAttribute = (text: string) => text.replace(/[&<"\t\n\r]/g, characterReference);
const characterReference = (character: string) => `&#${character.charCodeAt(0)};`;

/**
 * A text that two XML fragments share exactly if they have the same exclusive canonical form.
 * Undefined if the fragment is not well-formed.
 */
export function canonicalXml(fragment: string): string | undefined {
  const { SaxesParser } = require("saxes") as typeof Saxes;
  const parser = new SaxesParser({ xmlns: true });
  const parts: string[] = [];
  let depth = 0;
  parser.on("opentag", (tag) => {
    if (++depth > MAX_DEPTH) parser.fail("too deep");
    parts.push(startTag(tag));
  });
  parser.on("closetag", () => {
    depth--;
    parts.push("</>");
  });
  parser.on("text", (text) => parts.push(escapeText(text)));
  parser.on("cdata", (text) => parts.push(escapeText(text)));
  parser.on("comment", (text) => parts.push(`<!--${text}-->`));
  parser.on("processinginstruction", ({ target, body }) => parts.push(`<?${target} ${body}?>`));
  try {
    parser.write(`<fragment>${fragment}</fragment>`).close();
  } catch {
    return undefined;
  }
  return parts.join("");
}

/** Each name carries its namespace, so that it does not matter where that was declared. */
function startTag(tag: Saxes.SaxesTagNS): string {
  const expanded = ({ name, uri }: { name: string; uri: string }) => `${name}"${escapeAttribute(uri)}"`;
  const attributes = Object.values(tag.attributes)
    .filter(({ name, prefix }) => name !== "xmlns" && prefix !== "xmlns")
    .map((attribute) => ` ${expanded(attribute)}="${escapeAttribute(attribute.value)}"`);
  return `<${expanded(tag)}${attributes.sort(compareStrings).join("")}>`;
}
