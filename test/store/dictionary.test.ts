import fc from "fast-check";
import { expect, test } from "vitest";
import { literal } from "../../src/rdf/term.js";
import { XSD } from "../../src/rdf/vocabulary.js";
import { Dictionary } from "../../src/store/dictionary.js";
import { LiteralValues } from "../../src/store/literal-values.js";
import { range } from "../../src/support/collections.js";

test("terms are numbered from 1, once each, and come back as they went in", () => {
  const property = fc.property(fc.array(fc.string({ unit: "grapheme" }).map((text) => literal(text))), (terms) => {
    const dictionary = new Dictionary();
    const ids = terms.map((term) => dictionary.intern(term));
    expect(ids).toEqual(terms.map((term) => [...new Set(terms)].indexOf(term) + 1));
    expect(ids.map((id) => dictionary.term(id))).toEqual(terms);
  });
  fc.assert(property, { seed: 6 });
});

test("ids survive growth", () => {
  const dictionary = new Dictionary();
  const terms = [...range(50_000).map((n) => `<urn:${n}>`), literal("long ".repeat(100_000))];
  for (const term of terms) dictionary.intern(term);
  expect(terms.every((term, position) => dictionary.find(term) === position + 1)).toBe(true);
  expect(dictionary.find("<urn:other>")).toBe(0);
});

test("literals are grouped by value, whenever they arrive", () => {
  const dictionary = new Dictionary();
  const values = new LiteralValues(dictionary);
  const one = dictionary.intern(literal("1", XSD.integer));
  const double = dictionary.intern(literal("1", XSD.double));
  expect(values.hasVariants).toBe(false);

  const padded = dictionary.intern(literal("01", XSD.byte));
  const token = dictionary.intern(literal("a", XSD.token));
  expect(values.spellings(padded)).toEqual([one, padded]);
  expect(values.spellings(double)).toEqual([double]);
  expect(values.spellingsOf(literal("1.00", XSD.decimal))).toEqual([one, padded]);
  expect(values.spellingsOf(literal("2", XSD.decimal))).toEqual([]);
  expect(values.spellingsOf(literal("a"))).toContain(token);
});
