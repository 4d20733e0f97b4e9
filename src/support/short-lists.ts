/** For the lists that are kept for each axiom, rule or predicate. A large ontology has millions of them. */
import { getOrCreate } from "./collections.js";

const NO_ITEMS: readonly never[] = [];

/** A copy with no spare room. An array from `push`, `filter`, `flatMap` or a spread has room for 16 more items. */
export function fitted<Item>(items: readonly Item[]): readonly Item[] {
  return items.length === 0 ? NO_ITEMS : items.slice();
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
