type Undo = (target: never, first: never, second: never) => void;

/** An entry is a function and its three arguments. Closures would take several times the memory. */
const ENTRY_LENGTH = 4;

/** Records how to undo each change, so that a search can return to any earlier state. */
export class Trail {
  private readonly entries: unknown[] = [];
  /** Until there is a state to return to, nothing is recorded. */
  private isRecording = false;

  get length(): number {
    return this.entries.length / ENTRY_LENGTH;
  }

  /** A position that `undoTo` can return to. */
  mark(): number {
    this.isRecording = true;
    return this.entries.length;
  }

  record<Target, First, Second>(
    undo: (target: Target, first: First, second: Second) => void,
    target: Target,
    first: First,
    second: Second,
  ): void {
    if (this.isRecording) this.entries.push(second, first, target, undo);
  }

  undoTo(mark: number): void {
    const take = () => this.entries.pop() as never;
    while (this.entries.length > mark) {
      const undo: Undo = take();
      undo(take(), take(), take());
    }
  }

  /** Sets a key that the map does not have. */
  set<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): void {
    map.set(key, value);
    this.record(deleteKey, map, key, undefined);
  }

  push<Item>(list: Item[], item: Item): void {
    list.push(item);
    this.record(dropLast, list, undefined, undefined);
  }

  assign<Target, Field extends keyof Target>(target: Target, field: Field, value: Target[Field]): void {
    this.record(setField, target, field, target[field]);
    target[field] = value;
  }
}

function deleteKey<Key>(map: Map<Key, unknown>, key: Key): void {
  map.delete(key);
}

function dropLast(list: unknown[]): void {
  list.pop();
}

function setField<Target, Field extends keyof Target>(target: Target, field: Field, value: Target[Field]): void {
  target[field] = value;
}

/** A queue whose changes go on a trail. */
export class TrailedQueue<Item> {
  items: Item[] | undefined;
  taken = 0;

  get first(): Item | undefined {
    return this.items?.[this.taken];
  }

  get last(): Item | undefined {
    return this.first === undefined ? undefined : this.items?.at(-1);
  }

  push(trail: Trail, item: Item): void {
    if (this.items === undefined) trail.assign<TrailedQueue<Item>, "items">(this, "items", [item]);
    else trail.push(this.items, item);
  }

  drop(trail: Trail): void {
    trail.assign(this, "taken", this.taken + 1);
  }
}
