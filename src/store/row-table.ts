import { compareRows, copyRow } from "./sort-rows.js";

/** Numbers distinct rows from 0, in order of arrival: an open-addressing hash table over one typed array. */
export class RowTable {
  size = 0;
  private rows: Int32Array;
  /** A row's number plus 1, or 0 where free. At most half are in use. */
  private slots = new Int32Array(16);

  constructor(readonly width: number) {
    this.rows = new Int32Array(8 * width);
  }

  get bytes(): number {
    return this.rows.byteLength + this.slots.byteLength;
  }

  /** The row's number, or -1. */
  find(row: Int32Array): number {
    return this.slots[this.slotOf(row, 0)] - 1;
  }

  /** The row's number, which is `size` - 1 afterwards if the row is new. */
  add(row: Int32Array): number {
    const slot = this.slotOf(row, 0);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    copyRow(row, 0, this.rows, this.size * this.width, this.width);
    this.slots[slot] = ++this.size;
    if (this.size * 2 === this.slots.length) this.grow();
    return this.size - 1;
  }

  addIfNew(row: Int32Array): boolean {
    const { size } = this;
    return this.add(row) === size;
  }

  cell(number: number, column: number): number {
    return this.rows[number * this.width + column];
  }

  private slotOf(cells: Int32Array, at: number): number {
    const { slots, rows, width } = this;
    let hash = 0;
    for (let column = 0; column < width; column++) {
      hash = Math.imul(hash ^ cells[at + column], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const mask = slots.length - 1;
    let slot = hash & mask;
    while (slots[slot] !== 0 && compareRows(rows, (slots[slot] - 1) * width, cells, at, width) !== 0) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private grow(): void {
    const rows = new Int32Array(this.rows.length * 2);
    rows.set(this.rows);
    this.rows = rows;
    this.slots = new Int32Array(this.slots.length * 2);
    for (let number = 0; number < this.size; number++) this.slots[this.slotOf(rows, number * this.width)] = number + 1;
  }
}
