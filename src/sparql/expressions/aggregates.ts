/** The set functions of section 18.5.1. COUNT and SAMPLE pass over errors; for the others, one error is the result. */
import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { add, divide } from "../../rdf/xsd/numeric.js";
import { checkLength } from "../../rdf/xsd/string-functions.js";
import type { Numeric } from "../../rdf/xsd/value.js";
import type { Aggregate } from "../algebra.js";
import { compileOperand, compileValue } from "./compile-expression.js";
import { type ExpressionContext, ExpressionState } from "./context.js";
import {
  fromInteger,
  fromNumber,
  fromText,
  lexicalFormOf,
  MAX_TEXT_LENGTH,
  numberOf,
  type Operand,
} from "./operand.js";
import { compareSortKeys, type SortKey, sortKey } from "./order.js";
import { PairSet } from "./pair-set.js";

export interface Aggregator {
  /** Groups are numbered from 0. */
  add(group: number, registers: Int32Array): void;
  /** `NO_TERM` for an error. The group may be empty. */
  result(group: number): TermId;
  /** An estimate of the memory held. */
  readonly bytes: number;
}

/** A set function as a fold over a group's operands. An undefined state or result is an error. */
interface Fold<State> {
  readonly empty: State;
  step(state: State, operand: Operand): State | undefined;
  finish(state: State): Operand | undefined;
  bytes(state: State): number;
}

const BYTES_PER_SLOT = 16;
const BYTES_PER_STATE = 96;

/** COUNT(DISTINCT *) counts every solution that it is given: the caller removes the duplicates. */
export function compileAggregate(aggregate: Aggregate, context: ExpressionContext): Aggregator {
  const { name, expression, separator = " " } = aggregate;
  if (expression === undefined) return counter(() => true, context);
  if (name === "sample") return sampler(compileValue(expression, context));

  const foldOver = (evaluate: (registers: Int32Array) => Operand | undefined): Aggregator => {
    switch (name) {
      case "count":
        return counter((registers) => evaluate(registers) !== undefined, context);
      case "sum":
      case "avg":
        return folder(total(name), evaluate, context);
      case "min":
      case "max":
        return folder(extreme(name === "min" ? -1 : 1), evaluate, context);
      case "group_concat":
        return folder(concatenation(separator), evaluate, context);
    }
  };
  const needsIds = name === "count" ? aggregate.distinct || expression.kind === "variable" : aggregate.distinct;
  if (!needsIds) return foldOver(compileOperand(expression, context));

  // The inner aggregator reads the value's id from a register of its own.
  const state = ExpressionState.of(context);
  const inner =
    name === "count" ? counter((ids) => ids[0] !== NO_TERM, context) : foldOver((ids) => state.operand(ids[0]));
  return overIds(compileValue(expression, context), inner, aggregate.distinct ? new PairSet() : undefined);
}

function overIds(
  evaluate: (registers: Int32Array) => TermId,
  inner: Aggregator,
  seen: PairSet | undefined,
): Aggregator {
  const value = new Int32Array(1);
  return {
    add(group, registers) {
      value[0] = evaluate(registers);
      if (seen === undefined || value[0] === NO_TERM || seen.add(group, value[0])) inner.add(group, value);
    },
    result: (group) => inner.result(group),
    get bytes() {
      return inner.bytes + (seen?.bytes ?? 0);
    },
  };
}

function counter(counts: (registers: Int32Array) => boolean, { terms }: ExpressionContext): Aggregator {
  const totals: number[] = [];
  return {
    add(group, registers) {
      while (totals.length <= group) totals.push(0);
      if (counts(registers)) totals[group]++;
    },
    result: (group) => terms.id(fromInteger(totals.at(group) ?? 0).term),
    get bytes() {
      return totals.length * BYTES_PER_SLOT;
    },
  };
}

function sampler(evaluate: (registers: Int32Array) => TermId): Aggregator {
  const samples: TermId[] = [];
  return {
    add(group, registers) {
      while (samples.length <= group) samples.push(NO_TERM);
      if (samples[group] === NO_TERM) samples[group] = evaluate(registers);
    },
    result: (group) => samples.at(group) ?? NO_TERM,
    get bytes() {
      return samples.length * BYTES_PER_SLOT;
    },
  };
}

function folder<State>(
  fold: Fold<State>,
  evaluate: (registers: Int32Array) => Operand | undefined,
  { terms }: ExpressionContext,
): Aggregator {
  const states: (State | undefined)[] = [];
  let heldBytes = 0;
  return {
    add(group, registers) {
      while (states.length <= group) states.push(fold.empty);
      const before = states[group];
      if (before === undefined) return;
      const operand = evaluate(registers);
      const after = operand && fold.step(before, operand);
      heldBytes += (after === undefined ? 0 : fold.bytes(after)) - fold.bytes(before);
      states[group] = after;
    },
    result(group) {
      const state = group < states.length ? states[group] : fold.empty;
      const operand = state === undefined ? undefined : fold.finish(state);
      return operand === undefined ? NO_TERM : terms.id(operand.term);
    },
    get bytes() {
      return states.length * BYTES_PER_STATE + heldBytes;
    },
  };
}

function total(name: "sum" | "avg"): Fold<{ readonly sum: Numeric; readonly count: number }> {
  return {
    empty: { sum: { kind: "integer", value: 0n }, count: 0 },
    step({ sum, count }, operand) {
      const number = numberOf(operand);
      return number && { sum: add(sum, number), count: count + 1 };
    },
    finish: ({ sum, count }) =>
      fromNumber(name === "sum" || count === 0 ? sum : divide(sum, { kind: "integer", value: BigInt(count) })),
    bytes: () => 0,
  };
}

function extreme(direction: -1 | 1): Fold<{ readonly best?: Operand; readonly key: SortKey }> {
  return {
    empty: { key: sortKey(undefined) },
    step(state, operand) {
      const key = sortKey(operand.term);
      return state.best === undefined || compareSortKeys(key, state.key) * direction > 0
        ? { best: operand, key }
        : state;
    },
    finish: ({ best }) => best,
    bytes: ({ best, key }) => (best === undefined ? 0 : BYTES_PER_STATE + 4 * key.text.length),
  };
}

function concatenation(separator: string): Fold<{ readonly text: string; readonly count: number }> {
  return {
    empty: { text: "", count: 0 },
    step({ text, count }, operand) {
      const part = lexicalFormOf(operand);
      if (part === undefined) return undefined;
      const joined = count === 0 ? part : text + separator + part;
      checkLength(joined.length, MAX_TEXT_LENGTH);
      return { text: joined, count: count + 1 };
    },
    finish: ({ text }) => fromText(text),
    // Until it is read, a concatenation is a tree with nodes for each part.
    bytes: ({ text, count }) => 2 * text.length + count * BYTES_PER_STATE,
  };
}
