import type { TermId } from "../rdf/quad-sink.js";
import type { Iri, RdfTerm, Resource } from "../rdf/term.js";
import { getOrCreate } from "../support/collections.js";
import { watchMemory } from "../support/memory.js";
import { relationOf, type Relations } from "./dataset.js";
import type { Dictionary } from "./dictionary.js";
import { neighbours } from "./relation.js";
import { Footprint, type ObjectKinds, objectKindsIn } from "./footprint.js";

const SUBJECT = 0;
const OBJECT = 1;

/**
 * Asserted triples, looked up by term. It decodes what it returns, so it is for schema triples, not for bulk data.
 * It notes what it was asked, so that one can tell later whether a change would have given other answers.
 */
export class TripleLookup {
  readonly footprint: Footprint;
  private readonly predicateIds = new Map<Iri, TermId>();
  /** One string for each term, which is then hashed once and compared by address. */
  private readonly decoded = new Map<TermId, RdfTerm>();

  constructor(
    private readonly dictionary: Dictionary,
    private readonly triples: Relations,
  ) {
    this.footprint = new Footprint(dictionary);
  }

  objects(subject: Resource, predicate: Iri): RdfTerm[] {
    return this.probe(predicate, SUBJECT, subject);
  }

  subjects(predicate: Iri, object: RdfTerm): Resource[] {
    return this.probe(predicate, OBJECT, object) as Resource[];
  }

  has(subject: Resource, predicate: Iri, object: RdfTerm): boolean {
    const row = Int32Array.of(this.dictionary.intern(subject), this.dictionary.intern(object));
    this.footprint.of(this.idOf(predicate)).probed[SUBJECT].add(row[SUBJECT]);
    return relationOf(this.triples, this.idOf(predicate)).has(row);
  }

  *pairs(predicate: Iri): Iterable<[subject: Resource, object: RdfTerm]> {
    this.footprint.of(this.idOf(predicate)).isReadWhole = true;
    const { cells } = relationOf(this.triples, this.idOf(predicate)).rows();
    for (let at = 0; at < cells.length; at += 2) {
      yield [this.decode(cells[at]) as Resource, this.decode(cells[at + 1])];
    }
  }

  /** A subject's triples. It probes every predicate. */
  describe(subject: Resource): [predicate: Iri, object: RdfTerm][] {
    const term = this.dictionary.intern(subject);
    this.footprint.described.add(term);
    return [...this.triples.keys()].flatMap((predicate) =>
      this.across(predicate, SUBJECT, term).map((object): [Iri, RdfTerm] => [this.decode(predicate) as Iri, object]),
    );
  }

  /** The predicates in use. */
  predicates(): Iri[] {
    return [...this.triples.keys()].sort((a, b) => a - b).map((predicate) => this.decode(predicate) as Iri);
  }

  /** The predicate's objects, each decoded once. */
  distinctObjects(predicate: Iri): RdfTerm[] {
    const rows = relationOf(this.triples, this.idOf(predicate)).rows();
    const { cells } = rows.index(1 << OBJECT);
    const objects = new Set<TermId>();
    for (let at = 0; at < cells.length; at += 2) {
      if (at === 0 || cells[at] !== cells[at - 2]) objects.add(cells[at]);
    }
    this.footprint.of(this.idOf(predicate)).distinctObjects = objects;
    return [...objects].map((object) => this.decode(object));
  }

  /** What kinds of object the predicate has, told without decoding them. */
  objectKinds(predicate: Iri): ObjectKinds {
    const kinds = objectKindsIn(relationOf(this.triples, this.idOf(predicate)).rows(), this.dictionary);
    this.footprint.of(this.idOf(predicate)).objectKinds = kinds;
    return kinds;
  }

  /** A term gets an id even if no triple has it yet, so that the footprint knows it when one does. */
  private idOf(predicate: Iri): TermId {
    return getOrCreate(this.predicateIds, predicate, () => this.dictionary.intern(predicate));
  }

  private probe(predicate: Iri, column: number, term: RdfTerm): RdfTerm[] {
    const id = this.dictionary.intern(term);
    this.footprint.of(this.idOf(predicate)).probed[column].add(id);
    return this.across(this.idOf(predicate), column, id);
  }

  /** The terms in the other column of the rows that have `term` in `column`, in the order of their ids. */
  private across(predicate: TermId, column: number, term: TermId): RdfTerm[] {
    const relation = this.triples.get(predicate);
    if (relation === undefined) return [];
    const others = neighbours(relation, column)(term);
    return others.sort((a, b) => a - b).map((other) => this.decode(other));
  }

  private decode(id: TermId): RdfTerm {
    watchMemory();
    return getOrCreate(this.decoded, id, () => this.dictionary.term(id) as RdfTerm);
  }
}
