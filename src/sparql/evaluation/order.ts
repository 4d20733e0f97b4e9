import { MATCH, PAUSE } from "../../engine/datalog/join.js";
import type { Register } from "../../engine/datalog/join-plan.js";
import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { RowTable } from "../../store/row-table.js";
import { compareSortKeys, type SortKey, sortKey } from "../expressions/order.js";
import type { QueryTerms } from "../query-terms.js";
import { IntList } from "./int-list.js";
import type { Meter } from "./meter.js";
import { gather, type Plan, scatter, type Work } from "./plan.js";
import type { Scope } from "./scope.js";

export interface Criterion {
  readonly value: (registers: Int32Array) => TermId;
  readonly descending: boolean;
}

/** A sort key's objects, without its text. */
const BYTES_PER_KEY = 160;
const LEAST_SURPLUS = 1024;
const MOVES_PER_STEP = 64;

/** The first `limit` solutions in order, with only `columns` bound. Ties keep their order of arrival. */
export function orderBy(
  input: Plan,
  criteria: readonly Criterion[],
  columns: readonly Register[],
  limit: number,
  { terms, meter }: Scope,
): Plan {
  const newBuffer = () => meter.hold(new SortBuffer(criteria, columns.length, terms, meter));
  return {
    certain: input.certain,
    possible: input.possible,
    estimate: input.estimate,
    *run(registers) {
      const onEntry = gather(registers, columns, new Int32Array(columns.length));
      const row = new Int32Array(criteria.length + columns.length);
      let buffer = newBuffer();
      let isTrimmed = false;
      try {
        for (const outcome of input.run(registers)) {
          if (outcome === PAUSE) {
            yield PAUSE;
            continue;
          }
          for (let at = 0; at < criteria.length; at++) row[at] = criteria[at].value(registers);
          if (isTrimmed && !buffer.precedes(row, limit - 1)) continue;
          buffer.add(gather(registers, columns, row, criteria.length));
          if (buffer.size < limit * 2 + LEAST_SURPLUS) continue;

          const full = buffer;
          buffer = newBuffer();
          for (const number of (yield* full.order()).subarray(0, limit)) {
            buffer.add(full.read(number, row));
            if (meter.step()) yield PAUSE;
          }
          meter.release(full);
          isTrimmed = true;
        }

        const solution = row.subarray(criteria.length);
        for (const number of (yield* buffer.order()).subarray(0, limit)) {
          buffer.read(number, row);
          scatter(solution, columns, registers);
          yield MATCH;
          if (meter.step()) yield PAUSE;
        }
      } finally {
        scatter(onEntry, columns, registers);
        meter.release(buffer);
      }
    },
  };
}

/** Rows that start with a term for each criterion. Each distinct one of those terms is decoded once. */
class SortBuffer {
  size = 0;
  private readonly width: number;
  /** The terms to sort by are replaced by their numbers in `keyTerms`. */
  private readonly cells = new IntList();
  private readonly keyTerms = new RowTable(1);
  private readonly keys: SortKey[] = [];
  private readonly cell = new Int32Array(1);
  private keyBytes = 0;

  constructor(
    private readonly criteria: readonly Criterion[],
    columns: number,
    private readonly terms: QueryTerms,
    private readonly meter: Meter,
  ) {
    this.width = criteria.length + columns;
  }

  /** Sorting takes two more integers for each row. */
  get bytes(): number {
    return this.cells.bytes + this.keyTerms.bytes + this.keyBytes + this.size * 2 * Int32Array.BYTES_PER_ELEMENT;
  }

  add(row: Int32Array): void {
    for (let at = 0; at < row.length; at++)
      this.cells.push(at < this.criteria.length ? this.numberOf(row[at]) : row[at]);
    this.size++;
  }

  read(number: number, row: Int32Array): Int32Array {
    for (let at = 0; at < row.length; at++) {
      const cell = this.cells.items[number * this.width + at];
      row[at] = at < this.criteria.length ? this.keyTerms.cell(cell, 0) : cell;
    }
    return row;
  }

  /** Whether a row that is not in the buffer comes strictly before one that is. */
  precedes(row: Int32Array, number: number): boolean {
    for (let at = 0; at < this.criteria.length; at++) {
      const rival = this.cells.items[number * this.width + at];
      if (this.keyTerms.cell(rival, 0) === row[at]) continue;
      const order = compareSortKeys(sortKey(this.decode(row[at])), this.keys[rival]);
      if (order !== 0) return order < 0 !== this.criteria[at].descending;
    }
    return false;
  }

  /** The rows' numbers in order. The terms are ranked first, so that rows compare as integers. */
  *order(): Work<Int32Array> {
    const { keys, criteria, width, meter } = this;
    const sorted = yield* mergeSort(keys.length, (a, b) => compareSortKeys(keys[a], keys[b]), meter);
    const ranks = new Int32Array(keys.length);
    for (let at = 1; at < sorted.length; at++) {
      const isTied = compareSortKeys(keys[sorted[at - 1]], keys[sorted[at]]) === 0;
      ranks[sorted[at]] = isTied ? ranks[sorted[at - 1]] : at;
      if (at % MOVES_PER_STEP === 0 && meter.step()) yield PAUSE;
    }

    const { items } = this.cells;
    const compareRows = (a: number, b: number) => {
      for (let at = 0; at < criteria.length; at++) {
        const order = ranks[items[a * width + at]] - ranks[items[b * width + at]];
        if (order !== 0) return criteria[at].descending ? -order : order;
      }
      return 0;
    };
    return yield* mergeSort(this.size, compareRows, meter);
  }

  private numberOf(id: TermId): number {
    this.cell[0] = id;
    const number = this.keyTerms.add(this.cell);
    if (number === this.keys.length) {
      const term = this.decode(id);
      this.keys.push(sortKey(term));
      this.keyBytes += BYTES_PER_KEY + 2 * (term?.length ?? 0);
    }
    return number;
  }

  private decode(id: TermId) {
    return id === NO_TERM ? undefined : this.terms.term(id);
  }
}

/** The numbers below `size`, sorted stably and with pauses. */
function* mergeSort(size: number, compare: (a: number, b: number) => number, meter: Meter): Work<Int32Array> {
  let from = new Int32Array(size).map((_, number) => number);
  let to = new Int32Array(size);
  for (let length = 1; length < size; length *= 2) {
    for (let start = 0; start < size; start += 2 * length) {
      const middle = Math.min(start + length, size);
      const end = Math.min(middle + length, size);
      for (let at = start, left = start, right = middle; at < end; at++) {
        const takesLeft = right === end || (left < middle && compare(from[left], from[right]) <= 0);
        to[at] = takesLeft ? from[left++] : from[right++];
        if (at % MOVES_PER_STEP === 0 && meter.step()) yield PAUSE;
      }
    }
    [from, to] = [to, from];
  }
  return from;
}
