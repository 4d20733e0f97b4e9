import { getOrCreate } from "../../support/collections.js";
import { LimitError } from "../../support/errors.js";
import {
  ANY_CHARACTER,
  type CharacterSet,
  charactersIn,
  codePointOf,
  complement,
  subtraction,
  union,
  withCaseVariants,
} from "./character-set.js";
import { characterProperty, multiCharacterEscape } from "./regex-escapes.js";

export type RegexNode =
  | { readonly kind: "characters"; readonly set: CharacterSet }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly RegexNode[] }
  | { readonly kind: "capture"; readonly body: RegexNode }
  | {
      readonly kind: "repeat";
      readonly body: RegexNode;
      readonly min: number;
      readonly max: number;
      readonly isLazy: boolean;
    }
  | { readonly kind: "textStart" | "textEnd" | "lineStart" | "lineEnd" };

/** A pattern that cannot be compiled. */
export class RegexError extends LimitError {
  override name = "RegexError";

  /** `isInvalid` tells an error by the specifications from a valid pattern that is beyond the engine. */
  constructor(
    pattern: string,
    reason: string,
    readonly isInvalid: boolean,
  ) {
    const shown = JSON.stringify(pattern.length > 60 ? `${pattern.slice(0, 60)}…` : pattern);
    super(`the regular expression ${shown} is ${isInvalid ? "invalid" : "not supported"}: ${reason}`);
  }
}

/** XPath adds anchors, lazy quantifiers, non-capturing groups and flags to the patterns of XSD. */
export type RegexDialect = "xsd" | "xpath";

const MAX_PATTERN_LENGTH = 10_000;
const MAX_NESTING = 100;

const CONTROL_ESCAPES: Readonly<Partial<Record<string, string>>> = { n: "\n", r: "\r", t: "\t" };
const QUANTIFIERS: Readonly<Partial<Record<string, readonly [number, number]>>> = {
  "?": [0, 1],
  "*": [0, Infinity],
  "+": [1, Infinity],
};

export function parseRegex(pattern: string, dialect: RegexDialect, flags: string): RegexNode {
  if (/[^smixq]/.test(flags)) throw new RegexError(pattern, "the only flags are s, m, i, x and q", true);
  if (pattern.length > MAX_PATTERN_LENGTH) {
    throw new RegexError(pattern, `it is longer than ${MAX_PATTERN_LENGTH} characters`, false);
  }
  return new RegexParser(pattern, dialect, flags).parse();
}

class RegexParser {
  private readonly input: readonly string[];
  private readonly literalRanges = new Map<string, CharacterSet>();
  private position = 0;
  private depth = 0;
  private isInClass = false;

  constructor(
    private readonly pattern: string,
    private readonly dialect: RegexDialect,
    private readonly flags: string,
  ) {
    this.input = [...pattern];
  }

  parse(): RegexNode {
    if (this.flags.includes("q")) {
      const parts = this.input.map((character) => characters(this.literalRange(character, character)));
      return { kind: "sequence", parts };
    }
    const node = this.choice();
    if (this.peek() !== "") throw this.invalid("a ) has no (");
    return node;
  }

  private choice(): RegexNode {
    const parts = [this.sequence()];
    while (this.accept("|")) parts.push(this.sequence());
    return parts.length === 1 ? parts[0] : { kind: "choice", parts };
  }

  private sequence(): RegexNode {
    const parts: RegexNode[] = [];
    while (!["", "|", ")"].includes(this.peek())) parts.push(this.piece());
    return { kind: "sequence", parts };
  }

  private piece(): RegexNode {
    const body = this.atom();
    const quantity = this.quantifier();
    if (quantity === undefined) return body;
    const [min, max] = quantity;
    return { kind: "repeat", body, min, max, isLazy: this.dialect === "xpath" && this.accept("?") };
  }

  private quantifier(): readonly [number, number] | undefined {
    const quantity = QUANTIFIERS[this.peek()];
    if (quantity !== undefined) this.next();
    if (quantity !== undefined || this.peek() !== "{") return quantity;
    const text = this.braced();
    if (!/^\d+(?:,\d*)?$/.test(text)) throw this.invalid("a quantity must be {n}, {n,} or {n,m}");
    if (/\d{10}/.test(text)) throw this.unsupported("a quantity is too large");
    const [min, max = min] = text.split(",").map((digits) => (digits === "" ? Infinity : Number(digits)));
    if (min > max) throw this.invalid("a quantity's minimum is above its maximum");
    return [min, max];
  }

