import fc from "fast-check";
import { expect, it } from "vitest";
import { DataRanges } from "../../../src/ontology/data-ranges/data-ranges.js";
import { solveValues } from "../../../src/ontology/data-ranges/solve-values.js";
import { literal } from "../../../src/rdf/term.js";
import { XSD } from "../../../src/rdf/vocabulary.js";
import { range } from "../../../src/support/collections.js";

const solve = (variables, different) => solveValues(new DataRanges(new Map()), variables, different);
const integer = (value) => literal(String(value), XSD.integer);

function between(low, high) {
  const facets = [
    { facet: XSD.minInclusive, value: integer(low) },
    { facet: XSD.maxInclusive, value: integer(high) },
  ];
  return { ranges: [{ kind: "DatatypeRestriction", datatype: XSD.integer, facets }] };
}

it("agrees with trying all values", () => {
  const intervals = fc.array(fc.tuple(fc.nat(2), fc.nat(2)), { minLength: 5, maxLength: 5 });
  const groups = fc.array(fc.subarray(range(5), { minLength: 2, maxLength: 3 }), { maxLength: 7 });
  const property = fc.property(intervals, groups, (spans, different) => {
    const extend = (tuples, [low, more]) =>
      tuples.flatMap((tuple) => range(more + 1).map((at) => [...tuple, low + at]));
    const differs = (tuple) => different.every((group) => new Set(group.map((at) => tuple[at])).size === group.length);
    const variables = spans.map(([low, more]) =>
      more === 0 ? { literal: integer(low), ranges: [] } : between(low, low + more),
    );
    expect(solve(variables, different)).toBe(spans.reduce(extend, [[]]).some(differs));
  });
  fc.assert(property, { seed: 6, numRuns: 100 });
});

it.each([4, 5])("colours a ring of %i with booleans only if it is even", (size) => {
  const ring = range(size).map((at) => [at, (at + 1) % size]);
  expect(solve(Array(size).fill({ ranges: [XSD.boolean] }), ring)).toBe(size % 2 === 0);
});

it("counts where a search would not end", () => {
  const variables = [...Array(101).fill(between(1, 100)), ...Array(50).fill(between(1, 150))];
  expect(solve(variables, [range(151)])).toBe(false);
  expect(solve(variables.slice(1), [range(150)])).toBe(true);
});

it("leaves open what an unknown facet decides", () => {
  const facets = [{ facet: "<urn:test:odd>", value: integer(1) }];
  const odd = { ranges: [{ kind: "DatatypeRestriction", datatype: XSD.boolean, facets }] };
  expect(solve([odd, odd], [[0, 1]])).toBeUndefined();
  expect(solve([odd, odd, odd], [[0, 1, 2]])).toBe(false);
});
