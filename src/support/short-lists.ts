/** For the lists that are kept for each axiom, rule or predicate. A large ontology has millions of them. */
import { getOrCreate } from "./collections.js";
import { watchMemory } from "./memory.js";

const NO_ITEMS: readonly never[] = [];

/** A copy with no spare room. An array from `push`, `filter`, `flatMap` or a spread has room for 16 more items. */
export function fitted<Item>(items: readonly Item[]): readonly Item[] {
  return items.length === 0 ? NO_ITEMS : items.slice();
}

/** Each item once under each of its keys. Most keys have one item, and a list that starts with it has no spare room. */
export function indexBy<Item, Key>(
  items: readonly Item[],
  keysOf: (item: Item) => Iterable<Key>,
): ReadonlyMap<Key, readonly Item[]> {
  const index = new Map<Key, Item[]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      watchMemory();
      const listed = getOrCreate(index, key, () => [item]);
      if (listed.at(-1) !== item) listed.push(item);
    }
  }
  return index;
}

interface Prefix<Item> {
  list?: readonly Item[];
  longer?: Map<Item, Prefix<Item>>;
}

/** Gives one array for all lists with the same items. */
export class SharedLists<Item> {
  private readonly empty: Prefix<Item> = {};

  of(items: readonly Item[]): readonly Item[] {
    let prefix = this.empty;
    for (const item of items) {
      prefix.longer ??= new Map();
      prefix = getOrCreate(prefix.longer, item, () => ({}));
    }
    return (prefix.list ??= fitted(items));
  }
}
