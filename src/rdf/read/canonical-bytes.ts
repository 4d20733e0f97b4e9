import { RDF_LANG_STRING, XSD_STRING } from "../term.js";
import { NAMESPACES } from "../vocabulary.js";

// Tests for whether bytes, known to be UTF-8, are a term's canonical spelling (see ../term.ts).

export const Byte = {
  tab: 0x09,
  lineFeed: 0x0a,
  carriageReturn: 0x0d,
  space: 0x20,
  quote: 0x22,
  hash: 0x23,
  hyphen: 0x2d,
  dot: 0x2e,
  colon: 0x3a,
  openAngle: 0x3c,
  closeAngle: 0x3e,
  at: 0x40,
  backslash: 0x5c,
  caret: 0x5e,
  underscore: 0x5f,
  closeBrace: 0x7d,
} as const;

/** A table that has 1 for the bytes that match. */
export function byteClass(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => Number(pattern.test(String.fromCharCode(byte))));
}

const LETTER = byteClass(/[A-Za-z]/);
const IN_SCHEME = byteClass(/[A-Za-z0-9+.-]/);
// eslint-disable-next-line no-control-regex
const IN_IRI = byteClass(/[^\x00-\x20<>"{}|^`\\]/);
const ESCAPE_LETTER = byteClass(/["\\nrt]/);
const LOWER_CASE_LETTER = byteClass(/[a-z]/);
const IN_SUBTAG = byteClass(/[a-z0-9]/);

const NEVER_EXPLICIT_DATATYPES = [XSD_STRING, RDF_LANG_STRING, `<${NAMESPACES.rdf}dirLangString>`].map((datatype) =>
  Buffer.from(datatype),
);

/** The bytes start with `<` and end with `>`. */
export function isCanonicalIri(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start + 1;
  if (LETTER[bytes[at]] === 0) return false;
  while (IN_SCHEME[bytes[at]] === 1) at++;
  if (bytes[at] !== Byte.colon) return false;
  while (IN_IRI[bytes[at]] === 1) at++;
  return at === end - 1;
}

/** The quotes are at `start` and `close`. Between them and `end` is nothing, `@` and a tag, or `^^<`…`>`. */
export function isCanonicalLiteral(bytes: Uint8Array, start: number, close: number, end: number): boolean {
  for (let at = start + 1; at < close; at++) {
    const byte = bytes[at];
    if (byte === Byte.tab || byte === Byte.lineFeed || byte === Byte.carriageReturn) return false;
    if (byte === Byte.backslash && ESCAPE_LETTER[bytes[++at]] === 0) return false;
  }
  if (end === close + 1) return true;
  if (bytes[close + 1] === Byte.at) return isCanonicalLanguage(bytes, close + 2, end);
  return isCanonicalDatatype(bytes, close + 3, end);
}

function isCanonicalLanguage(bytes: Uint8Array, start: number, end: number): boolean {
  let allowed = LOWER_CASE_LETTER;
  let subtagStart = start;
  for (let at = start; at < end; at++) {
    if (allowed[bytes[at]] === 1) continue;
    if (bytes[at] !== Byte.hyphen || at === subtagStart) return false;
    allowed = IN_SUBTAG;
    subtagStart = at + 1;
  }
  return subtagStart < end;
}

function isCanonicalDatatype(bytes: Uint8Array, start: number, end: number): boolean {
  for (const datatype of NEVER_EXPLICIT_DATATYPES) {
    if (datatype.length !== end - start) continue;
    let same = 0;
    while (same < datatype.length && datatype[same] === bytes[start + same]) same++;
    if (same === datatype.length) return false;
  }
  return isCanonicalIri(bytes, start, end);
}
