import { InputError } from "../../support/errors.js";
import { TRIPLE_TERMS_UNSUPPORTED } from "../rdfjs.js";

export interface N3Token {
  readonly type: string;
  readonly value: string;
  readonly line: number;
  /** The column, from 0. */
  readonly start: number;
}

interface N3Error extends Error {
  /** An error of the lexer has no token. */
  readonly context: { readonly line: number; readonly token?: N3Token };
}

/** The part of a document that n3 was given. */
interface Excerpt {
  readonly file: string;
  readonly firstLine: number;
  /** Whether it is one line of N-Triples or N-Quads. */
  readonly isOneLine: boolean;
}

const SHOWN_CHARACTERS = 60;
const N3_UNSUPPORTED = "Notation3 beyond Turtle (formulas, rules, variables and paths) is not supported";

export function isN3Error(error: unknown): error is N3Error {
  return error instanceof Error && "context" in error;
}

export function explainN3Error(error: N3Error, { file, firstLine, isOneLine }: Excerpt): InputError {
  const { line, token } = error.context;
  const message = error.message.replace(/ on line \d+\.$/, "");
  const column = token === undefined || token.type === "eof" ? undefined : token.start + 1;
  const place = { file, line: isOneLine ? firstLine : firstLine + line - 1, column };

  const unreadable = token === undefined ? /^Unexpected "(.*)"$/s.exec(message)?.[1] : undefined;
  if (unreadable !== undefined) {
    const shown = unreadable.length > SHOWN_CHARACTERS ? `${unreadable.slice(0, SHOWN_CHARACTERS)}…` : unreadable;
    return new InputError(place, `unexpected ${JSON.stringify(shown)}: ${expectedInstead(unreadable, isOneLine)}`);
  }
  if (token?.type === "eof") {
    const expected = message === "Unclosed graph" ? '"}"' : 'the rest of it and a final "."';
    return new InputError(place, `the ${isOneLine ? "line" : "file"} ends inside a statement: expected ${expected}`);
  }
  if (token !== undefined && /^(?:\{|@forAll|@forSome|@keywords)$/.test(token.type)) {
    return new InputError(place, `unexpected "${token.type}": ${N3_UNSUPPORTED}`);
  }
  return new InputError(place, reword(message));
}

function expectedInstead(text: string, isOneLine: boolean): string {
  if (text.startsWith("<<") || text.startsWith("{|")) return TRIPLE_TERMS_UNSUPPORTED;
  if (/^(?:=|<=|\?\w|!|\^(?!\^)|(?:is|has)$)/.test(text)) return N3_UNSUPPORTED;
  if (text.startsWith("<")) return 'expected an IRI that ends in ">" and has no space and none of <"{}|^`\\';
  if (text.startsWith('"') || (text.startsWith("'") && !isOneLine)) {
    return "expected a string with a closing quote, legal escapes and no bare line break";
  }
  if (isOneLine) {
    return 'expected <IRI>, _:label, "literal" or "." (if this file is Turtle, give it the ending .ttl)';
  }
  return "expected an IRI, a prefixed name, a blank node, a literal or punctuation";
}

/** Puts n3's message in the voice of the others, without the names of its token types. */
function reword(message: string): string {
  const reworded = message
    .replace("Expected entity", "Expected an IRI or another term")
    .replace(/^Expected punctuation to follow .*/s, 'Expected ".", ";" or "," after the object')
    .replace(/^Unexpected literal$/, "Expected an IRI or a blank node, but got a literal")
    .replace(/ but got ([^\w\s]+)$/, ' but got "$1"')
    .replace(/^Unexpected ([^\w\s]+)$/, 'Unexpected "$1"');
  return reworded[0].toLowerCase() + reworded.slice(1);
}
