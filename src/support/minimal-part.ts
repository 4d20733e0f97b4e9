import type { Task } from "./task.js";

/**
 * Junker's QuickXplain. Of `candidates` that suffice together, it keeps a part that suffices and from which none can be
 * spared, with a preference for early ones. After the deadline it spares no more.
 */
export function minimalPart<Item>(
  candidates: readonly Item[],
  suffices: (part: readonly Item[]) => Task<boolean>,
  deadline: number,
): Task<readonly Item[]> {
  function* needed(kept: readonly Item[], open: readonly Item[], hasKeptGrown: boolean): Task<readonly Item[]> {
    if (open.length === 0 || performance.now() > deadline) return open;
    if (hasKeptGrown && (yield* suffices(kept))) return [];
    if (open.length === 1) return open;
    yield;
    const [early, late] = [open.slice(0, open.length >> 1), open.slice(open.length >> 1)];
    const neededLate = yield* needed([...kept, ...early], late, true);
    const neededEarly = yield* needed([...kept, ...neededLate], early, neededLate.length > 0);
    return [...neededEarly, ...neededLate];
  }
  return needed([], candidates, true);
}
