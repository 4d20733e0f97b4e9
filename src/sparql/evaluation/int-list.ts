/** A growing list of 32-bit integers. */
export class IntList {
  length = 0;
  /** Replaced when the list grows. */
  items = new Int32Array(16);

  get bytes(): number {
    return this.items.byteLength;
  }

  push(item: number): void {
    if (this.length === this.items.length) {
      const items = new Int32Array(this.length * 2);
      items.set(this.items);
      this.items = items;
    }
    this.items[this.length++] = item;
  }
}
