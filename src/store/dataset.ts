import { NO_TERM, type TermId } from "../rdf/quad-sink.js";
import type { Quads } from "./quad-buffer.js";
import { Relation } from "./relation.js";
import type { Run } from "./run.js";

/** Relations by predicate. None is empty. */
export type Relations = ReadonlyMap<TermId, Relation>;

const SUBJECT_AND_OBJECT = [0, 1];

/** The asserted quads, exactly as given, as a persistent value. Inferred facts never enter it. */
export class Dataset {
  static readonly EMPTY = new Dataset(new Map(), new Map(), new Map());

  private constructor(
    /** Rows of subject and object. */
    readonly defaultGraph: Relations,
    /** Rows of subject, object and graph. */
    readonly namedGraphs: Relations,
    /** The triples of all graphs. For a predicate that no named graph uses, it is the default graph's relation. */
    readonly union: Relations,
  ) {}

  get tripleCount(): number {
    return countRows(this.union);
  }

  /** `triple` starts with a subject and an object. */
  isOnlyInNamedGraphs(predicate: TermId, triple: Int32Array): boolean {
    if (!this.namedGraphs.has(predicate)) return false;
    return relationOf(this.union, predicate).has(triple) && !relationOf(this.defaultGraph, predicate).has(triple);
  }

  with(quads: Quads): Dataset {
    const defaultGraph = changeAll(this.defaultGraph, quads.defaultGraph, add);
    const namedGraphs = changeAll(this.namedGraphs, quads.namedGraphs, add);
    const union = changeAll(this.union, triplesOf(quads), (relation, rows, predicate) =>
      namedGraphs.has(predicate) ? add(relation, rows) : relationOf(defaultGraph, predicate),
    );
    return new Dataset(defaultGraph, namedGraphs, union);
  }

  without(quads: Quads): Dataset {
    const defaultGraph = changeAll(this.defaultGraph, quads.defaultGraph, remove);
    const namedGraphs = changeAll(this.namedGraphs, quads.namedGraphs, remove);
    const union = changeAll(this.union, triplesOf(quads), (relation, rows, predicate) => {
      const unnamed = relationOf(defaultGraph, predicate);
      const named = namedGraphs.get(predicate);
      if (named === undefined) return unnamed;
      const inNoGraph = (cells: Int32Array, at: number) =>
        named.matching([cells[at], cells[at + 1], NO_TERM]).size === 0;
      return remove(relation, unnamed.missing(rows).filter(inNoGraph));
    });
    return new Dataset(defaultGraph, namedGraphs, union);
  }
}

/** The triples with a predicate, as rows of subject and object. */
export function relationOf(relations: Relations, predicate: TermId): Relation {
  return relations.get(predicate) ?? Relation.empty(2);
}

export function countRows(relations: ReadonlyMap<number, { readonly size: number }>): number {
  let count = 0;
  for (const relation of relations.values()) count += relation.size;
  return count;
}

/** Each relation's rows as one run. */
export function rowsOf<Key>(relations: ReadonlyMap<Key, Relation>): Map<Key, Run> {
  return new Map([...relations].map(([key, relation]) => [key, relation.rows()]));
}

/** The quads without their graphs. */
function triplesOf(quads: Quads): Map<TermId, Run> {
  const triples = new Map(quads.defaultGraph);
  for (const [predicate, rows] of quads.namedGraphs) {
    const named = rows.select(SUBJECT_AND_OBJECT);
    triples.set(predicate, triples.get(predicate)?.union(named) ?? named);
  }
  return triples;
}

function add(relation: Relation, rows: Run): Relation {
  return relation.with(relation.missing(rows));
}

function remove(relation: Relation, rows: Run): Relation {
  return relation.without(relation.present(rows));
}

function changeAll(
  relations: Relations,
  rowsByPredicate: ReadonlyMap<TermId, Run>,
  change: (relation: Relation, rows: Run, predicate: TermId) => Relation,
): Relations {
  if (rowsByPredicate.size === 0) return relations;
  const changed = new Map(relations);
  for (const [predicate, rows] of rowsByPredicate) {
    const relation = change(relations.get(predicate) ?? Relation.empty(rows.arity), rows, predicate);
    if (relation.size === 0) changed.delete(predicate);
    else changed.set(predicate, relation);
  }
  return changed;
}
