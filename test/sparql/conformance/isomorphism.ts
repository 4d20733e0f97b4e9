import { expect } from "vitest";

const isBlank = (term) => term?.startsWith("_:");

/** The row as text, with all blank nodes alike. */
export const shapeOf = (row) => row.map((term) => (isBlank(term) ? "_:" : (term ?? "-"))).join(" ");

/** The two bags of rows must be equal under a one-to-one renaming of blank nodes. */
export function expectIsomorphic(actual, expected) {
  expect(actual.map(shapeOf).sort()).toEqual(expected.map(shapeOf).sort());
  const withBlanks = (rows) => rows.filter((row) => row.some(isBlank));
  expect(canMatch(withBlanks(actual), withBlanks(expected), new Map()), "the blank nodes correspond").toBe(true);
}

function canMatch([row, ...rest], candidates, renaming) {
  if (row === undefined) return true;
  return candidates.some((candidate, at) => {
    const wider = shapeOf(candidate) === shapeOf(row) && extended(renaming, row, candidate);
    return wider && canMatch(rest, candidates.toSpliced(at, 1), wider);
  });
}

function extended(renaming, row, candidate) {
  const wider = new Map(renaming);
  for (const [at, term] of row.entries()) {
    if (!isBlank(term) || wider.get(term) === candidate[at]) continue;
    if (wider.has(term) || [...wider.values()].includes(candidate[at])) return undefined;
    wider.set(term, candidate[at]);
  }
  return wider;
}
