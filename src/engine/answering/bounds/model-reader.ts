import type { ClassName } from "../../../ontology/normal-form/normal-axiom.js";
import { isInverse, type Role } from "../../../ontology/normal-form/role.js";
import type { TermId } from "../../../rdf/quad-sink.js";
import { OWL } from "../../../rdf/vocabulary.js";
import type { Dictionary } from "../../../store/dictionary.js";
import { neighbours, type Relation } from "../../../store/relation.js";
import { getOrCreate } from "../../../support/collections.js";
import { classPredicate, rolePredicate } from "../../abstraction/types.js";
import type { FactStore } from "../../datalog/fact-store.js";
import type { Predicate } from "../../datalog/predicate.js";
import type { Counting } from "./strategies.js";

/** Reads the members of classes, and counts successors, in a store that is on its way to being a model. */
export class ModelReader {
  private readonly classPredicates = new Map<ClassName, Predicate>();
  private readonly rolePredicates = new Map<Role, Predicate>();

  constructor(
    private readonly dictionary: Dictionary,
    readonly limits: readonly Counting[],
  ) {}

  /**
   * For each individual over a limit, the successors that would have to be one. Only the limits with a relation that
   * has changed are looked at.
   */
  excesses(store: FactStore, hasChanged: (key: Predicate) => boolean = () => true): TermId[][] {
    return this.limits.flatMap((limit) => {
      const { sub, role, filler, count } = limit;
      const predicates = [this.classPredicate(sub), this.rolePredicate(role), this.classPredicate(filler)];
      if (!predicates.some(hasChanged)) return [];
      const exceeds = this.hasAtLeast(store, limit, count + 1);
      const counted = this.countedBy(store, limit);
      const individuals = this.members(store, sub).rows().cells.filter(exceeds);
      return Array.from(individuals, (individual) => counted(individual).slice(count - 1));
    });
  }

  /** The successors that a restriction counts. In a model, different representatives are different individuals. */
  private countedBy(store: FactStore, { role, filler }: Counting): (individual: TermId) => TermId[] {
    const successors = neighbours(store.get(this.rolePredicate(role)), isInverse(role) ? 1 : 0);
    const members = this.members(store, filler);
    const row = new Int32Array(1);
    const counts = (successor: TermId) => filler === OWL.Thing || members.has(row.fill(successor));
    return (individual) => successors(individual).filter(counts);
  }

  /** Whether `countedBy` would give so many. It stops there, and lists none. */
  hasAtLeast(store: FactStore, { role, filler }: Counting, count: number): (individual: TermId) => boolean {
    const column = isInverse(role) ? 1 : 0;
    const edges = store.get(this.rolePredicate(role)).cursor(1 << column);
    const members = this.members(store, filler);
    const isUnqualified = filler === OWL.Thing;
    const edge = new Int32Array(2);
    return (individual) => {
      let found = 0;
      edge[column] = individual;
      edges.seek(edge);
      while (found < count && edges.next(edge)) {
        if (isUnqualified || members.has(edge, 1 - column)) found++;
      }
      return found === count;
    };
  }

  members(store: FactStore, name: ClassName): Relation {
    return store.get(this.classPredicate(name));
  }

  classPredicate(name: ClassName): Predicate {
    return getOrCreate(this.classPredicates, name, () => classPredicate(name, this.dictionary));
  }

  rolePredicate(role: Role): Predicate {
    return getOrCreate(this.rolePredicates, role, () => rolePredicate(role, this.dictionary));
  }
}
