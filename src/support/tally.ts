/** Counts the items of a sequence as someone else goes through it. */
export class Tally {
  total = 0;

  *count<Item>(items: Iterable<Item>): Iterable<Item> {
    for (const item of items) {
      if (item !== undefined) this.total++;
      yield item;
    }
  }

  async *countBatches<Item>(batches: AsyncIterable<readonly Item[]>): AsyncIterable<readonly Item[]> {
    for await (const batch of batches) {
      this.total += batch.length;
      yield batch;
    }
  }
}
