import { expect, test } from "vitest";
import { QueryTerms } from "../../src/sparql/query-terms.js";
import { Dictionary, TermKind } from "../../src/store/dictionary.js";

test("a term keeps its id for the whole query, and the dictionary is only read", () => {
  const dictionary = new Dictionary();
  const stored = dictionary.intern("<a:stored>");
  const terms = new QueryTerms(dictionary);
  const local = terms.id('"local"');
  expect([terms.id("<a:stored>"), dictionary.size]).toEqual([stored, 1]);

  dictionary.intern('"local"');
  expect(terms.id('"local"')).toBe(local);
  expect([terms.term(local), terms.kind(local)]).toEqual(['"local"', TermKind.literal]);
});
