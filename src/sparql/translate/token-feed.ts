import { STRING, type Token, unexpected } from "./token.js";

const MAX_ALTERNATIVES = 6;

const TERMINAL_NAMES: readonly (readonly [terminals: RegExp, name: string | undefined])[] = [
  [/^(IRIREF|PNAME_..)$/, "an IRI"],
  [/^VAR$/, "a variable"],
  [/^INTEGER$/, "an integer"],
  [/^STRING_/, "a string"],
  [/^EOF$/, "the end of the text"],
  [/^NIL$/, "'('"],
  [/^(<<|>>|\{\||\|\})$/, undefined],
];

/**
 * Takes the place of the lexer in sparqljs, whose grammar then sees only the shape of the text: each term reaches
 * it as the number of its token. So it cannot respell a term or misjudge a variable's scope, and every term in the
 * syntax tree leads back to its place in the text.
 */
export class TokenFeed {
  private position = -1;

  constructor(private readonly tokens: readonly Token[]) {}

  get current(): Token {
    return this.tokens[Math.min(this.position, this.tokens.length - 1)];
  }

  /** All that the grammar gets to see. */
  get shape(): string {
    return this.tokens.map((token, position) => `${token.type} ${placeholder(token, position)}`).join(" ");
  }

  /** What a Jison parser asks of its lexer. */
  get lexer(): object {
    const advance = (state: { yytext: string }) => {
      if (++this.position >= this.tokens.length) return undefined;
      state.yytext = placeholder(this.current, this.position);
      return this.current.type;
    };
    return {
      setInput: () => undefined,
      lex(this: { yytext: string }) {
        return advance(this);
      },
    };
  }

  /** Why the grammar refused the current token, given the quoted terminals that it would have taken. */
  reason(expected: readonly string[]): string {
    const terminals = expected.map((quoted) => quoted.slice(1, -1));
    const names = [...new Set(terminals.flatMap((terminal) => nameOf(terminal) ?? []))];
    const isBrief = names.length > 0 && names.length <= MAX_ALTERNATIVES && !terminals.includes("a");
    if (!isBrief) return unexpected(this.current, summary(terminals));
    return unexpected(this.current, new Intl.ListFormat("en-GB", { type: "disjunction" }).format(names));
  }
}

function placeholder({ type, text }: Token, position: number): string {
  switch (type) {
    case "IRIREF":
      return `<t:${position}>`;
    case "VAR":
      return `?${position}`;
    case "BLANK_NODE_LABEL":
      return `_:${position}`;
    case STRING:
      return `"${position}"`;
    case "INTEGER_POSITIVE":
    case "INTEGER_NEGATIVE":
      return `${text[0]}${position}`;
    case "INTEGER":
    case "DECIMAL":
    case "BOOLEAN":
      return String(position);
    default:
      return text;
  }
}

function nameOf(terminal: string): string | undefined {
  const entry = TERMINAL_NAMES.find(([terminals]) => terminals.test(terminal));
  if (entry !== undefined) return entry[1];
  return /^\w/.test(terminal) ? terminal : `'${terminal}'`;
}

/** A few words for a long list of terminals, if some are sure to be right. */
function summary(terminals: readonly string[]): string | undefined {
  const has = (terminal: string) => terminals.includes(terminal);
  if (has("}") || has(")") || has("EOF") || has(".")) return undefined;
  if (has("BOUND")) return "an expression";
  if (has("a") && !has("BLANK_NODE_LABEL")) return "a predicate";
  return has("BLANK_NODE_LABEL") && !has("a") ? "a variable or an RDF term" : undefined;
}
