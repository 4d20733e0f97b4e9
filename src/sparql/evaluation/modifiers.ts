/** Solution modifiers. Like ORDER BY and groups, they see a whole sequence, so no outer binding may flow into them. */
import { MATCH, PAUSE } from "../../engine/datalog/join.js";
import type { Register } from "../../engine/datalog/join-plan.js";
import { RowTable } from "../../store/row-table.js";
import type { Meter } from "./meter.js";
import { gather, type Plan } from "./plan.js";

export function distinct(input: Plan, columns: readonly Register[], meter: Meter): Plan {
  const row = new Int32Array(columns.length);
  return {
    ...input,
    absorb: undefined,
    *run(registers) {
      const seen = meter.hold(new RowTable(columns.length));
      try {
        for (const outcome of input.run(registers)) {
          if (outcome === PAUSE || seen.addIfNew(gather(registers, columns, row))) yield outcome;
        }
      } finally {
        meter.release(seen);
      }
    },
  };
}

export function slice(input: Plan, offset: number, limit: number): Plan {
  return {
    ...input,
    absorb: undefined,
    estimate: (given) => Math.min(input.estimate(given), limit),
    *run(registers) {
      if (limit === 0) return;
      let seen = 0;
      for (const outcome of input.run(registers)) {
        if (outcome !== MATCH || ++seen > offset) yield outcome;
        if (seen === offset + limit) return;
      }
    },
  };
}
