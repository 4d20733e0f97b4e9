/** The value under `key`, made and stored first if there is none. */
export function getOrCreate<Key, Value>(
  map: Pick<Map<Key, Value>, "get"> & { set(key: Key, value: Value): unknown },
  key: Key,
  create: () => Value,
): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = create();
    map.set(key, value);
  }
  return value;
}

export function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  getOrCreate(map, key, () => []).push(value);
}

/** The starts and all that `successors` leads to from them, in breadth-first order. */
export function reachable<Node>(starts: Iterable<Node>, successors: (node: Node) => Iterable<Node>): Set<Node> {
  const reached = new Set(starts);
  for (const node of reached) {
    for (const successor of successors(node)) reached.add(successor);
  }
  return reached;
}

export function unique<Item>(items: Iterable<Item>): Item[] {
  return [...new Set(items)];
}

/** The numbers 0 to `length` - 1. */
export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** The items in order, `size` at a time. */
export function slices<Item>(items: readonly Item[], size: number): Item[][] {
  return range(Math.ceil(items.length / size)).map((index) => items.slice(index * size, (index + 1) * size));
}
