/** A first-in, first-out queue that holds an item once at most. */
export class Worklist<Item> {
  private readonly members = new Set<Item>();
  private front: Item[] = [];
  private back: Item[] = [];

  add(item: Item): void {
    if (this.members.has(item)) return;
    this.members.add(item);
    this.back.push(item);
  }

  take(): Item | undefined {
    if (this.front.length === 0 && this.back.length > 0) [this.front, this.back] = [this.back.reverse(), this.front];
    const item = this.front.pop();
    if (item !== undefined) this.members.delete(item);
    return item;
  }
}
