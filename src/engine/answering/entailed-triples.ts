import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { byClass } from "../../store/by-class.js";
import { computedSource, disjointUnion, EMPTY_SOURCE, LabelledUnion } from "../../store/composed-sources.js";
import { relationOf, type Relations, rowsOf } from "../../store/dataset.js";
import { type Dictionary, TermKind } from "../../store/dictionary.js";
import { Relation } from "../../store/relation.js";
import type { Run } from "../../store/run.js";
import { countColumns, hasColumn, type Source } from "../../store/source.js";
import { lazy } from "../../support/lazy.js";
import type { FactStore } from "../datalog/fact-store.js";
import { arityOf, nameOf, predicate } from "../datalog/predicate.js";
import type { AssertedFacts } from "./asserted-facts.js";
import { ByName, type IndividualsView } from "./names.js";

/** What patterns are matched against, wherever it is kept. */
export type TripleSources = Pick<EntailedTriples, "hasIndividuals" | "namesOf" | "property" | "members" | "all">;

/** A materialisation read back as triples, together with the asserted triples that are no facts. */
export class EntailedTriples {
  constructor(
    private readonly dictionary: Dictionary,
    private readonly asserted: Relations,
    private readonly vocabulary: AssertedFacts,
    private readonly store: FactStore,
    /** The individuals that axioms mention. */
    private readonly nominals: Run,
    private readonly view: IndividualsView,
  ) {}

  get hasIndividuals(): boolean {
    return this.individuals().size > 0;
  }

  /** The term, and the other names of the same individual. */
  namesOf(term: TermId): TermId[] {
    return this.store.equalities.members(term).filter((name) => this.dictionary.kind(name) !== TermKind.hidden);
  }

  /** Rows of subject and object. */
  property(name: TermId): Source {
    const { vocabulary } = this;
    if (name === NO_TERM) return EMPTY_SOURCE;
    if (name === vocabulary.type) return this.types();
    if (name === vocabulary.sameAs) return disjointUnion([this.otherNames(), this.sameName()]);
    if (vocabulary.isSchemaProperty(name)) return relationOf(this.asserted, name);
    return this.byName(this.store.get(predicate(name, 2)), 2);
  }

  /** Rows of one column. */
  members(name: TermId): Source {
    if (name === NO_TERM) return EMPTY_SOURCE;
    if (name === this.vocabulary.thing) return this.view === "all" ? this.domain() : this.individuals();
    if (this.vocabulary.isSchemaClass(name)) return this.assertedClasses().get(name) ?? Relation.empty(1);
    return this.byName(this.store.get(predicate(name, 1)), 1);
  }

  /** Rows of subject, object and predicate, without inferred tautologies. */
  readonly all = lazy((): Source => {
    const { type, sameAs } = this.vocabulary;
    const schema = [...this.asserted].filter(([name]) => this.vocabulary.isSchemaProperty(name));
    const special = new Map([
      [type, this.types()],
      [sameAs, disjointUnion([this.otherNames(), Relation.of(this.idleEqualities())])],
    ]);
    return disjointUnion([
      new LabelledUnion(new Map(schema), 2),
      new LabelledUnion(special, 2),
      this.byName(new LabelledUnion(this.visibleRelations(2), 2), 2),
    ]);
  });

  /** Rows of individual and class. owl:Thing is among the classes only where it is asserted. */
  private readonly types = lazy((): Source => {
    const classes = this.visibleRelations(1);
    classes.delete(this.vocabulary.thing);
    return disjointUnion([new LabelledUnion(this.assertedClasses(), 1), this.byName(new LabelledUnion(classes, 1), 1)]);
  });

  /** The members of owl:Thing, owl:Class and the like, as asserted. */
  private readonly assertedClasses = lazy((): Map<TermId, Relation> => {
    const { vocabulary } = this;
    const classes = [...byClass(relationOf(this.asserted, vocabulary.type).rows())];
    const kept = classes.filter(([name]) => name === vocabulary.thing || vocabulary.isSchemaClass(name));
    return new Map(kept.map(([name, members]) => [name, Relation.of(members)]));
  });

  /** Whatever the data or an axiom uses as an individual. */
  private readonly individuals = lazy((): Relation => {
    return Relation.of(this.vocabulary.individualsIn(rowsOf(this.asserted)).union(this.nominals));
  });

  private readonly domain = lazy((): Source => {
    const named = this.store.equalities.canonical(this.individuals().rows());
    return this.byName(Relation.of(this.store.get(predicate(this.vocabulary.thing, 1)).rows().union(named)), 1);
  });

  /** The individuals of a model that have no name, as their representatives. */
  private unnamed(): Run {
    const things = this.store.get(predicate(this.vocabulary.thing, 1)).rows();
    return things.filter((cells, at) => this.dictionary.kind(cells[at]) === TermKind.hidden);
  }

  private readonly sameName = lazy((): Relation => {
    const named = this.individuals().rows();
    const individuals = this.view === "all" ? named.union(this.unnamed()) : named;
    return Relation.of(individuals.select([0, 0]).union(this.idleEqualities()));
  });

  /** Pairs of different names for one individual. */
  private otherNames(): Source {
    const { equalities } = this.store;
    const isVisible = (term: TermId) => this.dictionary.kind(term) !== TermKind.hidden;
    const pairs = lazy(() => [...equalities.merged()].length);
    return computedSource(
      (bound) => (equalities.isEmpty ? 0 : [pairs(), 1, 0.5][countColumns(bound)]),
      function* ([subject, object], bound) {
        if (countColumns(bound) === 2) {
          const areEqual = equalities.representative(subject) === equalities.representative(object);
          if (areEqual && subject !== object) yield [subject, object];
          return;
        }
        const isFromObject = hasColumn(bound, 1);
        for (const term of bound === 0 ? equalities.merged() : [isFromObject ? object : subject]) {
          if (!isVisible(term)) continue;
          for (const other of equalities.members(term).slice(1).filter(isVisible)) {
            yield isFromObject ? [other, term] : [term, other];
          }
        }
      },
    );
  }

  /** Asserted owl:sameAs triples that merge nothing: those between a term and itself, or with a literal. */
  private idleEqualities(): Run {
    const rows = relationOf(this.asserted, this.vocabulary.sameAs).rows();
    return rows.filter(
      (cells, at) => cells[at] === cells[at + 1] || this.dictionary.kind(cells[at + 1]) === TermKind.literal,
    );
  }

  private visibleRelations(arity: number): Map<TermId, Relation> {
    const relations = new Map<TermId, Relation>();
    for (const [key, relation] of this.store.relations) {
      const name = nameOf(key);
      if (arityOf(key) === arity && this.dictionary.kind(name) !== TermKind.hidden) relations.set(name, relation);
    }
    return relations;
  }

  private byName(facts: Source, individuals: number): Source {
    return new ByName(facts, individuals, this.store.equalities, this.dictionary, this.view);
  }
}
