import type { MATCH, PAUSE } from "../../engine/datalog/join.js";
import type { Register } from "../../engine/datalog/join-plan.js";
import { NO_TERM } from "../../rdf/quad-sink.js";

export type Registers = ReadonlySet<Register>;
export const NO_REGISTERS: Registers = new Set();

/** At each MATCH the registers hold a solution. */
export type Matches = Generator<typeof MATCH | typeof PAUSE, void, void>;

/** Work on the way to solutions. */
export type Work<Result> = Generator<typeof PAUSE, Result, void>;

/**
 * Gives those solutions of its pattern that are compatible with what is bound on entry, each merged with that. However
 * it ends, it leaves the registers as it found them. It never runs twice at once, so it may keep its cursors.
 */
export type Operator = (registers: Int32Array) => Matches;

/** An operation, ready to run. */
export interface Plan {
  readonly run: Operator;
  /** Bound in every solution. */
  readonly certain: Registers;
  /** Bound in some solution, perhaps. */
  readonly possible: Registers;
  /** The solutions expected when the given registers are bound on entry. */
  readonly estimate: (given: Registers) => number;
  /** The same plan with a test applied further in, if it can be. The test reads only `certain` registers. */
  readonly absorb?: (test: Test) => Plan | undefined;
}

/** A condition whose value depends on its registers alone. */
export interface Test {
  readonly registers: Registers;
  readonly passes: (registers: Int32Array) => boolean;
  /** Whether it is quick enough to run thousands of times between two pauses. */
  readonly isQuick: boolean;
}

export function unionOf<Item>(sets: Iterable<Iterable<Item>>): Set<Item> {
  const all = new Set<Item>();
  for (const set of sets) {
    for (const item of set) all.add(item);
  }
  return all;
}

export function within<Item>(items: Iterable<Item>, set: ReadonlySet<Item>): Item[] {
  return [...items].filter((item) => set.has(item));
}

export function outside<Item>(items: Iterable<Item>, set: ReadonlySet<Item>): Item[] {
  return [...items].filter((item) => !set.has(item));
}

export function covers<Item>(set: ReadonlySet<Item>, items: Iterable<Item>): boolean {
  return outside(items, set).length === 0;
}

/** Copies the values of some registers into a row, from `offset` on. */
export function gather(registers: Int32Array, from: readonly Register[], row: Int32Array, offset = 0): Int32Array {
  for (let at = 0; at < from.length; at++) row[offset + at] = registers[from[at]];
  return row;
}

export function scatter(row: ArrayLike<number>, into: readonly Register[], registers: Int32Array): void {
  for (let at = 0; at < into.length; at++) registers[into[at]] = row[at];
}

export function unbind(registers: Int32Array, which: readonly Register[]): void {
  for (let at = 0; at < which.length; at++) registers[which[at]] = NO_TERM;
}
