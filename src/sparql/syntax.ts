import sparqljs from "sparqljs";
import { InputError } from "../support/errors.js";
import { Recent } from "../support/recent.js";
import { runToEnd, type Task } from "../support/task.js";
import { withSeparators } from "../support/text.js";
import type { Query, Update, UpdateOperation } from "./algebra.js";
import { Lexer } from "./translate/lexer.js";
import { MAX_CHARACTERS } from "./translate/limits.js";
import { readOutline } from "./translate/outline.js";
import { QuadReader } from "./translate/quad-reader.js";
import { SourceText } from "./translate/source-text.js";
import type { Token } from "./translate/token.js";
import { TokenFeed } from "./translate/token-feed.js";
import { translateQuery, translateUpdate } from "./translate/translate-request.js";
import { Translation } from "./translate/translation.js";
import type * as Tree from "./translate/tree.js";

export interface ParseOptions {
  /** For messages. */
  readonly name: string;
  readonly baseIri?: string;
  /** Prefixes that the text may use without declaring them. */
  readonly prefixes?: Readonly<Record<string, string>>;
}

const GRAMMAR_OPTIONS = { sparqlStar: false, skipValidation: true };
const QUERY_START = /^(SELECT|ASK|CONSTRUCT|DESCRIBE)$/;
const UPDATE_START = /^(INSERT|DELETE|WITH|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY)$/;

/** Applications ask the same few queries with other terms, and the grammar takes longer than a quick query does. */
const treesByShape = new Recent<string, unknown>(64);
const MAX_TOKENS_KEPT = 200;

export function parseQuery(text: string, options: ParseOptions): Query {
  return runToEnd(readQuery(text, options));
}

/** `parseQuery`, with pauses. */
export function* readQuery(text: string, options: ParseOptions): Task<Query> {
  const lexer = openLexer(text, options);
  if (!QUERY_START.test(lexer.peek().type)) lexer.fail("a query (SELECT, ASK, CONSTRUCT or DESCRIBE)");
  const tokens = yield* readOutline(lexer, new QuadReader(lexer), "EOF");
  const tree = parseOutline(tokens, lexer.source) as Tree.Query;
  yield;
  return translateQuery(tree, new Translation(lexer.source, tokens), lexer.baseIri);
}

export function* readUpdate(text: string, options: ParseOptions): Task<Update> {
  const lexer = openLexer(text, options);
  const quads = new QuadReader(lexer);
  const operations: UpdateOperation[] = [];
  while (lexer.peek().type !== "EOF") {
    if (!UPDATE_START.test(lexer.peek().type)) lexer.fail("an update operation, such as INSERT or DELETE");
    const tokens = yield* readOutline(lexer, quads, ";");
    const { updates } = parseOutline(tokens, lexer.source) as { updates: Tree.Update[] };
    operations.push(translateUpdate(updates[0], new Translation(lexer.source, tokens), lexer.baseIri));
    if (lexer.accept(";")) lexer.readPrologue();
  }
  return { operations };
}

/** A lexer that stands after the prologue. */
function openLexer(text: string, { name, baseIri, prefixes }: ParseOptions): Lexer {
  if (text.length > MAX_CHARACTERS) {
    throw new InputError({ file: name }, `the text is longer than ${withSeparators(MAX_CHARACTERS)} characters`);
  }
  const lexer = new Lexer(new SourceText(name, text), baseIri, prefixes);
  lexer.readPrologue();
  return lexer;
}

/** The tree is shared, and must not be changed. */
function parseOutline(tokens: readonly Token[], source: SourceText): unknown {
  const feed = new TokenFeed(tokens);
  const parse = () => parseFeed(feed, source);
  return tokens.length <= MAX_TOKENS_KEPT ? treesByShape.getOrCreate(feed.shape, parse) : parse();
}

function parseFeed(feed: TokenFeed, source: SourceText): unknown {
  const parser = Object.assign(new sparqljs.Parser(GRAMMAR_OPTIONS), { lexer: feed.lexer });
  try {
    return parser.parse("");
  } catch (error) {
    const { hash } = error as { hash?: { expected?: string[] } };
    throw source.error(feed.current.offset, feed.reason(hash?.expected ?? []));
  }
}
