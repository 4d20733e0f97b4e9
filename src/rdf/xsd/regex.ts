import { createRequire } from "node:module";
import type * as Re2 from "re2js";
import { LimitError, messageOf } from "../../support/errors.js";
import { deadlineAfter } from "../../support/task.js";
import { expandedSize, rangeCount, safeBacktrackingLength } from "./regex-cost.js";
import { type RegexDialect, parseRegex, RegexError, type RegexNode } from "./regex-parser.js";
import { NATIVE_SYNTAX, printRegex, RE2_SYNTAX } from "./regex-printer.js";
import { checkLength } from "./string-functions.js";

const require = createRequire(import.meta.url);

const MAX_EXPANDED_SIZE = 100_000;
const MAX_RANGES = 100_000;

/** The most that the size of a pattern times the length of a text may be: the linear engine's worst case. */
const MAX_WORK = 50_000_000;

/** Each search is linear, but a replacement may search once for every character. */
const MAX_REPLACE_SECONDS = 5;

const CACHE_SIZE = 256;
const cache = new Map<string, Regex>();

/** The value of an xsd:pattern facet, which must match the whole text. Throws RegexError. */
export function xsdPattern(pattern: string): Regex {
  return compile(pattern, "xsd", "");
}

/** A regular expression of fn:matches and fn:replace, which may match anywhere. Throws RegexError. */
export function xpathRegex(pattern: string, flags = ""): Regex {
  return compile(pattern, "xpath", flags);
}

function compile(pattern: string, dialect: RegexDialect, flags: string): Regex {
  const key = `${dialect} ${flags.length} ${flags}${pattern}`;
  let regex = cache.get(key);
  if (regex === undefined) {
    const body = parseRegex(pattern, dialect, flags);
    const whole: RegexNode = { kind: "sequence", parts: [{ kind: "textStart" }, body, { kind: "textEnd" }] };
    regex = new Regex(pattern, dialect === "xsd" ? whole : body, flags.includes("q"));
    if (cache.size === CACHE_SIZE) cache.clear();
    cache.set(key, regex);
  }
  return regex;
}

/** Runs on JavaScript's engine where its worst case is proved cheap, and otherwise on RE2, which never backtracks. */
export class Regex {
  private readonly size: number;
  private readonly safeLength: number;
  private native?: RegExp;
  private linear?: Re2.RE2JS | RegexError;

  constructor(
    private readonly pattern: string,
    readonly tree: RegexNode,
    private readonly isQuoted: boolean,
  ) {
    this.size = expandedSize(tree);
    if (this.size > MAX_EXPANDED_SIZE || rangeCount(tree) > MAX_RANGES) {
      throw new RegexError(pattern, "it is too large once its repetitions and classes are written out", false);
    }
    this.safeLength = safeBacktrackingLength(tree);
  }

  /** Throws LimitError if the text is too long for this pattern. */
  test(text: string): boolean {
    if (text.length > this.safeLength) return this.linearEngine(text).test(text);
    this.native ??= new RegExp(printRegex(this.tree, NATIVE_SYNTAX), "u");
    return this.native.test(text);
  }

  /**
   * fn:replace. Undefined for its errors: a pattern that matches the empty string, or a stray `$` or `\` in the
   * replacement. Throws LimitError if the result would be longer than `maxLength`.
   */
  replace(text: string, replacement: string, maxLength: number): string | undefined {
    const matcher = this.linearEngine(text).matcher(text);
    const template = this.isQuoted ? [replacement] : parseReplacement(replacement, matcher.groupCount());
    if (template === undefined || this.test("")) return undefined;

    const deadline = deadlineAfter(MAX_REPLACE_SECONDS);
    let result = "";
    let position = 0;
    const emit = (part: string) => {
      result += part;
      checkLength(result.length, maxLength);
    };
    while (matcher.find()) {
      if (performance.now() > deadline) throw new LimitError(`a replacement took over ${MAX_REPLACE_SECONDS} seconds`);
      emit(text.slice(position, matcher.start()));
      for (const part of template) emit(typeof part === "string" ? part : (matcher.group(part) ?? ""));
      position = matcher.end();
    }
    emit(text.slice(position));
    return result;
  }

  private linearEngine(text: string): Re2.RE2JS {
    if (this.size * text.length > MAX_WORK) {
      throw new RegexError(this.pattern, `it is too large for a text of ${text.length} characters`, false);
    }
    this.linear ??= this.compileLinear();
    if (this.linear instanceof RegexError) throw this.linear;
    return this.linear;
  }

  private compileLinear(): Re2.RE2JS | RegexError {
    const { RE2JS, RE2JSSyntaxException } = require("re2js") as typeof Re2;
    try {
      return RE2JS.compile(printRegex(this.tree, RE2_SYNTAX));
    } catch (error) {
      const reason = error instanceof RE2JSSyntaxException ? error.getDescription() : messageOf(error);
      return new RegexError(this.pattern, reason.replace("invalid repeat count", "it repeats over 1000 times"), false);
    }
  }
}

/** The replacement as texts and numbers of groups. */
function parseReplacement(replacement: string, groupCount: number): (string | number)[] | undefined {
  const template: (string | number)[] = [];
  for (const [token] of replacement.matchAll(/\\[\\$]|\$\d+|[^\\$]+|[\\$]/g)) {
    if (token === "\\" || token === "$") return undefined;
    if (token.startsWith("$")) {
      // Digits that would take the number past both 9 and the last group are text.
      let end = 2;
      while (end < token.length && Number(token.slice(1, end + 1)) <= Math.max(9, groupCount)) end++;
      const group = Number(token.slice(1, end));
      template.push(group <= groupCount ? group : "", token.slice(end));
    } else {
      template.push(token.startsWith("\\") ? token[1] : token);
    }
  }
  return template;
}
