import { append, unique } from "../../support/collections.js";
import type { Role } from "./role.js";

/** Axioms by the roles that they mention, so that a question about a few roles need not go through all. */
export class ByRole<Item> {
  private readonly positions = new Map<Role, number[]>();

  constructor(
    private readonly items: readonly Item[],
    rolesOf: (item: Item) => readonly Role[],
  ) {
    for (const [position, item] of items.entries()) {
      for (const role of rolesOf(item)) append(this.positions, role, position);
    }
  }

  /** Those that mention any of the roles, in their given order. */
  mentioning(roles: Iterable<Role>): Item[] {
    const positions = unique([...roles].flatMap((role) => this.positions.get(role) ?? []));
    return positions.sort((a, b) => a - b).map((position) => this.items[position]);
  }
}
