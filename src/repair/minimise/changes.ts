import type { Axiom } from "../../ontology/model.js";
import { append, reachable, unique } from "../../support/collections.js";
import type { Spellings } from "./spellings.js";
import { isAnnotated } from "./terminology.js";

/** Axioms of the input, and those that take their place. If there are none, the rest of the result entails them. */
export interface Change {
  readonly removed: readonly Axiom[];
  readonly added: readonly Axiom[];
}

/** Which axioms each one was made from. */
export class Lineage {
  private readonly parents = new WeakMap<Axiom, readonly Axiom[]>();

  /** Gives `after`, which must be new objects. */
  replace(before: readonly Axiom[], after: readonly Axiom[]): readonly Axiom[] {
    for (const axiom of after) this.parents.set(axiom, before);
    return after;
  }

  /** What turns the input into the output, in the input's order. An axiom that came out as it went in is no change. */
  changes(input: readonly Axiom[], output: readonly Axiom[], spellings: Spellings): Change[] {
    const made = this.withoutSame(input, output, spellings);
    const positions = new Map(made.removed.map((axiom, position) => [axiom, position]));
    const neighbours = new Map<Axiom, Axiom[]>();
    for (const axiom of made.added) {
      for (const source of reachable([axiom], (child) => this.parents.get(child) ?? [])) {
        if (!positions.has(source)) continue;
        append(neighbours, axiom, source);
        append(neighbours, source, axiom);
      }
    }

    const seen = new Set<Axiom>();
    return [...made.removed, ...made.added].flatMap((first) => {
      if (seen.has(first)) return [];
      const linked = [...reachable([first], (axiom) => neighbours.get(axiom) ?? [])];
      for (const axiom of linked) seen.add(axiom);
      const removed = linked.filter((axiom) => positions.has(axiom));
      removed.sort((a, b) => (positions.get(a) ?? 0) - (positions.get(b) ?? 0));
      return [{ removed, added: linked.filter((axiom) => !positions.has(axiom)) }];
    });
  }

  private withoutSame(input: readonly Axiom[], output: readonly Axiom[], spellings: Spellings): Change {
    const removed = new Set(input);
    const fresh = unique(output).filter((axiom) => !removed.delete(axiom));
    const bySpelling = new Map([...removed].filter((it) => !isAnnotated(it)).map((it) => [spellings.ofAxiom(it), it]));
    const added = fresh.filter((axiom) => {
      const same = isAnnotated(axiom) ? undefined : bySpelling.get(spellings.ofAxiom(axiom));
      return same === undefined || !removed.delete(same);
    });
    return { removed: [...removed], added };
  }
}
