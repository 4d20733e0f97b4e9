/** Records how to undo each change, so that a search can return to any earlier state. */
export class Trail {
  private readonly undos: (() => void)[] = [];
  /** Until there is a state to return to, nothing is recorded. */
  private isRecording = false;

  get length(): number {
    return this.undos.length;
  }

  /** A position that `undoTo` can return to. */
  mark(): number {
    this.isRecording = true;
    return this.undos.length;
  }

  record(undo: () => void): void {
    if (this.isRecording) this.undos.push(undo);
  }

  undoTo(mark: number): void {
    while (this.undos.length > mark) this.undos.pop()?.();
  }

  /** Sets a key that the map does not have. */
  set<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): void {
    map.set(key, value);
    this.record(() => map.delete(key));
  }

  push<Item>(list: Item[], item: Item): void {
    list.push(item);
    this.record(() => list.pop());
  }

  assign<Target, Field extends keyof Target>(target: Target, field: Field, value: Target[Field]): void {
    const old = target[field];
    target[field] = value;
    this.record(() => (target[field] = old));
  }
}

/** A queue whose changes go on a trail. */
export class TrailedQueue<Item> {
  readonly items: Item[] = [];
  taken = 0;

  get first(): Item | undefined {
    return this.items[this.taken];
  }

  push(trail: Trail, item: Item): void {
    trail.push(this.items, item);
  }

  drop(trail: Trail): void {
    trail.assign(this, "taken", this.taken + 1);
  }
}
