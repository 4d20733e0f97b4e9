import { isVariable, type Term } from "../../rdf/term.js";
import { RDF } from "../../rdf/vocabulary.js";
import type { TripleCount } from "../../store/outside/outside-store.js";
import type { TripleTemplate } from "../../store/outside/selection.js";

/** How many triples a part of a store has, by predicate and by class. */
export class Census {
  readonly predicates = new Map<Term, number>();
  readonly classes = new Map<Term, number>();
  total = 0;

  constructor(counts: readonly TripleCount[] = []) {
    this.add(counts);
  }

  add(counts: readonly TripleCount[]): void {
    const increase = (tally: Map<Term, number>, key: Term, count: number) =>
      tally.set(key, (tally.get(key) ?? 0) + count);
    for (const { predicate, class: name, count } of counts.filter(({ count }) => count > 0)) {
      this.total += count;
      increase(this.predicates, predicate, count);
      if (name !== undefined) increase(this.classes, name, count);
    }
  }

  list(): TripleCount[] {
    const ofClasses = [...this.classes].map(([name, count]) => ({ predicate: RDF.type, class: name, count }));
    const others = [...this.predicates].filter(([predicate]) => predicate !== RDF.type);
    return [...ofClasses, ...others.map(([predicate, count]) => ({ predicate, count }))];
  }

  /** No more triples than this can match the atom. */
  sizeOf([, predicate, object]: TripleTemplate): number {
    if (isVariable(predicate)) return this.total;
    const isClass = predicate === RDF.type && !isVariable(object);
    return (isClass ? this.classes.get(object) : this.predicates.get(predicate)) ?? 0;
  }
}
