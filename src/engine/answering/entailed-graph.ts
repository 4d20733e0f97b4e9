import type { TermId } from "../../rdf/quad-sink.js";
import { isLiteral, type RdfTerm } from "../../rdf/term.js";
import { OWL, RDF, RDFS } from "../../rdf/vocabulary.js";
import { filteredSource } from "../../store/composed-sources.js";
import { type Dataset, relationOf, type Relations } from "../../store/dataset.js";
import type { Relation } from "../../store/relation.js";
import type { Source } from "../../store/source.js";
import type { Terms } from "../../store/terms.js";
import { unique } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { JoinAtom } from "../datalog/join-plan.js";
import { byValue } from "./by-value.js";
import { ClassUnions, type Conjunctions } from "./class-unions.js";
import type { CompiledOntology } from "./compiled-ontology.js";
import type { Gap } from "./completeness.js";
import type { TripleSources } from "./entailed-triples.js";
import type { BasicGraphPattern, Graph, PatternAnswers, PatternTerm, TriplePattern } from "./graph.js";
import type { Hierarchy } from "./hierarchies.js";
import { hierarchySource } from "./hierarchy-source.js";
import { hybridAnswers } from "./hybrid-answers.js";
import { fewChoicesGaps, mayMatchUnnamed, unnamedGap, vocabularyGaps } from "./pattern-gaps.js";
import { joinAnswers, patternAtom } from "./pattern-join.js";
import { queryOfPattern } from "./pattern-query.js";
import { UcqAtoms, type UcqSources } from "./ucq-atoms.js";

const HIERARCHY_PROPERTIES = new Map<PatternTerm, readonly ["classes" | "properties", "subsumption" | "equivalence"]>([
  [RDFS.subClassOf, ["classes", "subsumption"]],
  [OWL.equivalentClass, ["classes", "equivalence"]],
  [RDFS.subPropertyOf, ["properties", "subsumption"]],
  [OWL.equivalentProperty, ["properties", "equivalence"]],
]);

/** The union of all graphs with what it entails. The protected methods are those that need the triples in memory. */
export class EntailedGraph implements Graph {
  private readonly classUnions: ClassUnions;
  private readonly ucqSources: UcqSources;

  constructor(
    private readonly terms: Terms,
    private readonly asserted: Relations,
    private readonly ontology: CompiledOntology,
    private readonly entailed: TripleSources,
    /** If given, the triples that only its named graphs assert are left out. */
    private readonly separate?: Dataset,
  ) {
    const { dictionary } = terms;
    this.classUnions = new ClassUnions(dictionary, entailed);
    const classUnions = { membersOfAny: this.membersOfAny.bind(this) };
    this.ucqSources = { dictionary, entailed, classUnions, atomsOf: this.atomsOf.bind(this) };
  }

  get triples(): Source {
    return this.entailed.all();
  }

  get individuals(): Source {
    return this.entailed.members(this.ontology.assertedFacts.thing);
  }

  answers(pattern: BasicGraphPattern): PatternAnswers {
    const atoms = this.atomsOf(pattern.triples);
    const gaps = this.gapsOf(pattern);
    const isClassified = this.hierarchiesIn(pattern).every(({ preparation }) => preparation === undefined);
    if (!isClassified) return { ...this.join(atoms, gaps), preparation: this.classifyFor(pattern) };
    if (!this.needsRewriting(pattern)) return this.join(atoms, gaps);

    const query = queryOfPattern(pattern);
    const task = this.ontology.queryRewriter.rewrite(query);
    const step = task.next();
    if (!step.done) return { ...this.join(atoms, [...gaps, unnamedGap([])]), preparation: task };

    const { shortfalls } = step.value;
    const registers = unique(pattern.triples.flat().filter((term) => typeof term === "number"));
    const answerRegisters = registers.filter((register) => !pattern.existential.has(register));
    const ucqAtoms = new UcqAtoms(this.ucqSources, query, Math.max(...registers) + 1);
    const allGaps = shortfalls.length > 0 ? [...gaps, unnamedGap(shortfalls)] : gaps;
    return hybridAnswers(atoms, answerRegisters, step.value, ucqAtoms, allGaps, this.join.bind(this));
  }

  protected join(atoms: readonly JoinAtom[], gaps?: readonly Gap[]): PatternAnswers {
    return joinAnswers(atoms, gaps);
  }

  protected membersOfAny(conjunctions: Conjunctions): Source {
    return this.classUnions.membersOfAny(conjunctions);
  }

