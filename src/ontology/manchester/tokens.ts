import { placeAt, PositionFinder } from "../../rdf/read/whole-text.js";
import { InputError } from "../../support/errors.js";
import { printable, truncated, withSeparators } from "../../support/text.js";
import { MAX_NESTING } from "../model.js";
import type { Position } from "../read/construct.js";

export interface Token extends Position {
  readonly kind: "keyword" | "word" | "iri" | "string" | "quotedName" | "symbol" | "end";
  /** Without quotes, escapes and angle brackets. A keyword has its colon. */
  readonly text: string;
  readonly offset: number;
  readonly startsLine: boolean;
}

const KEYWORDS = [
  "Prefix Ontology Import Annotations Datatype Class ObjectProperty DataProperty AnnotationProperty Individual Rule",
  "EquivalentClasses DisjointClasses EquivalentProperties DisjointProperties SameIndividual DifferentIndividuals",
  "SubClassOf SuperClassOf EquivalentTo DisjointWith DisjointUnionOf HasKey Individuals Domain Range Characteristics",
  "SubPropertyOf SuperPropertyOf InverseOf SubPropertyChain Types Facts SameAs DifferentFrom",
].flatMap((line) => line.split(" "));

const KEYWORD = new RegExp(`(?:${KEYWORDS.join("|")}):`, "y");
const SPACE = /\s+|#[^\r\n]*/y;
/** Before a number or a string, `<` is a facet, and not the start of an IRI. */
const SYMBOL = /->|\^\^|[<>]=|<(?=[\s\d"+-]|\.\d)|[()[\]{},>^@?≤≥]/y;
const IRI = /<[^<>\r\n]*>/y;
// eslint-disable-next-line no-control-regex
const WORD = /[^\s\x00-\x1F()[\]{},<>"'^@?#=≤≥;\\|]+/y;

/** The tokens of a document, with one token of lookahead. Nothing is read twice, so parsing takes linear time. */
export class Tokens {
  next: Token;
  private readonly positions: PositionFinder;
  private position = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
    private readonly isPrefix: (name: string) => boolean,
  ) {
    this.positions = new PositionFinder(text);
    this.next = this.scan();
  }

  take(): Token {
    const token = this.next;
    this.next = this.scan();
    return token;
  }

  /** Whether one of these keywords, words or symbols comes next. */
  isAt(...texts: string[]): boolean {
    const { kind, text } = this.next;
    return (kind === "keyword" || kind === "word" || kind === "symbol") && texts.includes(text);
  }

  accept(...texts: string[]): boolean {
    if (!this.isAt(...texts)) return false;
    this.take();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.expected(`"${text}"`);
  }

  list<Item>(item: () => Item, separators = [","]): Item[] {
    const items = [item()];
    while (this.accept(...separators)) items.push(item());
    return items;
  }

  /** A list after an opening bracket, and the closing one. */
  listUntil<Item>(bracket: string, item: () => Item): Item[] {
    const items = this.list(item);
    if (!this.accept(bracket)) throw this.expected(`"," or "${bracket}"`);
    return items;
  }

  /** Every recursive production calls this on its way in, and `leave` on its way out. */
  enter(): void {
    if (++this.depth <= MAX_NESTING) return;
    throw this.error(this.next.offset, `nesting is deeper than the limit of ${withSeparators(MAX_NESTING)} levels`);
  }

  leave(): void {
    this.depth--;
  }

  expected(what: string, token = this.next): InputError {
    const found = token.kind === "end" ? "the end of the document" : `"${printable(truncated(token.text, 60))}"`;
    return this.error(token.offset, `expected ${what}, but found ${found}`);
  }

  error(offset: number, reason: string): InputError {
    return new InputError(placeAt(this.file, this.text, offset), reason);
  }

  private scan(): Token {
    let startsLine = this.position === 0;
    for (let space = this.match(SPACE); space !== undefined; space = this.match(SPACE)) {
      startsLine ||= /[\r\n]/.test(space);
    }
    const offset = this.position;
    const [kind, text] = this.scanText();
    const { line, column } = this.positions.advanceTo(offset);
    return { kind, text, offset, line, column, startsLine };
  }

  private scanText(): [Token["kind"], string] {
    const start = this.position;
    const first = this.text.at(start);
    if (first === undefined) return ["end", ""];
    if (first === '"') return ["string", this.scanQuoted(first)];
    if (first === "'") return ["quotedName", this.scanQuoted(first)];
    const symbol = this.match(SYMBOL);
    if (symbol !== undefined) return ["symbol", symbol];
    if (first === "<") {
      const bracketed = this.match(IRI);
      if (bracketed === undefined) throw this.error(start, 'expected ">" to close this IRI');
      return ["iri", bracketed.slice(1, -1)];
    }
    const keyword = this.match(KEYWORD);
    if (keyword !== undefined) {
      const startsName = this.isPrefix(keyword.slice(0, -1)) && this.match(WORD) !== undefined;
      return startsName ? ["word", this.text.slice(start, this.position)] : ["keyword", keyword];
    }
    const word = this.match(WORD);
    if (word !== undefined) return ["word", word];
    throw this.error(start, `expected a name, a keyword or a literal, but found "${printable(first)}"`);
  }

  /** A backslash escapes only a quote or a backslash. */
  private scanQuoted(quote: string): string {
    const start = this.position;
    for (let at = start + 1; at < this.text.length; at++) {
      if (this.text[at] === "\\") at++;
      else if (this.text[at] === quote) {
        this.position = at + 1;
        return this.text.slice(start + 1, at).replace(/\\(["'\\])/g, "$1");
      }
    }
    throw this.error(start, `expected a closing ${quote} for the text that starts here`);
  }

  private match(pattern: RegExp): string | undefined {
    const start = this.position;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return undefined;
    this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }
}
