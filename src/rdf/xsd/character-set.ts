import { append, getOrCreate, range } from "../../support/collections.js";

/** Inclusive ranges of code points: ascending, and neither overlapping nor adjacent. */
export type CharacterSet = readonly (readonly [first: number, last: number])[];

const LAST_CODE_POINT = 0x10ffff;

export const ANY_CHARACTER: CharacterSet = [[0, LAST_CODE_POINT]];

export function codePointOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}

export function charactersIn(text: string): CharacterSet {
  return union(Array.from(text, (character) => [[codePointOf(character), codePointOf(character)]]));
}

export function union(sets: readonly CharacterSet[]): CharacterSet {
  const merged: [number, number][] = [];
  for (const [first, last] of sets.flat().sort(([a], [b]) => a - b)) {
    const previous = merged.at(-1);
    if (previous !== undefined && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function complement(set: CharacterSet): CharacterSet {
  const gaps: [number, number][] = [];
  let next = 0;
  for (const [first, last] of set) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= LAST_CODE_POINT) gaps.push([next, LAST_CODE_POINT]);
  return gaps;
}

export function subtraction(set: CharacterSet, removed: CharacterSet): CharacterSet {
  return complement(union([complement(set), removed]));
}

const nativeClasses = new Map<string, CharacterSet>();

/** The members of a JavaScript character class, which is how the runtime's Unicode tables can be read. */
export function membersOf(nativeClass: string): CharacterSet {
  return getOrCreate(nativeClasses, nativeClass, () => {
    const run = new RegExp(`${nativeClass}+`, "gu");
    const runs = codeCharts().flatMap((chart) => [...chart.matchAll(run)]);
    return union(runs.map(([text]) => [[codePointOf(text), codePointOf([...text.slice(-2)].at(-1) ?? text)]]));
  });
}

const CHART_SIZE = 0x400;
let charts: readonly string[] | undefined;

/** All code points, in pieces that keep the high surrogates apart from the low ones. */
function codeCharts(): readonly string[] {
  const offsets = range(CHART_SIZE);
  return (charts ??= range((LAST_CODE_POINT + 1) / CHART_SIZE).map((chart) =>
    String.fromCodePoint(...offsets.map((offset) => chart * CHART_SIZE + offset)),
  ));
}

let caseGroups: readonly (readonly number[])[] | undefined;

/** Adds the case variants as XPath defines them: characters with the same lower case or the same upper case. */
export function withCaseVariants(set: CharacterSet): CharacterSet {
  caseGroups ??= findCaseGroups();
  const isMember = (code: number) => set.some(([first, last]) => first <= code && code <= last);
  const variants = caseGroups.filter((group) => group.some(isMember)).flat();
  return union([set, ...variants.map((code): CharacterSet => [[code, code]])]);
}

function findCaseGroups(): number[][] {
  const byLowerCase = new Map<string, number[]>();
  const byUpperCase = new Map<string, number[]>();
  for (const [first, last] of membersOf(String.raw`\p{Changes_When_Casemapped}`)) {
    for (let code = first; code <= last; code++) {
      append(byLowerCase, String.fromCodePoint(code).toLowerCase(), code);
      append(byUpperCase, String.fromCodePoint(code).toUpperCase(), code);
    }
  }
  return [...byLowerCase.values(), ...byUpperCase.values()];
}
