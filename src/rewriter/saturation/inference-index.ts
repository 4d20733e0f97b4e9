import { append, getOrCreate } from "../../support/collections.js";
import type { Inference, Literal } from "./calculus.js";

/** Inferences by pairs of premises, so that a new literal meets only those that have a chance to fire. */
export class InferenceIndex {
  /** By each premise, and then by another one; by the same one if it is alone. */
  private readonly byPremises = new Map<Literal, Map<Literal, Inference[]>>();

  add(inference: Inference): void {
    const { premises } = inference;
    for (const [position, premise] of premises.entries()) {
      const byOther = getOrCreate(this.byPremises, premise, () => new Map<Literal, Inference[]>());
      append(byOther, premises[(position + 1) % premises.length], inference);
    }
  }

  /** Those with `literal` for a premise, and with another premise, if they have one, among `known`. */
  candidates(literal: Literal, known: ReadonlyMap<Literal, unknown>): Inference[] {
    const byOther = this.byPremises.get(literal);
    if (byOther === undefined) return [];
    const found: Inference[] = [];
    for (const other of byOther.size < known.size ? byOther.keys() : known.keys()) {
      const inferences = known.has(other) ? byOther.get(other) : undefined;
      for (const inference of inferences ?? []) found.push(inference);
    }
    return found;
  }
}
