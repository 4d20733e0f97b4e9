/** Gives dense numbers, from 0, to items in the order in which they are first met. */
export class Numbering<Item> {
  readonly items: Item[] = [];
  private readonly numbers = new Map<Item, number>();

  of(item: Item): number {
    let number = this.numbers.get(item);
    if (number === undefined) {
      number = this.items.push(item) - 1;
      this.numbers.set(item, number);
    }
    return number;
  }

  find(item: Item): number | undefined {
    return this.numbers.get(item);
  }
}
