import { InputError } from "../../support/errors.js";

/** The text of a query or an update request, and the way to blame a part of it. */
export class SourceText {
  constructor(
    readonly name: string,
    readonly text: string,
  ) {}

  error(offset: number, reason: string): InputError {
    const before = this.text.slice(0, offset);
    const lineEnd = /\r\n?|\n/g;
    let line = 1;
    let lineStart = 0;
    while (lineEnd.test(before)) {
      line++;
      lineStart = lineEnd.lastIndex;
    }
    return new InputError({ file: this.name, line, column: offset - lineStart + 1 }, reason);
  }
}
