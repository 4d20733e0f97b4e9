/** The choices that a fact rests on: a list of branching levels, highest first. Lists share their tails. */
export type Dependencies = { readonly level: number; readonly rest: Dependencies } | null;

/** A fact that rests on no choice is entailed. */
export const NONE: Dependencies = null;

export function union(first: Dependencies, second: Dependencies): Dependencies {
  if (first === second || second === null) return first;
  if (first === null) return second;

  const levels: number[] = [];
  let [a, b]: Dependencies[] = [first, second];
  while (a !== null && b !== null && a !== b) {
    const level = Math.max(a.level, b.level);
    levels.push(level);
    if (a.level === level) a = a.rest;
    if (b.level === level) b = b.rest;
  }
  return levels.reduceRight<Dependencies>((rest, level) => ({ level, rest }), a ?? b);
}

export function unionOf(sets: Iterable<Dependencies>): Dependencies {
  let all = NONE;
  for (const set of sets) all = union(all, set);
  return all;
}
