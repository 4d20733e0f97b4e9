import type { CharacterSet } from "./character-set.js";
import type { RegexNode } from "./regex-parser.js";

/** How an engine spells the few things on which engines differ. */
interface Syntax {
  readonly codePointEscape: string;
  readonly lineStart: string;
  readonly lineEnd: string;
}

export const RE2_SYNTAX: Syntax = { codePointEscape: "\\x", lineStart: "(?m:^)", lineEnd: "(?m:$)" };
export const NATIVE_SYNTAX: Syntax = { codePointEscape: "\\u", lineStart: "(?:^|(?<=\\n))", lineEnd: "(?:$|(?=\\n))" };

/** Every character is printed as a number, so nothing in a user's pattern can be read as the engine's syntax. */
export function printRegex(node: RegexNode, syntax: Syntax): string {
  const print = (part: RegexNode) => printRegex(part, syntax);
  switch (node.kind) {
    case "characters":
      return printSet(node.set, syntax);
    case "sequence":
      return node.parts.map(print).join("");
    case "choice":
      return `(?:${node.parts.map(print).join("|")})`;
    case "capture":
      return `(${print(node.body)})`;
    case "repeat":
      return `(?:${print(node.body)}){${node.min},${node.max === Infinity ? "" : node.max}}${node.isLazy ? "?" : ""}`;
    case "textStart":
      return "^";
    case "textEnd":
      return "$";
    case "lineStart":
    case "lineEnd":
      return syntax[node.kind];
  }
}

function printSet(set: CharacterSet, { codePointEscape }: Syntax): string {
  const escape = (code: number) => `${codePointEscape}{${code.toString(16)}}`;
  if (set.length === 0) return `[^${escape(0)}-${escape(0x10ffff)}]`;
  const ranges = set.map(([first, last]) => (first === last ? escape(first) : `${escape(first)}-${escape(last)}`));
  return `[${ranges.join("")}]`;
}
