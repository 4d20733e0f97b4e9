import { NO_TERM, type TermId } from "../rdf/quad-sink.js";
import type { Iri, RdfTerm, Resource } from "../rdf/term.js";
import { getOrCreate } from "../support/collections.js";
import { relationOf, type Relations } from "./dataset.js";
import { type Dictionary, TermKind } from "./dictionary.js";
import type { Relation } from "./relation.js";

const SUBJECT = 0;
const OBJECT = 1;

/** Asserted triples, looked up by term. It decodes what it returns, so it is for schema triples, not for bulk data. */
export class TripleLookup {
  private readonly byPredicate = new Map<Iri, Relation>();

  constructor(
    private readonly dictionary: Dictionary,
    private readonly triples: Relations,
  ) {}

  objects(subject: Resource, predicate: Iri): RdfTerm[] {
    return this.across(this.relation(predicate), SUBJECT, subject);
  }

  subjects(predicate: Iri, object: RdfTerm): Resource[] {
    return this.across(this.relation(predicate), OBJECT, object) as Resource[];
  }

  has(subject: Resource, predicate: Iri, object: RdfTerm): boolean {
    return this.relation(predicate).has(Int32Array.of(this.dictionary.find(subject), this.dictionary.find(object)));
  }

  *pairs(predicate: Iri): Iterable<[subject: Resource, object: RdfTerm]> {
    const { cells } = this.relation(predicate).rows();
    for (let at = 0; at < cells.length; at += 2) {
      yield [this.decode(cells[at]) as Resource, this.decode(cells[at + 1])];
    }
  }

  /** A subject's triples. It probes every predicate. */
  describe(subject: Resource): [predicate: Iri, object: RdfTerm][] {
    return [...this.triples].flatMap(([predicate, relation]) =>
      this.across(relation, SUBJECT, subject).map((object): [Iri, RdfTerm] => [this.decode(predicate) as Iri, object]),
    );
  }

  /** The predicates in use. */
  predicates(): Iri[] {
    return [...this.triples.keys()].sort((a, b) => a - b).map((predicate) => this.decode(predicate) as Iri);
  }

  /** The predicate's objects, each decoded once. */
  distinctObjects(predicate: Iri): RdfTerm[] {
    const rows = this.relation(predicate).rows();
    const { cells } = rows.index(1 << OBJECT);
    const objects: RdfTerm[] = [];
    for (let at = 0; at < cells.length; at += 2) {
      if (at === 0 || cells[at] !== cells[at - 2]) objects.push(this.decode(cells[at]));
    }
    return objects;
  }

  /** What kinds of object the predicate has, told without decoding them. */
  objectKinds(predicate: Iri): { readonly literals: boolean; readonly resources: boolean } {
    const { cells, size } = this.relation(predicate).rows();
    let literals = 0;
    for (let at = OBJECT; at < cells.length; at += 2) {
      if (this.dictionary.kind(cells[at]) === TermKind.literal) literals++;
    }
    return { literals: literals > 0, resources: literals < size };
  }

  private relation(predicate: Iri): Relation {
    return getOrCreate(this.byPredicate, predicate, () => relationOf(this.triples, this.dictionary.find(predicate)));
  }

  /** The terms in the other column of the rows that have `term` in `column`. */
  private across(relation: Relation, column: number, term: RdfTerm): RdfTerm[] {
    if (relation.size === 0) return [];
    const row = new Int32Array(2);
    row[column] = this.dictionary.find(term);
    if (row[column] === NO_TERM) return [];

    const terms: RdfTerm[] = [];
    const cursor = relation.cursor(1 << column);
    cursor.seek(row);
    while (cursor.next(row)) terms.push(this.decode(row[1 - column]));
    return terms;
  }

  private decode(id: TermId): RdfTerm {
    return this.dictionary.term(id) as RdfTerm;
  }
}
