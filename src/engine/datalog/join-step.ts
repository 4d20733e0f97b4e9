import { type Columns, type Cursor, hasColumn } from "../../store/source.js";
import type { JoinAtom } from "./join-plan.js";

/** Gives values to some registers, in one way after another. */
export interface Step {
  /** Starts over, with the values that earlier steps have given. */
  seek(registers: Int32Array): void;
  next(registers: Int32Array): boolean;
}

/** One atom of a join: it moves values between the registers and its cursor's row. */
export class AtomStep implements Step {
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

  seek(registers: Int32Array): void {
    const { inputs, row } = this;
    for (let at = 0; at < inputs.length; at += 2) row[inputs[at]] = registers[inputs[at + 1]];
    this.cursor.seek(row);
  }

  next(registers: Int32Array): boolean {
    const { outputs, row } = this;
    while (this.cursor.next(row)) {
      for (let at = 0; at < outputs.length; at += 2) registers[outputs[at + 1]] = row[outputs[at]];
      if (this.repeats.length === 0 || this.repeatsAgree(registers)) return true;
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
