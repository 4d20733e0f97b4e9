import { MAX_TOKEN_MEBIBYTES } from "../../rdf/read/open-document.js";
import { SyntaxFault, type Position } from "../read/construct.js";

export type TokenKind = "(" | ")" | "=" | "iri" | "string" | "^^" | "language" | "word" | "stray" | "end";

export interface Token extends Position {
  readonly kind: TokenKind;
  /** As written, but without the brackets of an IRI, the quotes of a string and the `@` of a language tag. */
  readonly text: string;
}

const MAX_TOKEN_CHARACTERS = MAX_TOKEN_MEBIBYTES * 2 ** 20;
const INCOMPLETE = -1;
const [TAB, LINE_FEED, RETURN, SPACE, BACKSLASH] = Buffer.from("\t\n\r \\");

const WORD_CHARACTERS = /[^\s()<>"=^@]*/y;
const IRI_CHARACTERS = /[^<>\r\n]*/y;
const COMMENT_CHARACTERS = /[^\r\n]*/y;
const LINE_END = /\r\n?|\n/g;

/** Cuts text, which comes in pieces of any size, into the tokens of functional syntax. */
export class Tokeniser {
  /** What has not been cut yet. Offsets count from its start. */
  private text = "";
  private lineStart = 0;
  /** An unfinished token is scanned again only when the text has doubled, which keeps the time linear. */
  private lengthAwaited = 0;
  private isAtEnd = false;

  constructor(
    private line: number,
    private readonly onToken: (token: Token) => void,
  ) {}

  feed(piece: string): void {
    this.text += piece;
    if (this.text.length >= this.lengthAwaited) this.cut();
  }

  finish(): void {
    this.isAtEnd = true;
    this.cut();
    this.emit("end", "", 0);
  }

  private cut(): void {
    let at = 0;
    while (at < this.text.length) {
      const end = this.scan(at);
      if (end === INCOMPLETE) break;
      at = end;
    }
    this.text = this.text.slice(at);
    this.lineStart -= at;
    if (this.text.length > MAX_TOKEN_CHARACTERS) {
      throw this.fault(0, `a name, string or comment is longer than the limit of ${MAX_TOKEN_MEBIBYTES} MiB`);
    }
    this.lengthAwaited = Math.min(2 * this.text.length, MAX_TOKEN_CHARACTERS + 1);
  }

  /** Takes what starts at `at`, and returns where it ends. */
  private scan(at: number): number {
    const code = this.text.charCodeAt(at);
    if (code === SPACE || code === TAB) return at + 1;
    if (code === LINE_FEED || code === RETURN) return this.lineEnd(at);
    const character = this.text[at];
    switch (character) {
      case "(":
      case ")":
      case "=":
        this.emit(character, character, at);
        return at + 1;
      case "#":
        return this.endOf(COMMENT_CHARACTERS, at);
      case "<":
        return this.iri(at);
      case '"':
        return this.string(at);
      case "^":
        return this.carets(at);
      case "@":
        return this.language(at);
      default:
        return this.word(at);
    }
  }

  private lineEnd(at: number): number {
    if (this.mayContinue(at + 1)) return INCOMPLETE;
    this.line++;
    this.lineStart = at + (this.text.startsWith("\r\n", at) ? 2 : 1);
    return this.lineStart;
  }

  private iri(at: number): number {
    const end = this.endOf(IRI_CHARACTERS, at + 1);
    if (end === INCOMPLETE) return end;
    if (this.text[end] !== ">") throw this.fault(at, 'expected ">" at the end of this IRI');
    this.emit("iri", this.text.slice(at + 1, end), at);
    return end + 1;
  }

  private string(at: number): number {
    let end = this.text.indexOf('"', at + 1);
    while (end !== -1 && this.isEscaped(end)) end = this.text.indexOf('"', end + 1);
    if (end === -1) {
      if (this.isAtEnd) throw this.fault(at, "expected a closing quote for this string, but got the end of the file");
      return INCOMPLETE;
    }
    const content = this.text.slice(at + 1, end);
    this.emit("string", content, at);
    LINE_END.lastIndex = 0;
    while (LINE_END.test(content)) {
      this.line++;
      this.lineStart = at + 1 + LINE_END.lastIndex;
    }
    return end + 1;
  }

  private carets(at: number): number {
    if (this.mayContinue(at + 1)) return INCOMPLETE;
    if (this.text[at + 1] !== "^") throw this.fault(at, 'expected "^^", but got "^"');
    this.emit("^^", "^^", at);
    return at + 2;
  }

  private language(at: number): number {
    const end = this.endOf(WORD_CHARACTERS, at + 1);
    if (end !== INCOMPLETE) this.emit("language", this.text.slice(at + 1, end), at);
    return end;
  }

  private word(at: number): number {
    let end = this.endOf(WORD_CHARACTERS, at);
    while (end !== INCOMPLETE && this.isEscapedDelimiter(end)) end = this.endOf(WORD_CHARACTERS, end + 1);
    if (end === at) {
      if (this.text[at] === ">") this.emit("stray", ">", at);
      return at + 1;
    }
    if (end !== INCOMPLETE) this.emit("word", this.text.slice(at, end), at);
    return end;
  }

  private isEscapedDelimiter(at: number): boolean {
    return at < this.text.length && this.isEscaped(at) && "()=@".includes(this.text[at]);
  }

  private isEscaped(at: number): boolean {
    let start = at;
    while (start > 0 && this.text.charCodeAt(start - 1) === BACKSLASH) start--;
    return (at - start) % 2 === 1;
  }

  private endOf(characters: RegExp, start: number): number {
    characters.lastIndex = start;
    characters.test(this.text);
    return this.mayContinue(characters.lastIndex) ? INCOMPLETE : characters.lastIndex;
  }

  private mayContinue(end: number): boolean {
    return end === this.text.length && !this.isAtEnd;
  }

  private emit(kind: TokenKind, text: string, at: number): void {
    this.onToken({ kind, text, line: this.line, column: at - this.lineStart + 1 });
  }

  private fault(at: number, reason: string): SyntaxFault {
    return new SyntaxFault({ line: this.line, column: at - this.lineStart + 1 }, reason);
  }
}
