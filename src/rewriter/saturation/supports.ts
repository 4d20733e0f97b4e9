import { append } from "../../support/collections.js";
import type { ClassId, Condition, Support, UnaryTheory } from "./unary-theory.js";

/** Up to this many supports are searched one by one. */
const SCANNED = 8;

/** The conditions under which one thing holds, indexed to tell quickly whether another adds anything. */
export class Supports {
  all: Support[] = [];
  /** By one of the condition's classes. */
  private index: Map<ClassId, Support[]> | undefined;

  /** Whether some support's condition follows from `classes`. */
  covers(classes: Condition, theory: UnaryTheory): boolean {
    const follows = ({ condition }: Support) => condition.every((name) => theory.implies(classes, name));
    const { index } = this;
    if (index === undefined) return this.all.some(follows);

    for (const member of classes) {
      const implied = theory.implied(member);
      for (const name of implied.size < index.size ? implied.keys() : index.keys()) {
        if (implied.has(name) && index.get(name)?.some(follows)) return true;
      }
    }
    return false;
  }

  add(support: Support): void {
    if (support.condition.length === 0) {
      this.all = [support];
      this.index = undefined;
      return;
    }
    this.all.push(support);
    if (this.index !== undefined) {
      this.enter(this.index, support);
    } else if (this.all.length > SCANNED) {
      this.index = new Map();
      for (const known of this.all) this.enter(this.index, known);
    }
  }

  /** Under its rarest class, which keeps the lists short. */
  private enter(index: Map<ClassId, Support[]>, support: Support): void {
    const uses = (name: ClassId) => index.get(name)?.length ?? 0;
    const rarest = support.condition.reduce((best, name) => (uses(name) < uses(best) ? name : best));
    append(index, rarest, support);
  }
}

/** Visits each way to choose one support from every list, until `visit` returns false. */
export function forEachChoice(
  choices: readonly (readonly Support[])[],
  visit: (chosen: readonly Support[]) => boolean,
): void {
  const choose = (chosen: readonly Support[]): boolean =>
    chosen.length === choices.length
      ? visit(chosen)
      : choices[chosen.length].every((support) => choose([...chosen, support]));
  if (choices.every((supports) => supports.length > 0)) choose([]);
}
