import { append, getOrCreate } from "../../support/collections.js";

/** Rules by pairs of premises, so that a new literal meets only those that have a chance to fire. */
export class PremiseIndex<Rule> {
  /** By each premise, and then by another one; by the same one if it is alone. */
  private readonly byPremises = new Map<number, Map<number, Rule[]>>();

  add(premises: readonly number[], rule: Rule): void {
    for (const [position, premise] of premises.entries()) {
      const byOther = getOrCreate(this.byPremises, premise, () => new Map<number, Rule[]>());
      append(byOther, premises[(position + 1) % premises.length], rule);
    }
  }

  /** Those with `literal` for a premise, and with another premise, if they have one, among `known`. */
  candidates(literal: number, known: ReadonlyMap<number, unknown>): Rule[] {
    const byOther = this.byPremises.get(literal);
    if (byOther === undefined) return [];
    const found: Rule[] = [];
    for (const other of byOther.size < known.size ? byOther.keys() : known.keys()) {
      const rules = known.has(other) ? byOther.get(other) : undefined;
      for (const rule of rules ?? []) found.push(rule);
    }
    return found;
  }
}
