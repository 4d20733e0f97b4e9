import { TextDecoder } from "node:util";
import { ABSOLUTE_IRI } from "../../rdf/prefixes.js";
import { type Iri, iri, iriText } from "../../rdf/term.js";
import { getOrCreate } from "../../support/collections.js";
import { truncated } from "../../support/text.js";
import { HttpError } from "./http-error.js";

const MAX_QUOTED_LENGTH = 200;
const HEX_PAIR = /^[0-9a-f]{2}$/i;
const SPACE = 0x20;

/**
 * The parameters of a URL and of a form. Unlike URLSearchParams, it refuses bytes that are not text instead of
 * replacing them, and only in the values that are asked for.
 */
export class Parameters {
  private readonly values = new Map<string, { readonly encoded: string; readonly charset: string }[]>();

  /** `form` has one character for each byte. */
  add(form: string, charset = "utf-8"): void {
    for (const pair of form.split("&")) {
      const [name] = pair.split("=", 1);
      const value = { encoded: pair.slice(name.length + 1), charset };
      getOrCreate(this.values, bytesOf(name).toString(), () => []).push(value);
    }
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  all(name: string): string[] {
    const values = this.values.get(name) ?? [];
    return values.map(({ encoded, charset }) => decodeText(bytesOf(encoded), charset, `the parameter ${name}`));
  }

  /** Forms send a field that was left blank, which names nothing. */
  iris(name: string): Iri[] {
    const texts = this.all(name).filter((text) => text !== "");
    return texts.map((text) => {
      if (ABSOLUTE_IRI.test(text) && iriText(iri(text)) === text) return iri(text);
      throw new HttpError(400, `${name} must be an absolute IRI, not "${truncated(text, MAX_QUOTED_LENGTH)}"`);
    });
  }
}

function bytesOf(encoded: string): Buffer {
  const bytes = Buffer.from(encoded, "latin1");
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const digits = encoded[at] === "%" ? encoded.slice(at + 1, at + 3) : "";
    if (digits !== "" && HEX_PAIR.test(digits)) {
      bytes[length++] = parseInt(digits, 16);
      at += 2;
    } else {
      bytes[length++] = encoded[at] === "+" ? SPACE : bytes[at];
    }
  }
  return bytes.subarray(0, length);
}

export function decodeText(bytes: Uint8Array, charset: string, what: string): string {
  try {
    return new TextDecoder(charset, { fatal: true }).decode(bytes);
  } catch {
    throw new HttpError(400, `${what} is not valid ${charset.toUpperCase()}`);
  }
}
