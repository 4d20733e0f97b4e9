/** A bitset is made only where it takes at most this many bits for each value that goes into it or is looked up. */
const MAX_BITS_PER_VALUE = 128;

/** The values of a column, as one bit for each number from the least to the greatest. */
export class Bitset {
  private constructor(
    private readonly least: number,
    private readonly words: Int32Array,
  ) {}

  /** Undefined if the values lie too far apart, for their number and that of the `probes` to come. There must be a row. */
  static ofColumn(cells: Int32Array, arity: number, column: number, probes = 0): Bitset | undefined {
    const [least, greatest] = extentOf(cells, arity, column);
    const span = greatest - least;
    if (span > (cells.length / arity + probes) * MAX_BITS_PER_VALUE) return undefined;
    const words = new Int32Array((span >> 5) + 1);
    setBits(words, least, cells, arity, column);
    return new Bitset(least, words);
  }

  has(value: number): boolean {
    const bit = value - this.least;
    const word = bit >>> 5;
    return word < this.words.length && (this.words[word] & (1 << bit)) !== 0;
  }

  /** Copies the rows that have one of the values in a column, and returns the cells that they take. */
  copyRowsWithin(cells: Int32Array, arity: number, column: number, to: Int32Array): number {
    let length = 0;
    for (let at = 0; at < cells.length; at += arity) {
      for (let cell = 0; cell < arity; cell++) to[length + cell] = cells[at + cell];
      length += this.has(cells[at + column]) ? arity : 0;
    }
    return length;
  }

  /** In order. */
  values(): Int32Array {
    const values = new Int32Array(countBits(this.words));
    listBits(this.words, this.least, values);
    return values;
  }
}

/** The ends of a column's range. There must be a row. */
export function extentOf(cells: Int32Array, arity: number, column: number): [least: number, greatest: number] {
  let least = cells[column];
  let greatest = least;
  for (let at = column; at < cells.length; at += arity) {
    least = Math.min(least, cells[at]);
    greatest = Math.max(greatest, cells[at]);
  }
  return [least, greatest];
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
