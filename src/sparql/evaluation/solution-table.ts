import { MATCH, PAUSE } from "../../engine/datalog/join.js";
import type { Register } from "../../engine/datalog/join-plan.js";
import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { RowTable } from "../../store/row-table.js";
import { range } from "../../support/collections.js";
import { ByGiven } from "./by-given.js";
import { IntList } from "./int-list.js";
import type { Meter } from "./meter.js";
import { type Matches, unbind } from "./plan.js";

const END = -1;

/** Solutions kept for hash joins. They lie in numbered parts, and a join sees one part. */
export class SolutionTable {
  /** Each row is its part, then a term or `NO_TERM` for each column. */
  private readonly cells = new IntList();
  private readonly width: number;
  private readonly indexes: ByGiven<Index>;

  constructor(
    private readonly columns: readonly Register[],
    private readonly meter: Meter,
  ) {
    this.width = columns.length + 1;
    this.indexes = new ByGiven(columns, (given) => new Index(columns, given));
    meter.hold(this);
  }

  get bytes(): number {
    let { bytes } = this.cells;
    for (const index of this.indexes.values()) bytes += index.bytes;
    return bytes;
  }

  add(part: number, row: ArrayLike<TermId>): void {
    this.cells.push(part);
    for (let column = 0; column < row.length; column++) this.cells.push(row[column]);
  }

  /** The compatible rows. With `counts`, only those that share with the registers a variable which counts. */
  *join(part: number, registers: Int32Array, counts?: (register: Register) => boolean): Matches {
    const { cells, width, meter } = this;
    const index = this.indexes.at(registers);
    while (index.size * width < cells.length) {
      index.add(cells.items, index.size * width);
      if (meter.step()) yield PAUSE;
    }

    const { shapes, keyRegisters, freeRegisters, freeCells } = index;
    try {
      for (let shape = 0; shape < shapes.size; shape++) {
        if (meter.step()) yield PAUSE;
        if (counts && !keyRegisters.some((register, at) => shapes.cell(shape, at) === 1 && counts(register))) continue;
        for (let row = index.first(part, shape, registers); row !== END; row = index.next.items[row]) {
          for (let at = 0; at < freeCells.length; at++) {
            registers[freeRegisters[at]] = cells.items[row * width + freeCells[at]];
          }
          yield MATCH;
          if (meter.step()) yield PAUSE;
        }
      }
    } finally {
      unbind(registers, freeRegisters);
    }
  }
}

/** Chains the rows that agree in some columns, in order of arrival. */
class Index {
  readonly keyRegisters: readonly Register[];
  readonly freeRegisters: readonly Register[];
  readonly freeCells: readonly number[];
  /** The ways in which rows bind (1) or do not bind (0) the key's columns. A probe tries each. */
  readonly shapes: RowTable;
  readonly next = new IntList();
  private readonly keyCells: readonly number[];
  private readonly keys: RowTable;
  private readonly firsts = new IntList();
  private readonly lasts = new IntList();
  private readonly key: Int32Array;
  private readonly shape: Int32Array;

  constructor(columns: readonly Register[], given: ReadonlySet<Register>) {
    const cellsOf = (isKey: boolean) =>
      range(columns.length)
        .filter((column) => given.has(columns[column]) === isKey)
        .map((column) => column + 1);
    this.keyCells = cellsOf(true);
    this.freeCells = cellsOf(false);
    this.keyRegisters = this.keyCells.map((cell) => columns[cell - 1]);
    this.freeRegisters = this.freeCells.map((cell) => columns[cell - 1]);
    this.shape = new Int32Array(given.size);
    this.shapes = new RowTable(given.size);
    this.key = new Int32Array(given.size + 1);
    this.keys = new RowTable(given.size + 1);
  }

  get size(): number {
    return this.next.length;
  }

  get bytes(): number {
    return this.keys.bytes + this.shapes.bytes + this.next.bytes + this.firsts.bytes + this.lasts.bytes;
  }

  add(cells: Int32Array, start: number): void {
    const { key, shape, keyCells, firsts, lasts, next, size: row } = this;
    key[0] = cells[start];
    for (let at = 0; at < keyCells.length; at++) {
      key[at + 1] = cells[start + keyCells[at]];
      shape[at] = key[at + 1] === NO_TERM ? 0 : 1;
    }
    this.shapes.add(shape);
    next.push(END);
    const chain = this.keys.add(key);
    if (chain === firsts.length) {
      firsts.push(row);
      lasts.push(row);
    } else {
      next.items[lasts.items[chain]] = row;
      lasts.items[chain] = row;
    }
  }

  first(part: number, shape: number, registers: Int32Array): number {
    const { key, keyRegisters, shapes } = this;
    key[0] = part;
    for (let at = 0; at < keyRegisters.length; at++) {
      key[at + 1] = shapes.cell(shape, at) === 1 ? registers[keyRegisters[at]] : NO_TERM;
    }
    const chain = this.keys.find(key);
    return chain < 0 ? END : this.firsts.items[chain];
  }
}
