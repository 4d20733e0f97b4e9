import fc from "fast-check";
import { expect, test } from "vitest";
import { xpathRegex, xsdPattern } from "../../../src/rdf/xsd/regex.js";
import { LimitError } from "../../../src/support/errors.js";

test.each([
  ["a|b", "ab", false],
  ["^a$", "^a$", true],
  ["[a-z-[aeiou]]+", "xyz", true],
  ["[a-z-[aeiou]]+", "xaz", false],
  ["[^a-[b]]", "b", false],
  ["[a-[a]]?", "", true],
  ["[+-]?\\d{2,}", "-٣4", true],
  ["\\w", "_", false],
  ["\\w", "é", true],
  ["\\s", "\u00a0", false],
  ["\\i\\c*", "a-1", true],
  ["\\i\\c*", "1a", false],
  ["\\p{Lu}\\P{Lu}", "𝐀a", true],
  ["\\p{IsBasicLatin}+", "é", false],
  [".", "😀", true],
  [".", "\r", false],
  [".{1,4000}", "abc", true],
])("the pattern %s on %j gives %s", (pattern, text, expected) => {
  expect(xsdPattern(pattern).test(text)).toBe(expected);
});

test.each([
  ["b", "", "abc", true],
  ["^b$", "", "a\nb", false],
  ["^b$", "m", "a\nb\nc", true],
  ["^b$", "m", "a\rb", false],
  ["a.b", "s", "a\nb", true],
  ["a b[ ]c", "x", "ab c", true],
  ["a.C", "qi", "A.c", true],
  ["a.c", "q", "abc", false],
  ["[A-Z]", "i", "\u212a", true],
  ["[^Q]", "i", "q", false],
  ["\\p{Lu}", "i", "a", false],
])("the expression %s with flags %j on %j gives %s", (pattern, flags, text, expected) => {
  expect(xpathRegex(pattern, flags).test(text)).toBe(expected);
});

test("patterns that make a backtracking engine hang are answered", () => {
  for (const pattern of ["(a+)+b", "(a|a)*b", "a*a*a*a*a*a*a*a*b", "(a?){40}a{40}b", "(a*)*b"]) {
    for (const length of [3, 60, 20_000]) expect(xpathRegex(pattern).test("a".repeat(length))).toBe(false);
  }
});

test.each(["(", "a)", "[a", "[]", "[b-a]", "a**", "a{2,1}", "\\b", "(?=a)", "\\p{Foo}", "\\"])(
  "%s is invalid",
  (text) => {
    expect(() => xpathRegex(text)).toThrow(/is invalid/);
  },
);

test("what is beyond the engine is refused by name", () => {
  expect(() => xpathRegex("(a)\\1")).toThrow(/back-references/);
  expect(() => xpathRegex("(".repeat(5000))).toThrow(/nested/);
  expect(() => xpathRegex("((a{999}){999}){999}")).toThrow(LimitError);
  expect(() => xpathRegex("(a|b){2000}").test("a")).toThrow(/repeats over 1000 times/);
});

test.each([
  ["abracadabra", "a(.)", "a$1$1", "abbraccaddabbra"],
  ["AAAA", "A+?", "b", "bbbb"],
  ["ab", "(a)|(b)", "[$1|$2$3]", "[a|][|b]"],
  ["a", "(a)", "$10\\$\\\\", "a0$\\"],
  ["😀b", ".", "$0$0", "😀😀bb"],
  ["a", "b*", "c", undefined],
  ["a", "a", "$", undefined],
])("in %s, replacing %s by %s gives %s", (text, pattern, replacement, expected) => {
  expect(xpathRegex(pattern).replace(text, replacement, 100)).toBe(expected);
});

test("both engines agree with JavaScript on the syntax that it shares", () => {
  const { pattern } = fc.letrec((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("a", "b", ".", "[ab]", "[^a]", "^", "$"),
      fc.tuple(tie("pattern"), fc.constantFrom("", "|"), tie("pattern")).map((parts) => parts.join("")),
      fc.tuple(tie("pattern"), fc.constantFrom("*", "+", "?", "{2}", "*?")).map(([body, times]) => `(${body})${times}`),
    ),
  }));
  const texts = fc.string({ unit: fc.constantFrom("a", "b", "\n"), maxLength: 8 });
  const property = fc.property(pattern, fc.constantFrom("", "m", "s"), texts, (source, flags, text) => {
    expect(xpathRegex(source, flags).test(text)).toBe(new RegExp(source, flags).test(text));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("only XPath has non-capturing groups", () => {
  expect(xpathRegex("^(?:ab)+$").test("abab")).toBe(true);
  expect(() => xsdPattern("(?:ab)+")).toThrow("is invalid: a ? has nothing to repeat");
});