  private atom(): RegexNode {
    const character = this.next();
    if (this.dialect === "xpath") {
      if (character === "^") return { kind: this.flags.includes("m") ? "lineStart" : "textStart" };
      if (character === "$") return { kind: this.flags.includes("m") ? "lineEnd" : "textEnd" };
    }
    if (character === "(") return this.nested(() => this.group());
    if (character === "[") return characters(this.characterClass());
    if (character === ".") {
      return characters(this.flags.includes("s") ? ANY_CHARACTER : complement(charactersIn("\n\r")));
    }
    if ("?*+{".includes(character)) throw this.invalid(`a ${character} has nothing to repeat`);
    const item = character === "\\" ? this.escape() : character;
    return characters(typeof item === "string" ? this.literalRange(item, item) : item);
  }

  private group(): RegexNode {
    const isCapturing = this.dialect === "xsd" || !this.accept("?");
    if (!isCapturing && !this.accept(":")) throw this.invalid("(? can only start a non-capturing group, (?:");
    const body = this.choice();
    if (!this.accept(")")) throw this.invalid("a ( is not closed");
    return isCapturing ? { kind: "capture", body } : body;
  }

  private characterClass(): CharacterSet {
    const wasInClass = this.isInClass;
    this.isInClass = true;
    const isNegated = this.accept("^");
    const parts = new Set([this.classPart()]);
    while (this.peek() !== "]" && !this.isAtSubtraction()) parts.add(this.classPart());
    let set = isNegated ? complement(union([...parts])) : union([...parts]);
    if (this.accept("-") && this.accept("[")) {
      const removed = this.nested(() => this.characterClass());
      set = subtraction(set, removed);
    }
    if (!this.accept("]")) throw this.invalid("a subtraction must end its character class");
    this.isInClass = wasInClass;
    return set;
  }

  private isAtSubtraction(): boolean {
    return this.peek() === "-" && this.input[this.position + 1] === "[";
  }

  private classPart(): CharacterSet {
    const first = this.classItem();
    if (typeof first !== "string") return first;
    const isRange = this.peek() === "-" && !["[", "]"].includes(this.input[this.position + 1]);
    if (!isRange) return this.literalRange(first, first);
    this.next();
    const last = this.classItem();
    if (typeof last !== "string" || codePointOf(last) < codePointOf(first)) {
      throw this.invalid("a range must go from one character up to another");
    }
    return this.literalRange(first, last);
  }

  private classItem(): string | CharacterSet {
    const character = this.next();
    if (character === "") throw this.invalid("a [ is not closed");
    if (character === "[" || character === "]") throw this.invalid(`a ${character} in a class must be escaped`);
    return character === "\\" ? this.escape() : character;
  }

  /** What follows a backslash: one character, or a set. Escaping punctuation is harmless, so any is allowed. */
  private escape(): string | CharacterSet {
    const letter = this.next();
    if (letter === "p") return this.property();
    if (letter === "P") return complement(this.property());
    if (/[1-9]/.test(letter) && this.dialect === "xpath" && !this.isInClass) {
      throw this.unsupported("back-references cannot be matched in linear time");
    }
    const item = /[ -/:-@[-`{-~]/.test(letter) ? letter : (CONTROL_ESCAPES[letter] ?? multiCharacterEscape(letter));
    if (item === undefined) throw this.invalid(`\\${letter} is not an escape`);
    return item;
  }

  private property(): CharacterSet {
    const name = this.braced();
    const set = characterProperty(name);
    if (set !== undefined) return set;
    throw name.startsWith("Is") ? this.unsupported("a Unicode block is unknown") : this.invalid("unknown category");
  }

  private braced(): string {
    if (!this.accept("{")) throw this.invalid("a { is missing");
    let text = "";
    while (!this.accept("}")) {
      if (this.peek() === "") throw this.invalid("a { is not closed");
      text += this.next();
    }
    return text;
  }

  /** The flag `i` widens characters and ranges, and leaves escapes such as `\p{Lu}` as they are. */
  private literalRange(first: string, last: string): CharacterSet {
    return getOrCreate(this.literalRanges, `${first}-${last}`, () => {
      const set: CharacterSet = [[codePointOf(first), codePointOf(last)]];
      return this.flags.includes("i") ? withCaseVariants(set) : set;
    });
  }

  private nested<Result>(parse: () => Result): Result {
    if (++this.depth > MAX_NESTING) throw this.unsupported(`it is nested more than ${MAX_NESTING} deep`);
    const result = parse();
    this.depth--;
    return result;
  }

  /** The next character; empty at the end. */
  private peek(): string {
    if (this.flags.includes("x") && !this.isInClass) {
      while (/[ \t\n\r]/.test(this.input.at(this.position) ?? "")) this.position++;
    }
    return this.input.at(this.position) ?? "";
  }

  private next(): string {
    const character = this.peek();
    this.position++;
    return character;
  }

  private accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  private invalid(reason: string): RegexError {
    return new RegexError(this.pattern, reason, true);
  }

  private unsupported(reason: string): RegexError {
    return new RegexError(this.pattern, reason, false);
  }
}

function characters(set: CharacterSet): RegexNode {
  return { kind: "characters", set };
}
