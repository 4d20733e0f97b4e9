/** Counts the items of a sequence as someone else goes through it. */
export class Tally {
  total = 0;

  *count<Item>(items: Iterable<Item>): Iterable<Item> {
    for (const item of items) {
      if (item !== undefined) this.total++;
      yield item;
    }
  }
}
