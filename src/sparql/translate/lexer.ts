import { ABSOLUTE_IRI, PN_CHARS, PN_CHARS_BASE } from "../../rdf/prefixes.js";
import { type Iri, iri, iriText, languageLiteral, literal, type Literal } from "../../rdf/term.js";
import { RDF, XSD } from "../../rdf/vocabulary.js";
import { printable, truncated } from "../../support/text.js";
import type { VariableOrTerm } from "../algebra.js";
import { MAX_NESTING } from "./limits.js";
import { resolveIri } from "../../rdf/resolve-iri.js";
import type { SourceText } from "./source-text.js";
import { KEYWORDS, STRING, type Token, unexpected } from "./token.js";

const UCHAR = String.raw`\\u[0-9A-Fa-f]{4}|\\U[0-9A-Fa-f]{8}`;
const PLX = String.raw`%[0-9A-Fa-f]{2}|\\[_~.\-!$&'()*+,;=/?#@%]`;
const VARIABLE_CHARS = PN_CHARS.replace(String.raw`\-`, "");

/** A name that may have dots within, but none at its end. */
function dotted(first: string, inner: string, repeat = "*"): string {
  return `(?:${first}|${UCHAR})(?:(?:${inner}|${UCHAR}|\\.)${repeat}(?:${inner}|${UCHAR}))?`;
}

