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
