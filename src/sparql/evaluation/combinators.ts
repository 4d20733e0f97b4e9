/** The operators that work on one solution at a time. */
import { MATCH, PAUSE } from "../../engine/datalog/join.js";
import type { Register } from "../../engine/datalog/join-plan.js";
import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { TEST_SELECTIVITY } from "../../store/composed-sources.js";
import type { Meter } from "./meter.js";
import { covers, type Matches, type Operator, type Plan, type Test, unionOf, type Work } from "./plan.js";

/** Applies a test that reads only the plan's certain registers, as far in as it can go. */
export function pushDown(plan: Plan, test: Test): Plan {
  return plan.absorb?.(test) ?? filter(plan, test.passes);
}

/** An `absorb` for a plan whose solutions extend those of `input`. */
export function through(input: Plan, rebuild: (input: Plan) => Plan): Plan["absorb"] {
  return (test) => (covers(input.certain, test.registers) ? rebuild(pushDown(input, test)) : undefined);
}

export function filter(input: Plan, passes: Test["passes"]): Plan {
  return {
    ...input,
    estimate: (given) => input.estimate(given) * TEST_SELECTIVITY,
    absorb: (test) => {
      const absorbed = input.absorb?.(test);
      return absorbed && filter(absorbed, passes);
    },
    *run(registers) {
      for (const outcome of input.run(registers)) {
        if (outcome === PAUSE || passes(registers)) yield outcome;
      }
    },
  };
}

export function union(branches: readonly Plan[]): Plan {
  const possible = unionOf(branches.map((branch) => branch.possible));
  return {
    possible,
    certain: new Set([...possible].filter((register) => branches.every(({ certain }) => certain.has(register)))),
    estimate: (given) => branches.reduce((rows, branch) => rows + branch.estimate(given), 0),
    absorb: (test) => union(branches.map((branch) => pushDown(branch, test))),
    *run(registers) {
      for (const branch of branches) yield* branch.run(registers);
    },
  };
}

export function leftJoin(left: Plan, right: Plan): Plan {
  return {
    certain: left.certain,
    possible: unionOf([left.possible, right.possible]),
    estimate: (given) => left.estimate(given) * Math.max(right.estimate(unionOf([given, left.possible])), 1),
    absorb: through(left, (tested) => leftJoin(tested, right)),
    *run(registers) {
      for (const outcome of left.run(registers)) {
        let isExtended = false;
        if (outcome === MATCH) {
          for (const inner of right.run(registers)) {
            isExtended ||= inner === MATCH;
            yield inner;
          }
        }
        if (!isExtended) yield outcome;
      }
    },
  };
}

/** The solutions of `left` for which `right` has one, or else those for which it has none. */
export function semiJoin(left: Plan, right: Operator, keepsMatched: boolean): Plan {
  return {
    ...left,
    absorb: through(left, (tested) => semiJoin(tested, right, keepsMatched)),
    *run(registers) {
      for (const outcome of left.run(registers)) {
        if (outcome === PAUSE || (yield* hasMatch(right(registers))) === keepsMatched) yield outcome;
      }
    },
  };
}

export function* hasMatch(matches: Matches): Work<boolean> {
  for (const outcome of matches) {
    if (outcome === MATCH) return true;
    yield outcome;
  }
  return false;
}

/** Binds `target` to a value, unless that is `NO_TERM`. If it is bound already, the two must agree. */
export function extend(input: Plan, target: Register, value: (registers: Int32Array) => TermId, meter: Meter): Plan {
  return {
    ...input,
    possible: unionOf([input.possible, [target]]),
    absorb: through(input, (tested) => extend(tested, target, value, meter)),
    *run(registers) {
      for (const outcome of input.run(registers)) {
        const term = outcome === MATCH ? value(registers) : NO_TERM;
        meter.check();
        if (term === NO_TERM || term === registers[target]) {
          yield outcome;
        } else if (registers[target] === NO_TERM) {
          registers[target] = term;
          try {
            yield MATCH;
          } finally {
            registers[target] = NO_TERM;
          }
        }
      }
    },
  };
}
