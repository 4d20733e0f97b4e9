import type { Task } from "../../support/task.js";
import { withSeparators } from "../../support/text.js";
import type { Lexer } from "./lexer.js";
import { MAX_BINDS, MAX_TOKENS } from "./limits.js";
import type { QuadBlock, QuadReader } from "./quad-reader.js";
import { readValues } from "./read-values.js";
import type { Token } from "./token.js";

/**
 * The tokens of a query or of an update operation, up to its `end`. Each block of VALUES or of quads is read here,
 * and the least block that the grammar accepts stands in for it.
 */
export function* readOutline(lexer: Lexer, quads: QuadReader, end: "EOF" | ";"): Task<Token[]> {
  const tokens: Token[] = [];
  let braces = 0;
  let binds = 0;
  let awaitsTemplate = lexer.peek().type === "CONSTRUCT";
  for (;;) {
    const token = lexer.peek();
    const { type, offset } = token;
    if (type === "EOF" || (type === end && braces === 0)) {
      tokens.push({ type: "EOF", text: "", offset });
      return tokens;
    }
    if (type === "{" && awaitsTemplate) {
      awaitsTemplate = false;
      tokens.push({ ...token, quads: yield* quads.read("CONSTRUCT") }, ...standIns(offset, "}"));
      continue;
    }
    lexer.next();
    if (type === "{") braces++;
    if (type === "}") braces--;
    if (type === "BIND" && ++binds > MAX_BINDS) {
      throw lexer.source.error(offset, `there are more than ${withSeparators(MAX_BINDS)} BINDs`);
    }

    if (type === "VALUES") {
      const block: Token = { type: "VAR", text: "", offset, values: yield* readValues(lexer) };
      tokens.push(token, block, ...standIns(offset, "{", "UNDEF", "}"));
    } else if (end === ";" && (type === "INSERT" || type === "DELETE")) {
      const block = blockAfter(type, lexer);
      const keyword = { ...token, type: block.replace(" ", ""), quads: yield* quads.read(block) };
      tokens.push(keyword, ...standIns(offset, "{", "}"));
    } else {
      tokens.push(token);
    }
    if (tokens.length > MAX_TOKENS) {
      throw lexer.source.error(offset, `there are more than ${withSeparators(MAX_TOKENS)} tokens outside data blocks`);
    }
    yield;
  }
}

function blockAfter(keyword: "INSERT" | "DELETE", lexer: Lexer): QuadBlock {
  if (lexer.accept("DATA")) return `${keyword} DATA`;
  return keyword === "DELETE" && lexer.accept("WHERE") ? "DELETE WHERE" : keyword;
}

function standIns(offset: number, ...types: string[]): Token[] {
  return types.map((type) => ({ type, text: "", offset }));
}