/** A prefix is tried before each keyword, and the bound keeps that linear. */
const PREFIX = dotted(`[${PN_CHARS_BASE}]`, `[${PN_CHARS}]`, "{0,1000}");
const LOCAL_NAME = dotted(`[${PN_CHARS_BASE}_:0-9]|${PLX}`, `[${PN_CHARS}:]|${PLX}`);
const PREFIXED_NAME = new RegExp(`(?:${PREFIX})?:(?:${LOCAL_NAME})?`, "uy");
const BLANK_NODE = new RegExp(`_:${dotted(`[${PN_CHARS_BASE}_0-9]`, `[${PN_CHARS}]`)}`, "uy");
const VARIABLE = new RegExp(`[?$](?:[${PN_CHARS_BASE}_0-9]|${UCHAR})(?:[${VARIABLE_CHARS}]|${UCHAR})*`, "uy");
const IRI_CHARS = String.raw`[^\x00-\x20<>"{}|^\x60\\]*`;
const IRI_REFERENCE = new RegExp(`<${IRI_CHARS}(?:(?:${UCHAR})${IRI_CHARS})*>`, "y");
const WORD = new RegExp(`(?:[A-Za-z]|${UCHAR})(?:\\w|${UCHAR})*`, "y");
const NUMBER = /[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)[eE][+-]?\d+|\d*\.\d+|\d+)/y;
const LANGUAGE_TAG = /@[A-Za-z]+(?:-[A-Za-z0-9]+)*/y;
const PUNCTUATION = /\|\||&&|[!<>]=|[{}()[\].,;*+\-/|^?!=<>]/y;
const SPACE_OR_COMMENT = /[ \t\r\n\uFEFF]+|#[^\r\n]*/y;
const STRING_STOP = /["'\\\r\n]/g;
const ESCAPE = new RegExp(`${UCHAR}|\\\\.`, "gs");
const STRING_ESCAPE = new RegExp(`${UCHAR}|\\\\[tbnrf"'\\\\]`, "y");
const CONTROL_CHARACTERS: Readonly<Partial<Record<string, string>>> = { t: "\t", b: "\b", n: "\n", r: "\r", f: "\f" };

/** Cuts SPARQL text into tokens whose terms are final: expanded, resolved, unescaped and spelt as written. */
export class Lexer {
  private at = 0;
  private nesting = 0;
  private ahead: Token | undefined;
  private readonly prefixes: Map<string, string>;

  constructor(
    readonly source: SourceText,
    public baseIri: string | undefined,
    prefixes: Readonly<Record<string, string>> = {},
  ) {
    this.prefixes = new Map(Object.entries(prefixes));
  }

  peek(): Token {
    return (this.ahead ??= this.scan());
  }

  next(): Token {
    const token = this.peek();
    this.ahead = undefined;
    return token;
  }

  accept(type: string): boolean {
    if (this.peek().type !== type) return false;
    this.next();
    return true;
  }

  expect(type: string): void {
    if (!this.accept(type)) this.fail(`'${type}'`);
  }

  /** Blames the next token. */
  fail(expected: string): never {
    throw this.source.error(this.peek().offset, unexpected(this.peek(), expected));
  }

  /** Takes in any BASE and PREFIX declarations. */
  readPrologue(): void {
    for (;;) {
      if (this.accept("BASE")) this.baseIri = this.declaredIri();
      else if (this.accept("PREFIX")) this.prefixes.set(this.declaredPrefix(), this.declaredIri());
      else return;
    }
  }

  private declaredPrefix(): string {
    const offset = this.skipSpace();
    const name = this.matchName(PREFIXED_NAME);
    if (name === undefined || name.indexOf(":") < name.length - 1) {
      throw this.source.error(offset, "expected a prefix that ends in ':'");
    }
    return name.slice(0, -1);
  }

  private declaredIri(): string {
    const offset = this.skipSpace();
    const declared = this.iriReference(offset);
    if (declared === undefined) throw this.source.error(offset, "expected an IRI in angle brackets");
    return iriText(declared);
  }

  private scan(): Token {
    const offset = this.skipSpace();
    const first = this.source.text.charAt(offset);
    if (first === "") return { type: "EOF", text: "", offset };
    if (first === '"' || first === "'") return termToken(STRING, this.rdfLiteral(offset), offset);

    const name = this.iri(offset);
    if (name !== undefined) return termToken("IRIREF", name, offset);
    const variable = this.matchName(VARIABLE);
    if (variable !== undefined) return termToken("VAR", `?${variable.slice(1)}`, offset);
    const label = this.matchName(BLANK_NODE);
    if (label !== undefined) return termToken("BLANK_NODE_LABEL", `_:${label.slice(2)}`, offset);
    const number = this.match(NUMBER);
    if (number !== undefined) return numberToken(number, offset);
    const word = this.matchName(WORD);
    if (word !== undefined) return this.keyword(word, offset);
    const sign = this.match(PUNCTUATION);
    if (sign !== undefined) return this.punctuation(sign, offset);

    const [character] = this.source.text.slice(offset, offset + 2);
    throw this.source.error(offset, `unexpected character '${printable(character.toWellFormed())}'`);
  }

  private keyword(word: string, offset: number): Token {
    if (word === "a") return { type: "a", text: word, offset };
    const text = word.toLowerCase();
    const type = KEYWORDS.get(text);
    if (type === undefined) throw this.source.error(offset, `unknown word '${truncated(word, 60)}'`);
    return { type, text, offset, term: type === "BOOLEAN" ? literal(text, XSD.boolean) : undefined };
  }

  private punctuation(sign: string, offset: number): Token {
    if (sign === "(" && this.skipOver(")")) return { type: "NIL", text: "()", offset, term: RDF.nil };
    if (sign === "[" && this.skipOver("]")) return { type: "ANON", text: "[]", offset };
    if (")]}".includes(sign)) this.nesting = Math.max(0, this.nesting - 1);
    if ("([{".includes(sign) && ++this.nesting > MAX_NESTING) {
      throw this.source.error(offset, `brackets are nested more than ${MAX_NESTING} deep`);
    }
    return { type: sign, text: sign, offset };
  }

  private iri(offset: number): Iri | undefined {
    return this.iriReference(offset) ?? this.prefixedName(offset);
  }

  private iriReference(offset: number): Iri | undefined {
    const reference = this.matchName(IRI_REFERENCE)?.slice(1, -1);
    if (reference === undefined) return undefined;
    if (ABSOLUTE_IRI.test(reference)) return `<${reference}>`;
    if (this.baseIri !== undefined) return iri(resolveIri(reference, this.baseIri));
    throw this.source.error(offset, `the relative IRI <${printable(truncated(reference, 60))}> needs a BASE`);
  }

  private prefixedName(offset: number): Iri | undefined {
    const name = this.matchName(PREFIXED_NAME);
    if (name === undefined) return undefined;
    const colon = name.indexOf(":");
    const namespace = this.prefixes.get(name.slice(0, colon));
    if (namespace === undefined) throw this.source.error(offset, `unknown prefix '${name.slice(0, colon + 1)}'`);
    return iri(namespace + name.slice(colon + 1).replaceAll("\\", ""));
  }

  private rdfLiteral(offset: number): Literal {
    const lexical = this.quotedString(offset);
    this.skipSpace();
    const tag = this.match(LANGUAGE_TAG);
    if (tag !== undefined) return languageLiteral(lexical, tag.slice(1));
    if (!this.skipOver("^^")) return literal(lexical);
    const datatypeOffset = this.skipSpace();
    const datatype = this.iri(datatypeOffset);
    if (datatype === undefined) throw this.source.error(datatypeOffset, "expected a datatype's IRI after '^^'");
    return literal(lexical, datatype);
  }

  private quotedString(offset: number): string {
    const { text } = this.source;
    const long = text[offset].repeat(3);
    const quote = text.startsWith(long, offset) ? long : text[offset];
    this.at = offset + quote.length;
    while (!text.startsWith(quote, this.at)) {
      const character = text.charAt(this.at);
      if (character === "" || (quote !== long && "\r\n".includes(character))) {
        throw this.source.error(offset, "this string is not closed");
      }
      if (character !== "\\") {
        STRING_STOP.lastIndex = this.at + 1;
        this.at = STRING_STOP.test(text) ? STRING_STOP.lastIndex - 1 : text.length;
      } else if (this.match(STRING_ESCAPE) === undefined) {
        throw this.source.error(this.at, "this is not a valid escape");
      }
    }
    const content = text.slice(offset + quote.length, this.at);
    this.at += quote.length;
    return this.unescape(content, offset, (escape) => CONTROL_CHARACTERS[escape[1]] ?? escape[1]);
  }

  /** Matches a token in which `\u` escapes may stand for characters that it could hold anyway. */
  private matchName(pattern: RegExp): string | undefined {
    const offset = this.at;
    const written = this.match(pattern);
    if (written === undefined) return undefined;
    const name = this.unescape(written, offset, (escape) => escape);
    if (name === written) return name;
    pattern.lastIndex = 0;
    if (pattern.exec(name)?.[0] === name && !/\\u/i.test(name)) return name;
    throw this.source.error(offset, "an escape stands for a character that is not allowed here");
  }

  private unescape(written: string, offset: number, shortEscape: (escape: string) => string): string {
    const decode = (escape: string) => {
      if (escape.length === 2) return shortEscape(escape);
      const codePoint = parseInt(escape.slice(2), 16);
      if (codePoint > 0x10ffff) throw this.source.error(offset, `${escape} is not a Unicode character`);
      return String.fromCodePoint(codePoint);
    };
    const text = written.includes("\\") ? written.replace(ESCAPE, decode) : written;
    if (!text.isWellFormed()) throw this.source.error(offset, "half a surrogate pair is not a Unicode character");
    return text;
  }

  private match(pattern: RegExp): string | undefined {
    const start = this.at;
    pattern.lastIndex = start;
    try {
      if (!pattern.test(this.source.text)) return undefined;
    } catch {
      // A match of millions of characters can exhaust the regular expression's stack.
      throw this.source.error(start, "this name is too long");
    }
    this.at = pattern.lastIndex;
    return this.source.text.slice(start, this.at);
  }

  private skipOver(sign: string): boolean {
    const isThere = this.source.text.startsWith(sign, this.skipSpace());
    if (isThere) this.at += sign.length;
    return isThere;
  }

  /** Returns the offset of what follows. */
  private skipSpace(): number {
    SPACE_OR_COMMENT.lastIndex = this.at;
    while (SPACE_OR_COMMENT.test(this.source.text)) this.at = SPACE_OR_COMMENT.lastIndex;
    return this.at;
  }
}

function termToken(type: string, term: VariableOrTerm, offset: number): Token {
  return { type, text: term, offset, term };
}

function numberToken(text: string, offset: number): Token {
  const term = literal(text, numericDatatype(text));
  if (text.startsWith("+")) return { type: "INTEGER_POSITIVE", text, offset, term };
  if (text.startsWith("-")) return { type: "INTEGER_NEGATIVE", text, offset, term };
  // The grammar treats all numbers of one sign alike, except that LIMIT and OFFSET take only integers.
  return { type: /^\d+$/.test(text) ? "INTEGER" : "DECIMAL", text, offset, term };
}

function numericDatatype(text: string): Iri {
  if (/e/i.test(text)) return XSD.double;
  return text.includes(".") ? XSD.decimal : XSD.integer;
}
