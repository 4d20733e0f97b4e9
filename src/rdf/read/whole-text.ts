import { InputError, type Place } from "../../support/errors.js";
import { withSeparators } from "../../support/text.js";
import { textOf, type OpenDocument } from "./open-document.js";
import { SYNTAX_NAMES } from "./syntax.js";

const MAX_CHARACTERS = 250_000_000;

/** For a syntax in which the end of a document can change the meaning of its start. */
export async function wholeText(document: OpenDocument): Promise<string> {
  let text = "";
  for await (const piece of textOf(document)) {
    text += piece;
    if (text.length > MAX_CHARACTERS) {
      const limit = `${withSeparators(MAX_CHARACTERS)} characters for ${SYNTAX_NAMES[document.syntax]}`;
      throw new InputError({ file: document.source.name }, `the document is over the limit of ${limit}`);
    }
  }
  return text;
}

export function placeAt(file: string, text: string, offset: number): Place {
  const lineEnd = /\r\n?|\n/g;
  let line = 1;
  let lineStart = 0;
  while (lineEnd.test(text) && lineEnd.lastIndex <= offset) {
    line++;
    lineStart = lineEnd.lastIndex;
  }
  return { file, line, column: offset - lineStart + 1 };
}
