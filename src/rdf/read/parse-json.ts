import { InputError } from "../../support/errors.js";
import type { Task } from "../../support/task.js";
import { printable, truncated } from "../../support/text.js";
import type { Warnings } from "../../support/warnings.js";
import { placeAt } from "./whole-text.js";

const MAX_NESTING = 256;
const VALUES_BETWEEN_PAUSES = 4096;

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
// eslint-disable-next-line no-control-regex
const UNESCAPED = /[^"\\\u0000-\u001F]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;

/** `JSON.parse` alone would give no place for most errors, take any nesting, and drop repeated keys in silence. */
export function* parseJson(text: string, file: string, warnings: Warnings): Task<unknown> {
  yield* new JsonChecker(text, file, warnings).check();
  return JSON.parse(text) as unknown;
}

class JsonChecker {
  private at = 0;
  /** For each open object, its keys so far. */
  private readonly open: (Set<string> | "array")[] = [];

  constructor(
    private readonly text: string,
    private readonly file: string,
    private readonly warnings: Warnings,
  ) {}

  *check(): Task<void> {
    let values = 0;
    do {
      if (++values % VALUES_BETWEEN_PAUSES === 0) yield;
      const container = this.open.at(-1);
      if (container instanceof Set) this.key(container);
      if (this.startValue() === "complete") this.closeContainers();
    } while (this.open.length > 0);
    this.skip(SPACE);
    if (this.at < this.text.length) throw this.expected("the end of the document");
  }

  private startValue(): "complete" | "open" {
    if (this.take('"')) this.restOfString();
    else if (this.take("{")) return this.take("}") ? "complete" : this.enter(new Set());
    else if (this.take("[")) return this.take("]") ? "complete" : this.enter("array");
    else if (!this.skip(SCALAR)) throw this.expected("a JSON value");
    return "complete";
  }

  private enter(container: Set<string> | "array"): "open" {
    if (this.open.push(container) > MAX_NESTING) {
      throw this.error(`objects and arrays are nested deeper than the limit of ${MAX_NESTING} levels`);
    }
    return "open";
  }

  private closeContainers(): void {
    while (this.open.length > 0 && !this.take(",")) {
      const bracket = this.open.pop() === "array" ? "]" : "}";
      if (!this.take(bracket)) throw this.expected(`"," or "${bracket}"`);
    }
  }

  private key(keys: Set<string>): void {
    if (!this.take('"')) throw this.expected("a key in double quotes");
    const start = this.at;
    this.restOfString();
    const key = this.text.slice(start, this.at - 1);
    if (keys.has(key)) {
      this.warnings.add("a JSON object repeats a key, and only the last value counts", truncated(key, 100));
    }
    keys.add(key);
    if (!this.take(":")) throw this.expected('":"');
  }

  private restOfString(): void {
    do this.skip(UNESCAPED);
    while (this.skip(ESCAPE));
    if (this.text[this.at] === "\\") throw this.expected("an escape such as \\n, \\\\ or \\u00E9");
    if (this.text[this.at] !== '"') throw this.expected("the closing quote of a string");
    this.at++;
  }

  private take(character: string): boolean {
    this.skip(SPACE);
    if (this.text[this.at] !== character) return false;
    this.at++;
    return true;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  private expected(what: string): InputError {
    const [next] = this.text.slice(this.at, this.at + 2);
    const found = this.at < this.text.length ? `"${printable(next)}"` : "the end of the document";
    return this.error(`expected ${what}, but found ${found}`);
  }

  private error(reason: string): InputError {
    return new InputError(placeAt(this.file, this.text, this.at), reason);
  }
}
