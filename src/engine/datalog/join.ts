import { type Columns, type Cursor, hasColumn } from "../../store/source.js";
import { type JoinAtom, type JoinPlan, type Register, registersOf } from "./join-plan.js";

export type Outcome = typeof MATCH | typeof PAUSE | typeof DONE;
/** The registers hold a match. */
export const MATCH = 0;
/** Much work has been done since the last pause: the caller may let others run, or give up. */
export const PAUSE = 1;
export const DONE = 2;

const STEPS_BETWEEN_PAUSES = 1 << 13;

/** Index nested loops over a plan, without recursion, so that it can stop and resume at any point. */
export class Join {
  private readonly steps: readonly Step[];
  /** Where to go on after a match: the last step that binds a wanted register. */
  private readonly resumeAt: number;
  private depth = -1;
  private untilPause = STEPS_BETWEEN_PAUSES;

  /** With `wanted`, matches that differ only in other registers may be left out. */
  constructor(plan: JoinPlan, wanted?: ReadonlySet<Register>) {
    this.steps = plan.steps.map(({ atom, bound }) => new Step(atom, bound));
    this.resumeAt = this.steps.length - 1;
    if (wanted === undefined) return;

    this.resumeAt = this.steps.findLastIndex((step) => step.binds(wanted));
    const used = new Set(wanted);
    for (let depth = this.steps.length - 1; depth >= 0; depth--) {
      this.steps[depth].firstMatchSuffices = !this.steps[depth].binds(used);
      for (const register of registersOf(plan.steps[depth].atom.operands)) used.add(register);
    }
  }

  /** Starts over, with the values that the registers have for the plan's given variables. */
  start(registers: Int32Array): void {
    this.depth = 0;
    if (this.steps.length > 0) this.steps[0].seek(registers);
  }

  advance(registers: Int32Array): Outcome {
    const { steps } = this;
    let { depth } = this;
    if (steps.length === 0) {
      this.depth = -1;
      return depth === 0 ? MATCH : DONE;
    }

    while (depth >= 0) {
      if (--this.untilPause === 0) {
        this.untilPause = STEPS_BETWEEN_PAUSES;
        this.depth = depth;
        return PAUSE;
      }
      if (!steps[depth].next(registers)) {
        depth--;
      } else if (depth + 1 < steps.length) {
        steps[++depth].seek(registers);
      } else {
        this.depth = this.resumeAt;
        return MATCH;
      }
    }
    this.depth = depth;
    return DONE;
  }
}

/** One atom of a join: it moves values between the registers and its cursor's row. */
class Step {
  firstMatchSuffices = false;
  private isFinished = false;
  private readonly cursor: Cursor;
  private readonly row: Int32Array;
  /** Each is a flat list of pairs of a column and a register. */
  private readonly inputs: number[] = [];
  private readonly outputs: number[] = [];
  /** Further columns with the same variable as an output. */
  private readonly repeats: number[] = [];

  constructor({ source, operands }: JoinAtom, bound: Columns) {
    this.cursor = source.cursor(bound);
    this.row = new Int32Array(operands.length);
    for (const [column, operand] of operands.entries()) {
      if (operand >= 0) this.row[column] = operand;
      else if (hasColumn(bound, column)) this.inputs.push(column, ~operand);
      else if (operands.indexOf(operand) === column) this.outputs.push(column, ~operand);
      else this.repeats.push(column, ~operand);
    }
  }

  binds(registers: ReadonlySet<Register>): boolean {
    return this.outputs.some((value, at) => at % 2 === 1 && registers.has(value));
  }

  seek(registers: Int32Array): void {
    const { inputs, row } = this;
    for (let at = 0; at < inputs.length; at += 2) row[inputs[at]] = registers[inputs[at + 1]];
    this.cursor.seek(row);
    this.isFinished = false;
  }

  next(registers: Int32Array): boolean {
    if (this.isFinished) return false;
    const { outputs, row } = this;
    while (this.cursor.next(row)) {
      for (let at = 0; at < outputs.length; at += 2) registers[outputs[at + 1]] = row[outputs[at]];
      if (this.repeats.length > 0 && !this.repeatsAgree(registers)) continue;
      this.isFinished = this.firstMatchSuffices || outputs.length === 0;
      return true;
    }
    return false;
  }

  private repeatsAgree(registers: Int32Array): boolean {
    const { repeats, row } = this;
    for (let at = 0; at < repeats.length; at += 2) {
      if (row[repeats[at]] !== registers[repeats[at + 1]]) return false;
    }
    return true;
  }
}
