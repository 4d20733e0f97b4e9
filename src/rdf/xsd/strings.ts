import { PN_CHARS, PN_CHARS_BASE } from "../prefixes.js";

/** The characters that may start an XML name, and those that may occur in one, as the insides of character classes. */
export const NAME_START_CHARACTERS = `${PN_CHARS_BASE}_:`;
export const NAME_CHARACTERS = `${PN_CHARS}.:`;

const NAME_START = new RegExp(`^[${NAME_START_CHARACTERS}]`, "u");
const NOT_IN_NAME = new RegExp(`[^${NAME_CHARACTERS}]`, "u");

export function isLanguageTag(text: string): boolean {
  return text.split("-").every((subtag, index) => (index === 0 ? /^[a-z]{1,8}$/i : /^[a-z\d]{1,8}$/i).test(subtag));
}

const isNmtoken = (text: string) => text !== "" && !NOT_IN_NAME.test(text);
const isName = (text: string) => NAME_START.test(text) && isNmtoken(text);

/** xsd:string and the types derived from it. Each includes all that follow it. */
export const STRING_TYPES = {
  string: () => true,
  normalizedString: (text) => !/[\t\n\r]/.test(text),
  token: (text) => !/[\t\n\r]|^ | $| {2}/.test(text),
  NMTOKEN: isNmtoken,
  Name: isName,
  NCName: (text) => isName(text) && !text.includes(":"),
  language: isLanguageTag,
} satisfies Record<string, (text: string) => boolean>;

export type StringType = keyof typeof STRING_TYPES;
export const STRING_TYPE_NAMES = Object.keys(STRING_TYPES) as readonly StringType[];

/** The length in code points. */
export function characterCount(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1) count++;
  return count;
}

/** Orders by code point, which differs from JavaScript's order beyond the Basic Multilingual Plane. */
export function compareStrings(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return Math.sign((a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1));
}
