import { MATCH, PAUSE } from "../../engine/datalog/join.js";
import type { Register } from "../../engine/datalog/join-plan.js";
import { TEST_SELECTIVITY } from "../../store/composed-sources.js";
import { append } from "../../support/collections.js";
import { ByGiven } from "./by-given.js";
import { filter, pushDown } from "./combinators.js";
import { covers, type Matches, outside, type Plan, type Registers, type Test, unionOf } from "./plan.js";

interface Order {
  readonly steps: readonly Plan[];
  readonly rows: number;
}

/** Nested loops, in an order chosen for what is bound on entry. Each test runs as soon as its registers are bound. */
export function join(operands: readonly Plan[], tests: readonly Test[] = []): Plan {
  if (operands.length === 1 && tests.length === 0) return operands[0];
  const possible = unionOf(operands.map((operand) => operand.possible));
  const orders = new ByGiven(possible, (given) => cheapestFirst(operands, tests, given));
  return {
    possible,
    certain: unionOf(operands.map((operand) => operand.certain)),
    estimate: (given) => orders.given(given).rows,
    run: (registers) => nestedLoops(orders.at(registers).steps, registers),
    absorb(test) {
      const takes = (operand: Plan) => covers(operand.certain, test.registers);
      if (!operands.some(takes)) return join(operands, [...tests, test]);
      const tested = operands.map((operand) => (takes(operand) ? pushDown(operand, test) : operand));
      return join(tested, tests);
    },
  };
}

/** Always takes the operand that multiplies the rows least. */
function cheapestFirst(operands: readonly Plan[], tests: readonly Test[], given: Registers): Order {
  const likely = new Set(given);
  const certain = new Set(given);
  const candidates = operands.map((operand) => ({ operand, rows: operand.estimate(likely), isTaken: false }));
  const candidatesByRegister = new Map<Register, typeof candidates>();
  for (const candidate of candidates) {
    for (const register of candidate.operand.possible) append(candidatesByRegister, register, candidate);
  }

  const waiting = new Set(tests);
  const steps: Plan[] = [];
  let rows = 1;
  while (candidates.length > 0) {
    const best = candidates.reduce((least, candidate) => (candidate.rows < least.rows ? candidate : least));
    candidates.splice(candidates.indexOf(best), 1);
    best.isTaken = true;
    rows = Math.min(rows * best.rows, Number.MAX_SAFE_INTEGER);
    let step = best.operand;
    const fresh = outside(step.possible, likely);
    for (const register of fresh) likely.add(register);
    for (const register of step.certain) certain.add(register);
    for (const neighbour of fresh.flatMap((register) => candidatesByRegister.get(register) ?? [])) {
      if (!neighbour.isTaken) neighbour.rows = neighbour.operand.estimate(likely);
    }
    for (const test of waiting) {
      if (!covers(certain, test.registers)) continue;
      waiting.delete(test);
      step = filter(step, test.passes);
      rows *= TEST_SELECTIVITY;
    }
    steps.push(step);
  }
  return { steps, rows };
}

export function* nestedLoops(steps: readonly Pick<Plan, "run">[], registers: Int32Array): Matches {
  if (steps.length === 0) return yield MATCH;
  const loops = [steps[0].run(registers)];
  try {
    while (loops.length > 0) {
      const outcome = loops[loops.length - 1].next();
      if (outcome.done === true) loops.pop();
      else if (outcome.value === PAUSE || loops.length === steps.length) yield outcome.value;
      else loops.push(steps[loops.length].run(registers));
    }
  } finally {
    while (loops.length > 0) loops.pop()?.return();
  }
}
