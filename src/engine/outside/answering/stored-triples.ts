import { isSchemaClass } from "../../../ontology/schema-vocabulary.js";
import type { TermId } from "../../../rdf/quad-sink.js";
import { isIri, type Term } from "../../../rdf/term.js";
import { OWL, RDF } from "../../../rdf/vocabulary.js";
import { computedSource, disjointUnion, filteredSource } from "../../../store/composed-sources.js";
import { rowsOf } from "../../../store/dataset.js";
import type { Conjunction, Test } from "../../../store/outside/selection.js";
import { neighbours, Relation } from "../../../store/relation.js";
import { Run } from "../../../store/run.js";
import type { Source } from "../../../store/source.js";
import { lazy } from "../../../support/lazy.js";
import type { CompiledOntology } from "../../answering/compiled-ontology.js";
import type { TripleSources } from "../../answering/entailed-triples.js";
import type { Fetcher } from "./fetcher.js";
import {
  ALL_TRIPLES,
  membersView,
  OBJECT,
  OTHER_NAMES,
  PREDICATE,
  propertyView,
  SUBJECT,
  TYPES,
  visible,
} from "./triple-views.js";

/** The closed triples of a store, as one query sees them. */
export class StoredTriples implements TripleSources {
  constructor(
    private readonly fetcher: Fetcher,
    private readonly ontology: CompiledOntology,
  ) {}

  /** The counts include hidden individuals, so this asks the schema's sample. A wrong "no" only costs a rewriting. */
  get hasIndividuals(): boolean {
    const { assertedFacts, nominals } = this.ontology;
    const { schema, terms } = this.fetcher.knowledge;
    const telling = [...rowsOf(schema.union)].filter(
      ([id]) => assertedFacts.useOf(terms.dictionary.term(id)) !== "undeclared",
    );
    return nominals.size > 0 || assertedFacts.individualsIn(new Map(telling)).size > 0;
  }

  namesOf(term: TermId): TermId[] {
    return [term, ...this.otherNames()(term)];
  }

  property(id: TermId): Source {
    const { fetcher } = this;
    const name = fetcher.terms.dictionary.term(id);
    if (name === OWL.sameAs) return disjointUnion([fetcher.table(OTHER_NAMES), this.sameName()]);
    return fetcher.table(name === RDF.type ? TYPES : propertyView(name));
  }

  members(id: TermId): Source {
    const name = this.fetcher.terms.dictionary.term(id);
    return name === OWL.Thing ? this.individuals() : this.fetcher.table(membersView([[name]]));
  }

  readonly all = (): Source => this.fetcher.table(ALL_TRIPLES);

  private readonly otherNames = lazy((): ((term: TermId) => TermId[]) => {
    const { fetcher } = this;
    return fetcher.statistics.predicates.has(OWL.sameAs) ? neighbours(fetcher.table(OTHER_NAMES), 0) : () => [];
  });

  /** Whatever the data or an axiom uses as an individual. */
  private readonly individuals = lazy((): Source => {
    const { fetcher, ontology } = this;
    const { dictionary } = fetcher.terms;
    const schemaClasses = [...fetcher.statistics.classes.keys()].filter(isSchemaClass);
    const typed = visible([SUBJECT, RDF.type, OBJECT], [{ kind: "noneOf", variable: OBJECT, terms: schemaClasses }]);
    const stated = fetcher.table({ arity: 1, branches: [typed, ...this.endsOf("property")] });
    const related = fetcher.table({ arity: 1, branches: this.endsOf("undeclared") });
    const isEntity = (term: Term) => ontology.assertedFacts.entities.has(fetcher.knowledge.terms.dictionary.find(term));
    const nominals = Int32Array.from(ontology.signature.individuals, (name) => dictionary.intern(name));
    return unionOfTerms([
      stated,
      filteredSource(related, ([term]) => !isEntity(dictionary.term(term))),
      Relation.of(Run.sorting(1, nominals)),
    ]);
  });

  private sameName(): Source {
    const individuals = this.individuals();
    return computedSource(
      (bound) => individuals.estimate(Math.min(bound, 1), []),
      function* ([subject, object], bound) {
        const cursor = individuals.cursor(Math.min(bound, 1));
        const row = Int32Array.of(bound === 1 ? subject : object);
        for (cursor.seek(row); cursor.next(row);) yield [row[0], row[0]];
      },
    );
  }

  /** The subjects and the objects, but for literals, of the predicates that are so used. */
  private endsOf(use: "property" | "undeclared"): Conjunction[] {
    const predicates = [...this.fetcher.statistics.predicates.keys()];
    const terms = predicates.filter((name) => isIri(name) && this.ontology.assertedFacts.useOf(name) === use);
    if (terms.length === 0) return [];
    const isUsed: Test = { kind: "oneOf", variable: PREDICATE, terms };
    return [
      visible([SUBJECT, PREDICATE, OBJECT], [isUsed]),
      visible([OBJECT, PREDICATE, SUBJECT], [isUsed, { kind: "sort", variable: SUBJECT, sort: "resource" }]),
    ];
  }
}

/** For sources of one column. */
function unionOfTerms(sources: readonly Source[]): Source {
  const all = disjointUnion(sources);
  return computedSource(
    (bound, constants) => all.estimate(bound, constants),
    function* (row, bound) {
      const seen = new Set<TermId>();
      const cursor = all.cursor(bound);
      for (cursor.seek(row); cursor.next(row); seen.add(row[0])) {
        if (!seen.has(row[0])) yield [row[0]];
      }
    },
  );
}
