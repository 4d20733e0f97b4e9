import { type CharacterSet, charactersIn, complement, membersOf } from "./character-set.js";
import { NAME_CHARACTERS, NAME_START_CHARACTERS } from "./strings.js";

const MULTI_CHARACTER_ESCAPES = new Map<string, () => CharacterSet>([
  ["s", () => charactersIn(" \t\n\r")],
  ["d", () => membersOf(String.raw`\p{Nd}`)],
  ["w", () => membersOf(String.raw`[^\p{P}\p{Z}\p{C}]`)],
  ["i", () => membersOf(`[${NAME_START_CHARACTERS}]`)],
  ["c", () => membersOf(`[${NAME_CHARACTERS}]`)],
]);

/** The set of an escape such as `\d`. A capital letter stands for the complement. */
export function multiCharacterEscape(letter: string): CharacterSet | undefined {
  if (!/^[a-zA-Z]$/.test(letter)) return undefined;
  const set = MULTI_CHARACTER_ESCAPES.get(letter.toLowerCase())?.();
  return set && letter === letter.toUpperCase() ? complement(set) : set;
}

const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

/** JavaScript has no table of Unicode blocks, so only those of the widespread scripts are known. */
const BLOCKS = new Map<string, readonly [number, number]>([
  ["IsBasicLatin", [0x0000, 0x007f]],
  ["IsLatin-1Supplement", [0x0080, 0x00ff]],
  ["IsLatinExtended-A", [0x0100, 0x017f]],
  ["IsLatinExtended-B", [0x0180, 0x024f]],
  ["IsGreek", [0x0370, 0x03ff]],
  ["IsGreekandCoptic", [0x0370, 0x03ff]],
  ["IsCyrillic", [0x0400, 0x04ff]],
  ["IsHebrew", [0x0590, 0x05ff]],
  ["IsArabic", [0x0600, 0x06ff]],
  ["IsDevanagari", [0x0900, 0x097f]],
  ["IsThai", [0x0e00, 0x0e7f]],
  ["IsHiragana", [0x3040, 0x309f]],
  ["IsKatakana", [0x30a0, 0x30ff]],
  ["IsCJKUnifiedIdeographs", [0x4e00, 0x9fff]],
  ["IsHangulSyllables", [0xac00, 0xd7af]],
]);

/** The set of `\p{name}`. */
export function characterProperty(name: string): CharacterSet | undefined {
  const block = BLOCKS.get(name);
  if (block !== undefined) return [block];
  return CATEGORY.test(name) ? membersOf(`\\p{${name}}`) : undefined;
}
