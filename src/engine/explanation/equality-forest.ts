import type { TermId } from "../../rdf/quad-sink.js";
import { getOrCreate } from "../../support/collections.js";
import { Equalities } from "../datalog/equalities.js";
import { EQUALITY } from "../datalog/predicate.js";
import type { Derivation } from "./derivation.js";

interface Link {
  readonly parent: TermId;
  readonly reason: Derivation;
}

/**
 * The equalities derived so far, with a spanning tree for each class. A link only ever joins two trees, so the path
 * between two terms never changes, and has no link that was derived from their being equal.
 */
export class EqualityForest {
  readonly classes = new Equalities();
  private readonly links = new Map<TermId, Link>();
  private readonly chains = new Map<string, Derivation>();

  /** How many times two classes were merged. */
  get merges(): number {
    return this.links.size;
  }

  areEqual(first: TermId, second: TermId): boolean {
    return this.classes.representative(first) === this.classes.representative(second);
  }

  /** Returns whether the equality is new. */
  add(reason: Derivation): boolean {
    const { classes, links } = this;
    const sizeOf = (term: TermId) => classes.classSize(classes.representative(term));
    const [inSmaller, inLarger] = [...reason.row].sort((a, b) => sizeOf(a) - sizeOf(b));
    if (this.areEqual(inSmaller, inLarger)) return false;
    classes.absorb(classes.representative(inLarger), classes.representative(inSmaller));

    // The smaller tree hangs from the new link, so the links up to its old root turn round.
    let [term, link]: [TermId, Link] = [inSmaller, { parent: inLarger, reason }];
    for (;;) {
      const old = links.get(term);
      links.set(term, link);
      if (old === undefined) return true;
      [term, link] = [old.parent, { parent: term, reason: old.reason }];
    }
  }

  /** Why two different terms of one class are equal. */
  between(first: TermId, second: TermId): Derivation {
    return getOrCreate(this.chains, `${first} ${second}`, () => {
      const [up, down] = [this.toRoot(first), this.toRoot(second)];
      while (up.length > 0 && up.at(-1) === down.at(-1)) {
        up.pop();
        down.pop();
      }
      const premises = [...up, ...down.reverse()];
      if (premises.length === 1) return premises[0];
      return { predicate: EQUALITY, row: Int32Array.of(first, second), premises, equated: [] };
    });
  }

  private toRoot(term: TermId): Derivation[] {
    const reasons: Derivation[] = [];
    for (let link = this.links.get(term); link !== undefined; link = this.links.get(link.parent)) {
      reasons.push(link.reason);
    }
    return reasons;
  }
}
