import { MATCH, PAUSE } from "../../engine/datalog/join.js";
import type { Register } from "../../engine/datalog/join-plan.js";
import { RowTable } from "../../store/row-table.js";
import type { Aggregate } from "../algebra.js";
import { compileAggregate } from "../expressions/aggregates.js";
import { gather, type Plan, scatter, within } from "./plan.js";
import type { Scope } from "./scope.js";

/** One solution for each group. `visible` are the registers by which COUNT(DISTINCT *) tells solutions apart. */
export function group(
  input: Plan,
  keys: readonly Register[],
  aggregates: readonly Aggregate[],
  visible: readonly Register[],
  scope: Scope,
): Plan {
  const { meter } = scope;
  const targets = scope.registers(aggregates.map(({ variable }) => variable));
  const outputs = [...keys, ...targets];
  const countsSolutions = aggregates.map(({ distinct, expression }) => distinct && expression === undefined);
  const tracksSolutions = countsSolutions.includes(true);
  const newAggregators = () =>
    aggregates.map((aggregate, at) =>
      meter.hold(compileAggregate(countsSolutions[at] ? { ...aggregate, distinct: false } : aggregate, scope)),
    );
  let aggregators = newAggregators();

  return {
    certain: new Set(within(keys, input.certain)),
    possible: new Set(outputs),
    estimate: (given) => (keys.length === 0 ? 1 : input.estimate(given) / 2),
    *run(registers) {
      const onEntry = gather(registers, outputs, new Int32Array(outputs.length));
      const groups = meter.hold(new RowTable(keys.length));
      const solutions = meter.hold(new RowTable(visible.length));
      const key = new Int32Array(keys.length);
      const solution = new Int32Array(visible.length);
      // Without GROUP BY there is one group, even if it is empty.
      if (keys.length === 0) groups.add(key);
      try {
        for (const outcome of input.run(registers)) {
          if (outcome === PAUSE) {
            yield PAUSE;
            continue;
          }
          const number = keys.length === 0 ? 0 : groups.add(gather(registers, keys, key));
          const isNew = tracksSolutions && solutions.addIfNew(gather(registers, visible, solution));
          for (let at = 0; at < aggregators.length; at++) {
            if (isNew || !countsSolutions[at]) aggregators[at].add(number, registers);
          }
        }
        for (let number = 0; number < groups.size; number++) {
          for (let at = 0; at < keys.length; at++) registers[keys[at]] = groups.cell(number, at);
          for (let at = 0; at < targets.length; at++) registers[targets[at]] = aggregators[at].result(number);
          yield MATCH;
          if (meter.step()) yield PAUSE;
        }
      } finally {
        scatter(onEntry, outputs, registers);
        meter.release(groups, solutions, ...aggregators);
        aggregators = newAggregators();
      }
    },
  };
}
