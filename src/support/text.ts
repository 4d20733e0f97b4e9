/** The text with its control characters spelt out, so that it cannot steer a terminal or forge a log line. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, unicodeEscape);
}

/** For a character of one UTF-16 unit. */
export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** "1 axiom", "12,000 axioms". */
export function counted(count: number, noun: string): string {
  return `${withSeparators(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function withSeparators(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function truncated(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).toWellFormed()}…`;
}

/** For a message that may quote a URL, even a malformed one. */
export function withoutPasswords(text: string): string {
  return text.replace(/(:\/\/?[^\s:/]*:)\S*@/g, "$1***@").replace(/([?&]password=)[^\s&']*/gi, "$1***");
}
