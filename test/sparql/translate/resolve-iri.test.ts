import fc from "fast-check";
import { expect, test } from "vitest";
import { resolveIri } from "../../../src/rdf/resolve-iri.js";

test("agrees with URL wherever that normalises nothing", () => {
  const segments = fc.array(fc.constantFrom("a", "b.c", ".", "..", "..d"), { maxLength: 5 });
  const reference = fc
    .tuple(fc.constantFrom("", "/", "//other/"), segments, fc.constantFrom("", "?q", "#f", "?q/../r#f"))
    .map(([start, path, end]) => start + path.join("/") + end);
  const base = fc.constantFrom("http://h/", "http://h/x/y/z?k#l", "http://h/x/");
  fc.assert(
    fc.property(reference, base, (text, against) => {
      fc.pre(text !== "");
      expect(resolveIri(text, against)).toBe(new URL(text, against).href);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("keeps the spelling, and drops the base's fragment", () => {
  expect(resolveIri("é", "HTTP://Host:80")).toBe("HTTP://Host:80/é");
  expect(resolveIri("", "urn:a:b?k#l")).toBe("urn:a:b?k");
});
