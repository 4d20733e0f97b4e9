const SPACE_BEFORE_DECLARATION = /^(\s+)(<\?xml\s[^>]*>)/;

/** The start of a document, with any space before its XML declaration moved behind it, so that lines keep their numbers. */
export function withDeclarationFirst(start: string): string {
  return start.replace(SPACE_BEFORE_DECLARATION, "$2$1");
}

/** An error of saxes, without the position that it starts with. */
export function malformedXml(error: Error): Error {
  return new Error(`malformed XML: ${error.message.replace(/^\d+:\d+: |\.$/g, "")}`);
}
