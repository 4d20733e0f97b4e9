/** Plans whose solutions are looked up in a table. */
import { MATCH, PAUSE } from "../../engine/datalog/join.js";
import type { Register } from "../../engine/datalog/join-plan.js";
import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { RowTable } from "../../store/row-table.js";
import { lazy } from "../../support/lazy.js";
import type { Names } from "./mentions.js";
import type { Meter } from "./meter.js";
import { gather, type Matches, type Plan, type Registers, scatter, within, type Work } from "./plan.js";
import { NEVER_BOUND, type Scope } from "./scope.js";
import { SolutionTable } from "./solution-table.js";

export function values(columns: readonly Register[], rows: readonly (readonly TermId[])[], meter: Meter): Plan {
  const table = new SolutionTable(columns, meter);
  for (const row of rows) table.add(0, row);
  return {
    certain: new Set(columns.filter((_, column) => rows.every((row) => row[column] !== NO_TERM))),
    possible: new Set(columns),
    estimate: (given) => lookupEstimate(rows.length, columns, given),
    run: (registers) => table.join(0, registers),
  };
}

function lookupEstimate(rows: number, columns: readonly Register[], given: Registers): number {
  return columns.some((column) => given.has(column)) ? Math.min(rows, 1) : rows;
}

export interface TabledPlan extends Plan {
  /** With `counts`, gives only the solutions that share with the registers a variable which counts. */
  readonly run: (registers: Int32Array, counts?: (register: Register) => boolean) => Matches;
}

/**
 * Runs a plan with no outer binding, and keeps its solutions: once for each active graph, which must be bound on entry,
 * and each substitution for the names that it mentions.
 */
export function tabled(plan: Plan, mentioned: Names, scope: Scope, kept: Registers = plan.possible): TabledPlan {
  const { meter, activeGraph = NEVER_BOUND } = scope;
  const hidden = scope.registers(mentioned);
  const columns = within(hidden, kept);
  const substitutes = hidden.map((register) => scope.substitute(register));
  const parameters = [activeGraph, ...substitutes].filter((register) => register !== NEVER_BOUND);
  const table = new SolutionTable(columns, meter);
  const parts = meter.hold(new RowTable(parameters.length));
  const key = new Int32Array(parameters.length);
  const rows = lazy(() => plan.estimate(new Set(parameters)));

  function* fill(part: number, outer: Int32Array): Work<void> {
    const registers = outer.slice();
    scatter(gather(outer, substitutes, new Int32Array(hidden.length)), hidden, registers);
    const row = new Int32Array(columns.length);
    for (const outcome of plan.run(registers)) {
      if (outcome === MATCH) table.add(part, gather(registers, columns, row));
      else yield PAUSE;
    }
  }

  return {
    certain: new Set(within(columns, plan.certain)),
    possible: new Set(columns),
    estimate: (given) => lookupEstimate(rows(), columns, given),
    *run(registers, counts) {
      const known = parts.size;
      const part = parts.add(gather(registers, parameters, key));
      if (part === known) yield* fill(part, registers);
      yield* table.join(part, registers, counts);
    },
  };
}
