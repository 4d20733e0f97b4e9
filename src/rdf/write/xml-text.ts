const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#x9;",
  "\n": "&#xA;",
  "\r": "&#xD;",
};

export function escapeXmlText(text: string): string {
  return text.replace(/[&<>\r]/g, (character) => ESCAPES[character]);
}

/** For a value in double quotes. */
export function escapeXmlAttribute(text: string): string {
  return text.replace(/[&<"\t\n\r]/g, (character) => ESCAPES[character]);
}

// eslint-disable-next-line no-control-regex
const NOT_IN_XML = /[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/;

/** The first character that XML 1.0 cannot hold, even escaped, with its surroundings. */
export function describeIllegalCharacter(text: string): string | undefined {
  const illegal = NOT_IN_XML.exec(text);
  if (illegal === null) return undefined;
  const code = illegal[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  const context = text.slice(Math.max(illegal.index - 30, 0), illegal.index + 30);
  return `the character U+${code} in ${JSON.stringify(context)}`;
}
