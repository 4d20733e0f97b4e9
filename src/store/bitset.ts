/** A bitset is made only where it takes at most this many bits for each value that goes into it. */
const MAX_BITS_PER_VALUE = 128;

/** The values of a column, as one bit for each number from the least to the greatest. */
export class Bitset {
  private constructor(
    private readonly least: number,
    private readonly words: Int32Array,
  ) {}

  /** Undefined if the values lie too far apart. There must be a row. */
  static ofColumn(cells: Int32Array, arity: number, column: number): Bitset | undefined {
    const { least, span } = extentOf(cells, arity, column);
    if (span > (cells.length / arity) * MAX_BITS_PER_VALUE) return undefined;
    const words = new Int32Array((span >> 5) + 1);
    setBits(words, least, cells, arity, column);
    return new Bitset(least, words);
  }

  has(value: number): boolean {
    const bit = value - this.least;
    const word = bit >>> 5;
    return word < this.words.length && (this.words[word] & (1 << bit)) !== 0;
  }

  /** In order. */
  values(): Int32Array {
    const values = new Int32Array(countBits(this.words));
    listBits(this.words, this.least, values);
    return values;
  }
}

/** A column's least value, and how far its greatest lies above that. There must be a row. */
export function extentOf(cells: Int32Array, arity: number, column: number): { least: number; span: number } {
  const extent = { least: cells[column], span: 0 };
  for (let at = column; at < cells.length; at += arity) {
    const above = cells[at] - extent.least;
    extent.span = Math.max(extent.span, above, extent.span - above);
    extent.least = Math.min(extent.least, cells[at]);
  }
  return extent;
}

function setBits(words: Int32Array, least: number, cells: Int32Array, arity: number, column: number): void {
  for (let at = column; at < cells.length; at += arity) {
    const bit = cells[at] - least;
    words[bit >> 5] |= 1 << bit;
  }
}

function countBits(words: Int32Array): number {
  let count = 0;
  for (let word = 0; word < words.length; word++) {
    for (let rest = words[word]; rest !== 0; rest &= (rest - 1) | 0) count++;
  }
  return count;
}

function listBits(words: Int32Array, least: number, values: Int32Array): void {
  let count = 0;
  for (let word = 0; word < words.length; word++) {
    for (let rest = words[word]; rest !== 0; rest &= (rest - 1) | 0) {
      values[count++] = least + word * 32 + 31 - Math.clz32(rest & (~rest + 1));
    }
  }
}