  protected byValue(triples: Source): Source {
    const { values } = this.terms;
    return values.hasVariants ? byValue(triples, values) : triples;
  }

  protected stated(property: TermId): Relation {
    return relationOf(this.asserted, property);
  }

  private needsRewriting(pattern: BasicGraphPattern): boolean {
    if (pattern.existential.size === 0) return false;
    const { impliesUnnamed, needsIndividuals, rewriting } = this.ontology;
    // Even where nothing is named, something exists.
    const mayMatchAnything = needsIndividuals || pattern.triples.some(([, , object]) => object === OWL.Thing);
    if (mayMatchAnything && !this.entailed.hasIndividuals) return true;
    return impliesUnnamed && mayMatchUnnamed(pattern, rewriting.rolesToUnnamed);
  }

  private atomsOf(triples: readonly TriplePattern[], speltElsewhere?: ReadonlySet<PatternTerm>): JoinAtom[] {
    return triples.map((triple, position) =>
      this.atom(triple, speltElsewhere?.has(triple[2]) === true || this.comparesValue(triples, position)),
    );
  }

  private atom([subject, predicate, object]: TriplePattern, comparesValue: boolean): JoinAtom {
    const { dictionary } = this.terms;
    if (predicate === RDF.type && typeof object !== "number") {
      const name = dictionary.find(object);
      return patternAtom(this.restricted(this.entailed.members(name), predicate, name), [subject], dictionary);
    }

    const source = this.restricted(typeof predicate === "number" ? this.triples : this.property(predicate), predicate);
    const terms = [subject, this.knownSpelling(object), ...(typeof predicate === "number" ? [predicate] : [])];
    return patternAtom(comparesValue ? this.byValue(source) : source, terms, dictionary);
  }

  /** The source's rows have a subject, then an object unless `name` is that, then a predicate unless it is a term. */
  protected restricted(source: Source, predicate: PatternTerm, name?: TermId): Source {
    const { separate } = this;
    if (separate === undefined) return source;
    const property = typeof predicate === "number" ? undefined : this.terms.dictionary.find(predicate);
    const triple = new Int32Array(2);
    return filteredSource(source, (row) => {
      triple[0] = row[0];
      triple[1] = name ?? row[1];
      return !separate.isOnlyInNamedGraphs(property ?? row[2], triple);
    });
  }

  private property(name: RdfTerm): Source {
    const { dictionary } = this.terms;
    const id = dictionary.find(name);
    const hierarchy = HIERARCHY_PROPERTIES.get(name);
    if (hierarchy === undefined) return this.entailed.property(id);
    const [entities, relation] = hierarchy;
    const classified = this.ontology.hierarchies[entities].for(this.asserted);
    return hierarchySource(classified, relation, this.stated(id), dictionary);
  }

  /** Literals match by value. A variable takes its spelling from the first triple pattern that it is the object of. */
  private comparesValue(triples: readonly TriplePattern[], position: number): boolean {
    const [, , object] = triples[position];
    if (typeof object !== "number") return isLiteral(object);
    const isResource = triples.some(([subject, predicate]) => subject === object || predicate === object);
    return !isResource && triples.findIndex((triple) => triple[2] === object) < position;
  }

  private knownSpelling(term: PatternTerm): PatternTerm {
    if (typeof term === "number" || !isLiteral(term)) return term;
    const [known] = this.terms.values.spellingsOf(term);
    return known === undefined ? term : (this.terms.dictionary.term(known) as RdfTerm);
  }

  protected gapsOf(pattern: BasicGraphPattern): Gap[] {
    return [
      ...vocabularyGaps(pattern),
      ...fewChoicesGaps(pattern, this.ontology.rewriting.rolesToUnnamed),
      ...this.hierarchiesIn(pattern).flatMap(({ gaps }) => gaps),
    ];
  }

  protected hierarchiesIn({ triples }: BasicGraphPattern): Hierarchy[] {
    return triples.flatMap(([, predicate]) => {
      const [entities] = HIERARCHY_PROPERTIES.get(predicate) ?? [];
      return entities === undefined ? [] : this.ontology.hierarchies[entities].for(this.asserted);
    });
  }

  private *classifyFor(pattern: BasicGraphPattern): Task<void> {
    for (const { preparation } of this.hierarchiesIn(pattern)) yield* preparation ?? [];
    yield* this.answers(pattern).preparation ?? [];
  }
}
