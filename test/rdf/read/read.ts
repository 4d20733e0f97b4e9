import { textSource } from "../../../src/rdf/read/inputs.js";
import { readAnyDocument } from "../../../src/ontology/read/read-any-document.js";
import { Dictionary } from "../../../src/store/dictionary.js";
import { Warnings } from "../../../src/support/warnings.js";

export const BASE = "http://e.org/dir/doc";

/** Keeps quads as N-Quads lines without the final dot. Its scopes are d1, d2, … */
export class ListSink extends Dictionary {
  quads = [];
  private scopes = 0;

  newBlankNodeScope() {
    return `d${++this.scopes}`;
  }

  add(...ids) {
    const terms = ids.filter((id) => id !== 0).map((id) => this.term(id));
    this.quads.push(terms.join(" "));
  }
}

/** Delivers the content in chunks of the given sizes, in turn, and spoils each chunk once it has been used. */
export function chunkedSource(content, name, sizes = [1 << 20]) {
  const bytes = Buffer.from(content);
  return {
    name,
    baseIri: BASE,
    async *open() {
      for (let at = 0, turn = 0; at < bytes.length; turn++) {
        const chunk = Buffer.from(bytes.subarray(at, at + sizes[turn % sizes.length]));
        at += chunk.length;
        yield chunk;
        chunk.fill(0);
      }
    },
  };
}

export async function readSource(source, sink = new ListSink(), options = {}) {
  const warnings = new Warnings();
  const summary = await readAnyDocument(source, sink, { warnings, ...options });
  return { ...summary, quads: sink.quads, warnings: warnings.list().map(({ message }) => message) };
}

export function read(content, name = "doc", sizes = undefined) {
  return readSource(chunkedSource(content, name, sizes));
}

export function readText(text, options = {}) {
  return readSource(textSource(text, options));
}

/** One line, longer than the head that is gathered for sniffing: chunks after it reach the readers as they are cut. */
export const PADDING = `#${"-".repeat(1 << 16)}\n`;

/** Chunk sizes that deliver `start` in one piece, and cut what follows into `sizes`. */
export function sizesAfter(start, sizes) {
  return [Buffer.byteLength(start), ...Array.from({ length: 2000 }, (_, turn) => sizes[turn % sizes.length])];
}
