/** The choices that a fact rests on: a list of branching levels, highest first. Lists share their tails. */
export type Dependencies = { readonly level: number; readonly rest: Dependencies } | null;

/** A fact that rests on no choice is entailed. */
export const NONE: Dependencies = null;

export function union(first: Dependencies, second: Dependencies): Dependencies {
  if (first === second || second === null) return first;
  if (first === null) return second;

  const levels: number[] = [];
  let [a, b]: Dependencies[] = [first, second];
  let [firstHasAll, secondHasAll] = [true, true];
  while (a !== null && b !== null && a !== b) {
    const level = Math.max(a.level, b.level);
    levels.push(level);
    if (a.level === level) a = a.rest;
    else firstHasAll = false;
    if (b.level === level) b = b.rest;
    else secondHasAll = false;
  }
  if (firstHasAll && (b === null || a === b)) return first;
  if (secondHasAll && (a === null || a === b)) return second;
  return levels.reduceRight<Dependencies>((rest, level) => ({ level, rest }), a ?? b);
}

export function unionOf(sets: Iterable<Dependencies>): Dependencies {
  let all = NONE;
  for (const set of sets) all = union(all, set);
  return all;
}
