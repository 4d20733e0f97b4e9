import type { DataRanges } from "../../ontology/data-ranges/data-ranges.js";
import { complementOf } from "../../ontology/expressions.js";
import type { DataRange } from "../../ontology/model.js";

/** Some data values that no range tells apart: for each range in turn, whether they are in it. */
export type Block = readonly boolean[];

/** How many ranges, in all, the intersections that are tested may have. */
const BUDGET = 400_000;

/**
 * The intersections of the ranges and their complements that are not empty. Undefined if that cannot be decided for
 * one of them, or not within the budget.
 */
export function partitionValues(ranges: readonly DataRange[], dataRanges: DataRanges): Block[] | undefined {
  let parts: { readonly block: Block; readonly bounds: readonly DataRange[] }[] = [{ block: [], bounds: [] }];
  let work = 0;
  for (const range of ranges) {
    const finer: typeof parts = [];
    for (const { block, bounds } of parts) {
      const halves = [true, false]
        .map((isIn) => ({ block: [...block, isIn], bounds: [...bounds, isIn ? range : complementOf(range)] }))
        .map((half) => ({ ...half, size: dataRanges.sizeBounds(half.bounds) }))
        .filter(({ size }) => size.atMost > 0);
      work += 2 * (bounds.length + 1);
      if (work > BUDGET) return undefined;
      if (halves.length === 1) finer.push({ block: halves[0].block, bounds });
      else if (halves.every(({ size }) => size.atLeast > 0)) finer.push(...halves);
      else return undefined;
    }
    parts = finer;
  }
  return parts.map(({ block }) => block);
}
