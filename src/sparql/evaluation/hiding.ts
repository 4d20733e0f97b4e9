import { MATCH, PAUSE } from "../../engine/datalog/join.js";
import type { Register } from "../../engine/datalog/join-plan.js";
import { NO_TERM } from "../../rdf/quad-sink.js";
import { type Matches, outside, type Plan, scatter, unbind } from "./plan.js";
import type { Scope } from "./scope.js";

/**
 * Keeps outer bindings from a plan whose result they would change, and joins them to its solutions afterwards.
 * What an EXISTS has substituted is no binding, and stays.
 */
export function hiding(plan: Plan, hidden: readonly Register[], scope: Scope): Plan {
  if (hidden.length === 0) return plan;
  const hiddenSet = new Set(hidden);
  const substitutes = hidden.map((register) => scope.substitute(register));

  function* runHidden(registers: Int32Array): Matches {
    const bound = hidden.filter((register, at) => registers[register] !== registers[substitutes[at]]);
    const outer = bound.map((register) => registers[register]);
    unbind(registers, bound);
    try {
      for (const outcome of plan.run(registers)) {
        if (outcome === PAUSE) {
          yield PAUSE;
          continue;
        }
        const inner = bound.map((register) => registers[register]);
        if (inner.some((term, at) => term !== NO_TERM && term !== outer[at])) continue;
        scatter(outer, bound, registers);
        yield MATCH;
        scatter(inner, bound, registers);
      }
    } finally {
      scatter(outer, bound, registers);
    }
  }

  return {
    ...plan,
    estimate: (given) => plan.estimate(new Set(outside(given, hiddenSet))),
    absorb: (test) => {
      const absorbed = plan.absorb?.(test);
      return absorbed && hiding(absorbed, hidden, scope);
    },
    run(registers) {
      for (let at = 0; at < hidden.length; at++) {
        if (registers[hidden[at]] !== registers[substitutes[at]]) return runHidden(registers);
      }
      return plan.run(registers);
    },
  };
}
