/** Both ends are included. */
export type Range = readonly [least: number, most: number];

/** A linear congruential generator of which only the high bits are used: a seed gives the same numbers everywhere. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) >>> 0;
  }

  below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  within([least, most]: Range): number {
    return least + this.below(most - least + 1);
  }

  oneIn(chances: number): boolean {
    return this.below(chances) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** Picks different items, as many as the range says or as there are. */
  sample<T>(items: readonly T[], size: Range): T[] {
    const wanted = Math.min(this.within(size), items.length);
    const picked = new Set<T>();
    while (picked.size < wanted) picked.add(this.pick(items));
    return [...picked];
  }
}
