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
  return { file, ...new PositionFinder(text).advanceTo(offset) };
}

/** Lines and columns for offsets that never decrease, in one pass over the text. */
export class PositionFinder {
  private readonly lineEnd = /\r\n?|\n/g;
  private line = 0;
  private lineStart = 0;
  private nextLineStart = 0;

  constructor(private readonly text: string) {}

  advanceTo(offset: number): { readonly line: number; readonly column: number } {
    while (this.nextLineStart <= offset) {
      this.line++;
      this.lineStart = this.nextLineStart;
      this.nextLineStart = this.lineEnd.test(this.text) ? this.lineEnd.lastIndex : Infinity;
    }
    return { line: this.line, column: offset - this.lineStart + 1 };
  }
}
